using System.Text;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;

namespace VarClust.IO.Tables;

/// <summary>
/// The user's own rows: some of their columns, with the cells as they came, and then columns of ours.
/// </summary>
internal sealed class UserTable
{
    private readonly DatasetSource _source;
    private readonly RawColumn[] _own;
    private readonly List<Func<int, object>> _added = [];
    private readonly HashSet<string> _taken;

    /// <param name="source">The user's cells, and which of them were analysed.</param>
    /// <param name="without">The names of the columns to leave out.</param>
    public UserTable(DatasetSource source, IEnumerable<string> without)
    {
        var dropped = new HashSet<string>(without, StringComparer.OrdinalIgnoreCase);
        _source = source;
        _own = [.. Table.Columns.Where(column => !dropped.Contains(column.Name))];
        Names = [.. _own.Select(column => column.Name)];
        _taken = new(Names, StringComparer.OrdinalIgnoreCase);
    }

    public List<string> Names { get; }

    public ICellSource? Original => Table.Original;

    public string? SourcePath => Table.SourcePath;

    /// <summary>The names, but none for a first column that had none, by which readers know row labels.</summary>
    public IEnumerable<string> Header =>
        Table.HasHeader && _own is [{ IsUnnamed: true }, ..] ? Names.Skip(1).Prepend("") : Names;

    public bool IsAscii => Names.Concat(_own.SelectMany(column => column.Texts)).All(text => Ascii.IsValid(text));

    private RawTable Table => _source.Cells!;

    /// <summary>Adds columns at the end. One whose name the user's table has gets another.</summary>
    /// <param name="names">Their names.</param>
    /// <param name="valueOf">The value in a column, for a row counted among those that were analysed.</param>
    /// <param name="work">Takes the warning.</param>
    public void Add(IReadOnlyList<string> names, Func<int, int, object> valueOf, Work work)
    {
        var unique = new UniqueNames(_taken);
        var renamed = new List<string>();
        foreach ((int column, string name) in names.Index())
        {
            bool isFree = _taken.Add(name);
            Names.Add(isFree ? name : unique.Next(name));
            _added.Add(row => valueOf(column, row));
            if (!isFree)
                renamed.Add($"{Wording.Quote(name)} is called {Wording.Quote(Names[^1])}");
        }

        if (renamed.Count > 0)
            work.Warn($"The columns of {Table.Name} keep their names, so the new {Wording.List(renamed)}.");
    }

    /// <summary>The mark that the cells show; where they show none, the one that goes with the delimiter.</summary>
    public char DecimalMark(Work work)
    {
        if (Table.DecimalMark is char named)
            return named;

        var census = new TableCensus(Table, _source.Markers(_source.Options.MissingValue ?? []), work);
        bool hasDots = census.Columns.Any(column => column.HasDots && column.NumberCount > column.WordCount);
        return census.Numbers.MarkToRemember ?? (Table.DistrustsDots && !hasDots ? ',' : '.');
    }

    /// <summary>Visits each row's cells, in an array that is used again. A row left out has null in ours.</summary>
    public void Read(Work work, Action<object?[]> visit)
    {
        object?[] cells = new object?[Names.Count];
        if (Original is not null)
        {
            Original.Read(Table, work, Visit);
            return;
        }

        for (int row = 0; row < Table.RowCount; row++)
            Visit(row, column => OwnCell(column, row));

        void Visit(int row, Func<RawColumn, object?> cellOf)
        {
            work.Check();
            for (int i = 0; i < _own.Length; i++)
                cells[i] = cellOf(_own[i]);

            int analysed = _source.KeptRows is int[] kept ? Array.BinarySearch(kept, row) : row;
            for (int i = 0; i < _added.Count; i++)
                cells[_own.Length + i] = analysed < 0 ? null : _added[i](analysed);
            visit(cells);
        }
    }

    private static string? OwnCell(RawColumn column, int row) =>
        column.Forms[row] == CellForm.Empty ? null : column.TextOf(row);
}
