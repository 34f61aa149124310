using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping.Transforms;

/// <summary>
/// Carries out -Transform on a table that is being read. Differences are taken before rows are left out, so that none
/// spans a dropped row; ranks and logarithms after, so that a dropped row has no say.
/// </summary>
/// <param name="source">The cells, and the options that they are read with.</param>
/// <param name="columns">The table's columns; null for one that is not analysed.</param>
/// <param name="replace">Takes a column's index and its transformed values.</param>
/// <param name="work">Takes the warnings.</param>
internal sealed class TrainingTransform(DatasetSource source, Column?[] columns, Action<int, Column> replace, Work work)
{
    private const int LeastCellsForThreads = 100_000;

    private readonly TransformedColumn?[] _learnt = new TransformedColumn?[columns.Length];

    private ColumnTransform? Kind =>
        source.Applied is null && source.Options.Transform != ColumnTransform.None ? source.Options.Transform : null;

    public static void RequireSameKind(Dataset data, ColumnTransform? asked)
    {
        if (data.Origin.Transform is { } earlier && asked is not null && asked != earlier.Kind)
            throw ClusterException.BadArgument(
                "AlreadyTransformed",
                $"This table was made with -Transform {earlier.Kind}, and takes no second transform. "
                    + $"For -Transform {asked} instead, start from {data.Origin.Name} itself.",
                nameof(DataOptions.Transform)
            );
    }

    /// <returns>The rows that can still be analysed, or null for all.</returns>
    public int[]? BeforeRowsAreDropped(Column? groups, Lazy<Timeline?>? times)
    {
        if (!TableTransform.TakesDifferences(Kind))
            return source.KeptRows;
        if (Kind == ColumnTransform.LogDifference)
            TakeLogarithms(kept: null);

        var differences = new Differences(source.Table, groups, times?.Value);
        int[] rows = differences.RowsAmong(source.KeptRows);
        for (int i = 0; i < columns.Length; i++)
        {
            work.Check();
            if (columns[i] is not { IsNumeric: true } column)
                continue;

            Column steps = differences.Of(column);
            int count = source.Table.RowCount;
            _learnt[i] ??= new(column.Name);
            replace(i, Differences.AreEven(steps, column) ? new(column.Name, new double[count], count) : steps);
        }

        return rows;
    }

    /// <returns>What the columns have been through, if anything.</returns>
    public TableTransform? AfterRowsAreDropped(int[]? kept, double[]? weights, Column? groups)
    {
        if (source.Applied is { } applied)
            return Unchanged(applied, groups);
        if (Kind is not ColumnTransform kind)
            return null;

        bool isLarge = (long)columns.Length * source.Table.RowCount >= LeastCellsForThreads;
        if (kind == ColumnTransform.Rank)
            work.For(columns.Length, i => Rank(i, weights), isLarge);
        if (kind == ColumnTransform.Log)
            TakeLogarithms(kept);

        TransformedColumn[] learnt = [.. _learnt.Where((_, i) => columns[i] is not null).OfType<TransformedColumn>()];
        if (learnt.Length == 0)
            work.Warn($"-Transform {kind} changes no column, since none of those analysed is numeric.");
        return new(kind, learnt, TableTransform.TakesDifferences(kind) ? groups?.Name : null);
    }

    private void Rank(int index, double[]? weights)
    {
        if (columns[index] is not { Type: ColumnType.Numeric or ColumnType.Ordinal } column)
            return;

        TransformedColumn learnt = RankTransform.Learn(column, weights);
        _learnt[index] = learnt;
        replace(index, RankTransform.Apply(column, learnt));
    }

    private void TakeLogarithms(int[]? kept)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            work.Check();
            if (columns[i] is not { IsNumeric: true } column)
                continue;

            TransformedColumn learnt = Logarithms.Learn(column);
            _learnt[i] = learnt;
            replace(i, Logarithms.Apply(column, learnt, row => source.Table.PlaceOf(kept?[row] ?? row)));
        }

        string[] withZeros = [.. _learnt.Where(column => column is { AddsOne: true }).Select(column => column!.Name)];
        if (withZeros.Length > 0)
            work.Warn($"Columns with zeros get log(1+x) instead of log(x): {Wording.QuotedList(withZeros)}.");
    }

    /// <summary>Without the original values, no option may change which columns are transformed, or how.</summary>
    private TableTransform Unchanged(TableTransform applied, Column? groups)
    {
        bool IsDue(Column column) =>
            column.IsNumeric || (column.Type == ColumnType.Ordinal && applied.Kind == ColumnTransform.Rank);
        bool IsDone(Column column) => applied.Find(column.Name) is not null;

        bool isRegrouped = TableTransform.TakesDifferences(applied.Kind) && groups?.Name != applied.GroupColumn;
        bool isRetyped = columns.OfType<Column>().Any(column => IsDone(column) ? !column.IsNumeric : IsDue(column));
        if (isRegrouped || isRetyped)
            throw ClusterException.BadArgument(
                "AlreadyTransformed",
                $"This table was saved as {applied.Units}, without its original values, so its columns' types and "
                    + $"its groups cannot change. Start from {source.Table.Name} itself.",
                source.Table.Name
            );
        return applied;
    }
}
