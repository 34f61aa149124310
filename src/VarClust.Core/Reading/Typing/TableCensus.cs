using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Typing;

/// <summary>The census of every column of a table, and the number reader that follows from them all.</summary>
internal sealed class TableCensus
{
    public TableCensus(RawTable table, IEnumerable<string> missingValues, Work work, char? trainingMark = null)
    {
        var missing = new MissingMarkers(missingValues);
        var columns = new ColumnCensus[table.Columns.Count];
        IsLarge = TableSize.IsWorthThreads(table.RowCount, columns.Length);

        work.Begin("Finding the column types");
        work.For(
            columns.Length,
            i => columns[i] = new ColumnCensus(table.Columns[i], table.RowCount, missing),
            IsLarge
        );
        DropFlags(columns);
        foreach (ColumnCensus column in columns.Where(Durations.AreIn))
            column.CountAsNumbers(Durations.Seconds);
        Columns = columns;
        Numbers = new NumberReader(table, columns, trainingMark);
    }

    public ColumnCensus[] Columns { get; }

    public NumberReader Numbers { get; }

    public bool IsLarge { get; }

    // "5 d" is a flagged number only in a table that shows such flags among plain numbers, or the colon for a gap.
    private static void DropFlags(ColumnCensus[] columns)
    {
        ColumnCensus[] flagged = Array.FindAll(columns, column => column.HasOnlyFlaggedWords);
        if (flagged.Length == 0)
            return;

        static bool HasColon(ColumnCensus column) =>
            column.Cells.Texts.Exists(text => CellText.WithoutFlags(text) is ":");
        if (flagged.Any(column => column.NumberCount >= column.WordCount) || columns.Any(HasColon))
            Array.ForEach(flagged, column => column.DropFlags());
    }
}
