using System.Data;
using System.Data.Common;
using VarClust.Reading.Cells;
using VarClust.Reading.Layout;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Summaries;

/// <summary>
/// Sums one file or query, a chunk at a time. The first chunk in which a column has values gives its type.
/// </summary>
internal sealed class SummaryBuilder
{
    private const int MostCategories = 1000;
    private const double WidestRange = 1e100;

    private readonly DataOptions _options;
    private readonly Work _work;
    private readonly Dictionary<string, ChunkColumn> _known = new(StringComparer.OrdinalIgnoreCase);
    private Random? _random;
    private Sums? _sums;
    private TableOrigin? _origin;
    private long _dropped;

    public SummaryBuilder(DataOptions options, Work work)
    {
        RequireApplicable(options);
        _options = options;
        _work = work;
    }

    public static TableSummary Read(DbDataReader reader, DataOptions options, Work work)
    {
        var builder = new SummaryBuilder(options, work);
        var table = new RawTable(TableOrigin.PipedName, "row") { Drain = builder.Add, HasStatedEnd = true };
        int place = 0;
        while (Guarded(reader.Read))
        {
            work.Check();
            while (table.Columns.Count < reader.FieldCount)
                AddColumn(table, reader);
            place = Math.Min(place, int.MaxValue - 1) + 1;
            int row = table.AddRow(place);
            foreach (RawColumn column in table.Columns)
                column.SetValue(row, Guarded(() => reader.GetValue(column.Field)));
            table.DropLastRowIfEmpty();
            table.TryDrain();
        }

        if (Guarded(reader.NextResult))
            work.Warn("The reader has a further result set, which is not summed. Pipe the reader in again for that.");
        table.SettleNames(work);
        return builder.Finish(table);
    }

    // A DataTable's columns are text unless they were given a type, so only a database's text is taken at its word.
    private static void AddColumn(RawTable table, DbDataReader reader)
    {
        int field = table.Columns.Count;
        bool isText = reader is not DataTableReader && Guarded(() => reader.GetFieldType(field)) == typeof(string);
        table.AddColumn(reader.GetName(field)).IsNominal = isText;
    }

    /// <summary>Takes a full chunk, whose storage the reader then uses again.</summary>
    public void Add(RawTable chunk)
    {
        chunk.SettleNames(_work);
        Sum(chunk);
    }

    /// <summary>Takes the rows after the last full chunk.</summary>
    public TableSummary Finish(RawTable rest)
    {
        TableFinder.DropSummaryRows(rest, _work);
        if (rest.RowCount > 0)
            Sum(rest);
        if (_sums is null)
            throw ClusterException.BadData(
                "NoRows",
                $"{rest.Name} has no row of data to sum. Check it, or leave it out.",
                rest.Name
            );

        if (_dropped > 0)
            _work.Warn(
                $"Left out {Wording.Count(_dropped, "row")} of {rest.Name} for missing values or a weight of 0."
            );
        return new(_sums, _origin! with { DroppedRowCount = int.CreateSaturating(_dropped) });
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw ClusterException.BadData(
                "DataReaderFailed",
                $"The data reader failed, so nothing is summed: {error.Message} Run the query again, and pipe its "
                    + "open reader with a comma in front: , $reader | Measure-ClusterData."
            );
        }
    }

    private static void RequireApplicable(DataOptions options)
    {
        string? option = options switch
        {
            { Transform: not null } => nameof(options.Transform),
            { Transpose: true } => nameof(options.Transpose),
            { NameColumn: not null } => nameof(options.NameColumn),
            { ValueColumn: not null } => nameof(options.ValueColumn),
            { Target: not null } => nameof(options.Target),
            { MissingAction: MissingAction.Pairwise } => "MissingAction Pairwise",
            _ => null,
        };
        if (option is not null)
            throw ClusterException.NotApplicable(option, "a summary, which sees each row once and keeps none");
    }

    private void Sum(RawTable cells)
    {
        cells.DecimalMark ??= _origin?.DecimalMark;

        // The first chunk's warnings speak for the rest.
        Work typing = _origin is null ? _work : _work.Nested(_work.Threads);
        TypedChunk chunk = new ChunkBuilder(cells, _options, typing).Read(_known);
        _origin = chunk.Origin with { IdColumn = _origin?.IdColumn ?? chunk.Origin.IdColumn };
        _dropped += cells.RowCount - chunk.RowCount;
        if (chunk.RowCount == 0)
            return;

        foreach (Column column in chunk.Values.OfType<Column>())
            RequireSummable(column.Name, column.Categories.Count, column.Maximum - column.Minimum, cells.Name);
        // Files must not all deal their rows alike.
        _random ??= new Random(SeededRandom.SeedOf(cells.Name));
        int[] shardOfRow = _random.GetItems<int>(Vectors.Sequence(Sums.ShardCount), chunk.RowCount);
        SummedColumn[] named = Array.ConvertAll(chunk.Columns, column => new SummedColumn(column.Name)
        {
            SkipReason = column.SkipReason,
        });
        Sums sums = ChunkSums.Of(named, chunk.Values, chunk.Weights, shardOfRow, _work);
        _sums = _sums is null ? sums : SumsMerger.Add(_sums, sums, _work);
        foreach (SummedColumn column in _sums.Columns)
            RequireSummable(column.Name, column.Categories.Length, column.Maximum - column.Minimum, cells.Name);
        _work.Begin($"Summed {_sums.Rows:N0} rows of {cells.Name}");
    }

    private static void RequireSummable(string column, int categories, double range, string table)
    {
        if (categories > MostCategories)
            throw ClusterException.BadData(
                "TooManyCategories",
                $"Column {Wording.Quote(column)} of {table} has more than {MostCategories:N0} categories, which is "
                    + $"the limit of a summary. Leave it out with -ExcludeProperty {Wording.Literal(column)}.",
                column
            );
        if (range is > WidestRange or (> 0 and < 1 / WidestRange))
            throw ClusterException.BadData(
                "ExtremeScale",
                $"The values of {Wording.Quote(column)} in {table} are too large or small to square. Give them in "
                    + "other units, or leave the column out with -ExcludeProperty.",
                column
            );
    }
}
