namespace VarClust.Reading.Cells;

/// <summary>
/// The cells of a file or of piped rows, by column. Every reader fills one, so all get the same interpretation.
/// </summary>
/// <param name="name">What to call the input in messages.</param>
/// <param name="placeWord">What its rows are counted in: "line" or "row".</param>
internal sealed class RawTable(string name, string placeWord) : ITable
{
    public const int MostColumns = 1_000_000;
    private const int FirstCapacity = 128;

    // A very wide table has few rows as a rule, and room for more would be most of its memory.
    private const int MostColumnsAtFirstCapacity = 50_000;
    private const int FirstCapacityWhenWide = 8;

    private const int FewestChunkCells = 1 << 19;
    private const int FewestChunkRows = 4096;

    private int[] _places = [];

    public string Name => name;

    public List<RawColumn> Columns { get; } = [];

    public IReadOnlyList<string> ColumnNames => Columns.ConvertAll(column => column.Name);

    public int RowCount { get; private set; }

    /// <summary>The decimal mark, when the user named a culture.</summary>
    public char? DecimalMark { get; set; }

    /// <summary>Semicolon files come from places where 1.234 often means 1234, so a dot proves nothing there.</summary>
    public bool DistrustsDots { get; set; }

    public bool HasHeader { get; set; } = true;

    /// <summary>How the file was read, for advice on another way; null unless its layout was to be found.</summary>
    public ReadOptions? FileOptions { get; init; }

    public int HeaderRowCount { get; init; }

    /// <summary>The user said how many rows there are, so none is taken for a summary.</summary>
    public bool HasStatedEnd { get; init; }

    /// <summary>Where the cells can be had as they came; null if the table's own are all there is.</summary>
    public ICellSource? Original { get; set; }

    public KnownLabels? KnownLabels { get; set; }

    public bool IsFull => RowCount == _places.Length;

    public TableShape? Shape { get; init; }

    /// <summary>
    /// The file behind the cells, which a reshaped table has although it has no <see cref="Original"/>.
    /// </summary>
    public string? SourcePath
    {
        get => field ?? Original?.Path;
        init;
    }

    /// <summary>What to call a row that is no single line of the input.</summary>
    public Func<int, string>? NamedPlace { get; init; }

    /// <summary>Takes the rows in chunks, for a table that is not to be held whole.</summary>
    public Action<RawTable>? Drain { get; set; }

    /// <summary>The rows that have gone to <see cref="Drain"/>.</summary>
    public long DrainedRows { get; private set; }

    public static ClusterException EmptyFile(string name) =>
        ClusterException.BadData("EmptyFile", $"{name} is empty: it has no header and no rows.", name);

    public string PlaceOf(int row) => NamedPlace?.Invoke(row) ?? $"{placeWord} {_places[row]}";

    /// <summary>The line, or the row of the input, on which this row starts.</summary>
    public int PlaceNumberOf(int row) => _places[row];

    /// <summary>Adds a column, which is empty in the rows so far.</summary>
    public RawColumn AddColumn(string columnName)
    {
        if (Columns.Count == MostColumns)
            throw new ClusterException(
                Fault.Limit,
                "TooManyColumns",
                $"{Name} has more than {MostColumns:N0} columns, which is the limit. "
                    + "Check its delimiter and line ends.",
                Name
            );

        var column = new RawColumn(columnName) { Field = Columns.Count };
        if (_places.Length > 0)
        {
            RequireMemory(_places.Length);
            column.Reserve(_places.Length);
            Array.Fill(column.Values, double.NaN, 0, RowCount);
        }

        Columns.Add(column);
        return column;
    }

    /// <summary>Adds a row, whose every cell the caller then sets, and returns its index.</summary>
    [MethodImpl(Compile.Inline)]
    public int AddRow(int place)
    {
        if (IsFull)
            Reserve(2L * RowCount);
        _places[RowCount] = place;
        return RowCount++;
    }

    /// <summary>Hands the rows to <see cref="Drain"/> and forgets them, if they fill a chunk.</summary>
    public bool TryDrain()
    {
        if (Drain is null || !IsFull || RowCount < FewestChunkRows || (long)RowCount * Columns.Count < FewestChunkCells)
            return false;

        var chunk = new RawTable(name, placeWord)
        {
            _places = _places,
            RowCount = RowCount,
            DecimalMark = DecimalMark,
            DistrustsDots = DistrustsDots,
            HasHeader = HasHeader,
            FileOptions = DrainedRows == 0 ? FileOptions : null,
            HeaderRowCount = HeaderRowCount,
        };
        chunk.Columns.AddRange(Columns.Select(column => column.Alias()));
        Drain(chunk);
        Columns.ForEach(column => column.ForgetTexts());
        DrainedRows += RowCount;
        RowCount = 0;
        return true;
    }

    public void Reserve(long rows)
    {
        int leastCapacity = Columns.Count > MostColumnsAtFirstCapacity ? FirstCapacityWhenWide : FirstCapacity;
        int capacity = (int)Math.Clamp(rows, leastCapacity, Array.MaxLength);
        RequireMemory((double)(capacity - _places.Length) * Columns.Count);
        Array.Resize(ref _places, capacity);
        foreach (RawColumn column in Columns)
            column.Reserve(capacity);
    }

    /// <summary>Drops a last row in which every cell is empty.</summary>
    [MethodImpl(Compile.Inline)]
    public void DropLastRowIfEmpty()
    {
        for (int i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].Forms[RowCount - 1] != CellForm.Empty)
                return;
        }

        RowCount--;
    }

    /// <summary>Drops the last row, and the texts that only it had.</summary>
    public void DropLastRow()
    {
        RowCount--;
        foreach (RawColumn column in Columns)
        {
            if (column.Forms[RowCount] == CellForm.Text)
                column.DropNewestTextIfUnused(RowCount);
        }
    }

    /// <summary>Drops columns without a name or a value, and gives every other a trimmed name of its own.</summary>
    public void SettleNames(Work work)
    {
        for (int i = 0; i < Columns.Count; i++)
        {
            RawColumn column = Columns[i];
            column.Name = CellText.Normalize(column.Name, System.Text.NormalizationForm.FormC);
            column.IsUnnamed = column.Name.Length == 0;
            if (column.IsUnnamed)
                column.Name = "Column" + (i + 1).ToString(CultureInfo.InvariantCulture);
        }

        Columns.RemoveAll(column =>
            column.IsUnnamed && !column.Forms.AsSpan(0, RowCount).ContainsAnyExcept(CellForm.Empty)
        );
        RenameRepeats(work);
    }

    private void RenameRepeats(Work work)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repeated = new List<RawColumn>();
        foreach (RawColumn column in Columns)
        {
            if (!taken.Add(column.Name))
                repeated.Add(column);
        }

        if (repeated.Count == 0)
            return;

        var unique = new UniqueNames(taken);
        foreach (RawColumn column in repeated)
            column.Name = unique.Next(column.Name);

        string renamed = Wording.QuotedList(repeated.Select(column => column.Name));
        work.Warn($"Column names repeat in {Name}. The later ones are now {renamed}.");
    }

    private void RequireMemory(double cells) =>
        MemoryBudget.Require(
            cells * RawColumn.BytesPerCell,
            $"Reading {Name}",
            "Read a sample of its rows or fewer columns, or give the process more memory."
        );
}
