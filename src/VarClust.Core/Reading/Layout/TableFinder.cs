using VarClust.Reading.Cells;
using VarClust.Reading.Layout.Rules;

namespace VarClust.Reading.Layout;

/// <summary>
/// The way into Layout: finds the one table among a file's records, without its titles, notes and totals.
/// </summary>
internal static class TableFinder
{
    // How the room for rows grows. The prediction comes from the share of the file read so far.
    private const double PredictionMargin = 1.05;
    private const double GrowthWithoutPrediction = 2;
    private const double LeastGrowth = 1.25;
    private const double MostTrustedGrowth = 16;
    private const double CautiousGrowth = 8;
    private const double CautiousShareOfPrediction = 0.25;

    /// <param name="file">The records.</param>
    /// <param name="name">What to call the file.</param>
    /// <param name="options">What the user has said of the layout.</param>
    /// <param name="drain">Takes the rows in chunks, so that only the rest come back.</param>
    /// <param name="work">Takes the warnings.</param>
    public static RawTable Read(ITableFile file, string name, ReadOptions options, Action<RawTable>? drain, Work work)
    {
        var aside = new SetAside(name, file.PlaceWord);
        (RawTable table, TableLayout layout) = ReadHeader(file, name, options, aside, work);
        table.Drain = drain;
        using RecordReader records = file.OpenRecords();
        ReadRows(records, layout.FirstLine, table, new TableBody(layout, table, options, aside, file.PlaceWord), work);
        aside.Warn(work);
        if (table.RowCount < options.RowCount)
            work.Warn($"{name} has only {Wording.Count(table.RowCount, "row")}, fewer than -RowCount.");
        table.SettleNames(work);
        return table;
    }

    /// <summary>The table with its columns, and no rows.</summary>
    public static RawTable ReadHeader(ITableFile file, string name, ReadOptions options, Work work) =>
        ReadHeader(file, name, options, new SetAside(name, file.PlaceWord), work).Table;

    /// <summary>For a table that is to be analysed, from a file or not. New rows keep all theirs.</summary>
    public static void DropSummaryRows(RawTable table, Work work)
    {
        if (!table.HasStatedEnd)
            SummaryRows.Drop(table, work);
    }

    private static (RawTable Table, TableLayout Layout) ReadHeader(
        ITableFile format,
        string name,
        ReadOptions options,
        SetAside aside,
        Work work
    )
    {
        List<TextRecord> head = HeadRecords.Read(format, aside);
        if (head.Count == 0)
            throw RawTable.EmptyFile(name);

        var layout = new TableLayout(head, options, name, aside, work);
        var table = new RawTable(name, format.PlaceWord)
        {
            DecimalMark = options.DecimalMark,
            DistrustsDots = format.DistrustsDots,
            FileOptions = options,
            HeaderRowCount = layout.HeaderRecords.Count,
            HasStatedEnd = options.RowCount is not null,
            HasHeader = layout.HasHeader || options.Header is not null,
        };
        foreach (string columnName in layout.Names)
            table.AddColumn(columnName);
        return (table, layout);
    }

    [MethodImpl(Compile.Hot)]
    private static void ReadRows(RecordReader records, int firstLine, RawTable table, TableBody body, Work work)
    {
        while (!body.HasEnded && records.Read())
        {
            if (records.Line < firstLine)
                continue;
            if (table.IsFull && (body.MayDropRows || !table.TryDrain()))
                Grow(table, table.Drain is null ? records.ShareRead : 0, work);
            body.Take(records);
        }

        body.Finish();
    }

    // Aiming at the size that the file's length predicts keeps both the copying and the spare room small.
    private static void Grow(RawTable table, double shareRead, Work work)
    {
        work.Check();
        double rows = table.RowCount;
        double predicted = shareRead is > 0 and < 1
            ? PredictionMargin * rows / shareRead
            : GrowthWithoutPrediction * rows;

        // A prediction from a small part of the file may be far out, so it is approached in steps.
        double room =
            predicted > MostTrustedGrowth * rows
                ? Math.Min(CautiousGrowth * rows, CautiousShareOfPrediction * predicted)
                : Math.Max(predicted, LeastGrowth * rows);
        table.Reserve((long)room);
    }
}
