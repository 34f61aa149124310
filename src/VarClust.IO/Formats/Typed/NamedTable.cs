using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Typed;

/// <summary>A format that names its own columns, so that nothing about its layout is guessed.</summary>
internal abstract class NamedTable(string fileName, Work work) : ITableFile, IDisposable
{
    public abstract string PlaceWord { get; }

    public bool DistrustsDots => false;

    /// <summary>The columns known so far. A format without a schema adds to them as its rows are read.</summary>
    protected List<string> Names { get; } = [];

    protected string FileName => fileName;

    protected Work Work => work;

    /// <summary>The names come first, as a record at place 0.</summary>
    public RecordReader OpenRecords() => new ValueRecords(Rows().Prepend(new(0, [.. Names])));

    /// <summary>The table with its columns, and no rows.</summary>
    public RawTable ReadHeader(ReadOptions options)
    {
        var table = new RawTable(fileName, PlaceWord) { DecimalMark = options.DecimalMark };
        AddNewColumns(table);
        return table;
    }

    public RawTable Read(ReadOptions options, Action<RawTable>? drain = null)
    {
        RawTable table = ReadHeader(options);
        table.Drain = drain;
        using var records = new ValueRecords(Rows());
        while (records.Read())
        {
            work.Check();
            AddNewColumns(table);
            records.AddRowTo(table);
            table.DropLastRowIfEmpty();
            table.TryDrain();
        }

        table.Columns.RemoveAll(column => IsLost(column.Field));
        table.SettleNames(work);
        return table;
    }

    public virtual void Dispose() { }

    protected abstract IEnumerable<ValueRow> Rows();

    protected virtual bool IsNominal(int column) => false;

    protected virtual IReadOnlyList<string> CategoriesOf(int column) => [];

    /// <summary>Whether some values of the column could not be decoded, so that none is kept.</summary>
    protected virtual bool IsLost(int column) => false;

    /// <summary>A whole number stays one, since a long key would lose digits as a double. Null if it is none.</summary>
    public static object? ParseNumber(ReadOnlySpan<char> text)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
            return whole;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) ? real : null;
    }

    private void AddNewColumns(RawTable table)
    {
        for (int column = table.Columns.Count; column < Names.Count; column++)
        {
            RawColumn cells = table.AddColumn(Names[column]);
            cells.IsNominal = IsNominal(column);
            cells.DeclaredCategories = CategoriesOf(column);
        }
    }
}
