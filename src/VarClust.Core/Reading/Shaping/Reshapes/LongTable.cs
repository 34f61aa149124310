using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>Spreads a table with one value in each row to one column a name and one row an id.</summary>
internal sealed class LongTable
{
    private const int NoRow = -1;

    private readonly RawTable _table;
    private readonly Work _work;
    private readonly RawColumn _values;
    private readonly string[] _nameColumns;
    private readonly KeyColumn _names;
    private readonly KeyColumn _ids;
    private readonly RawColumn[] _others;

    // The input's rows that have both a name and an id.
    private readonly int[] _rows;

    private LongTable(RawTable table, DataOptions options, Work work)
    {
        _table = table;
        _work = work;
        RawColumn[] names =
        [
            .. options
                .NameColumn!.Split(TableShape.NameSeparator)
                .Select(name => ReshapedCells.Find(table, name, nameof(options.NameColumn))),
        ];
        _values = ReshapedCells.Find(table, options.ValueColumn!, nameof(options.ValueColumn));
        RawColumn? ids = options.IdColumn is null
            ? null
            : ReshapedCells.Find(table, options.IdColumn, nameof(options.IdColumn));
        RawColumn?[] roles = [.. names, _values, ids];
        if (roles.Distinct().Count() < roles.Length)
            throw ClusterException.BadArgument(
                "ConflictingShapes",
                "-NameColumn, -ValueColumn and -IdColumn must name three different columns.",
                names[0].Name
            );

        RawColumn[] rest = [.. table.Columns.Except([.. names, _values])];
        _nameColumns = Array.ConvertAll(names, column => column.Name);
        _names = new(names is [RawColumn only] ? only : Joined(names), table.RowCount, work);
        _ids = ids is null ? FindIds(rest) : IdsIn(ids);
        _others = Array.FindAll(rest, column => column.Name != _ids.Name);
        _rows = Rows.Where(table.RowCount, row =>
            _names.Codes[row] != KeyColumn.Blank && _ids.Codes[row] != KeyColumn.Blank
        );
    }

    public static DatasetSource Spread(RawTable table, DataOptions options, Work work)
    {
        work.Begin("Spreading the long table");
        return new LongTable(table, options, work).Spread(options);
    }

    private DatasetSource Spread(DataOptions options)
    {
        string keys = $"{Wording.Quote(_names.Name)} or {Wording.Quote(_ids.Name)}";
        if (_rows.Length == 0)
            throw ClusterException.BadData("NoRows", $"Every row of {_table.Name} lacks its {keys}.", _table.Name);
        if (_rows.Length < _table.RowCount)
            _work.Warn(
                $"Left out {Wording.Count(_table.RowCount - _rows.Length, "row")} of {_table.Name} with a blank {keys}."
            );

        int[] order = OrderIds(options);
        string[] names = [.. _names.Keys];
        ReshapedCells.MakeDistinct(names, [_ids.Name], _table.Name, _work);

        // A column with one value an id stays in the table, for use as a weight, a group or a target.
        int[] firstRows = FirstRows();
        RawColumn[] carried = Array.FindAll(_others, column =>
            !names.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
            && Array.TrueForAll(_rows, row => AreEqual(column, row, firstRows[_ids.Codes[row]]))
        );
        string[] asked =
        [
            .. options.Property ?? [],
            .. options.Numeric ?? [],
            .. options.Categorical ?? [],
            .. options.Ordinal?.Keys ?? [],
        ];
        RawColumn[] aside =
        [
            .. _others.Except(carried.Where(column => asked.Any(name => Reshaping.IsSame(name, column.Name)))),
        ];

        var shape = new TableShape(
            string.Join(TableShape.NameSeparator, _nameColumns),
            _values.Name,
            _ids.Name,
            Array.ConvertAll(aside, column => column.Name)
        );
        string[] labels = Array.ConvertAll(order, id => _ids.Keys[id]);
        RawTable wide = ReshapedCells.NewTable(
            _table,
            shape,
            labels,
            [.. names, .. carried.Select(column => column.Name)]
        );
        FillValues(wide, order);
        for (int i = 0; i < carried.Length; i++)
        {
            for (int row = 0; row < order.Length; row++)
                ReshapedCells.Copy(carried[i], firstRows[order[row]], wide.Columns[1 + names.Length + i], row);
        }

        WarnOfUnused(aside, options);
        IEnumerable<string> excluded = (options.ExcludeProperty ?? [])
            .Where(name => !aside.Any(column => Reshaping.IsSame(name, column.Name)))
            .Concat(aside.Intersect(carried).Select(column => column.Name));
        return new(wide, options with { ExcludeProperty = [.. excluded] }, null);
    }

    private KeyColumn IdsIn(RawColumn cells)
    {
        bool areMonths = Times.AreYearsWithParts(
            Enumerable.Range(0, _table.RowCount).Select(cells.TextOf).Where(text => text.Length > 0)
        );
        return new(cells, _table.RowCount, _work, asSpelled: areMonths);
    }

    // web1 and cpu make web1/cpu.
    private RawColumn Joined(RawColumn[] parts)
    {
        var joined = new RawColumn(string.Join('/', _nameColumns));
        joined.Reserve(_table.RowCount);
        for (int row = 0; row < _table.RowCount; row++)
        {
            _work.Check();
            joined.SetText(
                row,
                string.Join('/', parts.Select(part => part.TextOf(row).Trim()).Where(text => text.Length > 0))
            );
        }

        return joined;
    }

    private KeyColumn FindIds(RawColumn[] columns)
    {
        KeyColumn[] candidates = Array.ConvertAll(columns, IdsIn);
        if (candidates.Length > 1)
            candidates = Array.FindAll(candidates, column =>
                column.FormsGridWith(_names, LongTableHint.LeastFilledShare)
            );
        if (candidates is [KeyColumn only])
        {
            _work.Explain($"Column {Wording.Quote(only.Name)} says which values make a row.");
            return only;
        }

        string way =
            columns.Length == 0
                ? $"{_table.Name} has no third column, so add one."
                : $"Give one of {Wording.QuotedList(columns.Select(column => column.Name))}.";
        throw ClusterException.BadArgument(
            "IdColumnNeeded",
            $"A long table needs an -IdColumn, such as a time or a person, that says which values make a row. {way}",
            nameof(DataOptions.IdColumn)
        );
    }

    private int[] OrderIds(DataOptions options)
    {
        int[]? order = Times.Of(_ids.Name, _ids.Keys)?.Order;
        if (order is null && TableTransform.TakesDifferences(options.Transform))
            _work.Warn(
                $"Column {Wording.Quote(_ids.Name)} is not all numbers or times, so differences follow the order in "
                    + "which its values first appear."
            );

        int[] firstRows = FirstRows();
        return Array.FindAll(order ?? Vectors.Sequence(_ids.Keys.Count), id => firstRows[id] != NoRow);
    }

    private int[] FirstRows()
    {
        int[] firstRows = [.. Enumerable.Repeat(NoRow, _ids.Keys.Count)];
        for (int i = _rows.Length - 1; i >= 0; i--)
            firstRows[_ids.Codes[_rows[i]]] = _rows[i];
        return firstRows;
    }

    private void FillValues(RawTable wide, int[] order)
    {
        int[] rowOfId = new int[_ids.Keys.Count];
        for (int row = 0; row < order.Length; row++)
            rowOfId[order[row]] = row;

        int copies = 0;
        int[] sources = new int[order.Length];
        ILookup<int, int> rowsOfName = _rows.ToLookup(row => _names.Codes[row]);
        for (int name = 0; name < _names.Keys.Count; name++)
        {
            _work.Check();
            RawColumn column = wide.Columns[name + 1];
            Array.Fill(sources, NoRow);
            Array.Fill(column.Values, double.NaN);
            foreach (int source in rowsOfName[name])
            {
                int row = rowOfId[_ids.Codes[source]];
                if (sources[row] != NoRow && !AreEqual(_values, sources[row], source))
                    throw RepeatedPair(sources[row], source);
                copies += sources[row] == NoRow ? 0 : 1;
                sources[row] = source;
                ReshapedCells.Copy(_values, source, column, row);
            }
        }

        if (copies > 0)
            _work.Warn(
                $"Left out {Wording.Count(copies, "row")} of {_table.Name} with the same name, id and value as an "
                    + "earlier one."
            );
    }

    private void WarnOfUnused(RawColumn[] aside, DataOptions options)
    {
        string?[] used = [options.WeightColumn, options.FrequencyColumn, options.GroupColumn, options.Target];
        string[] unused =
        [
            .. aside
                .Where(column => !ReshapedCells.IsExcluded(column, options))
                .Select(column => column.Name)
                .Where(name => !used.Any(given => Reshaping.IsSame(given, name))),
        ];
        if (unused.Length > 0)
            _work.Warn(
                $"The long table's other columns are not clustered: {Wording.QuotedList(unused)}. To include one that "
                    + "has a single value "
                    + $"for each {Wording.Quote(_ids.Name)}, name it in -Numeric or -Categorical."
            );
    }

    private static bool AreEqual(RawColumn column, int left, int right) =>
        BitConverter.DoubleToInt64Bits(column.Values[left]) == BitConverter.DoubleToInt64Bits(column.Values[right]);

    private ClusterException RepeatedPair(int first, int second)
    {
        string name = _names.Keys[_names.Codes[first]];
        string way = Array.Find(_others, column => !AreEqual(column, first, second)) is { } other
            ? $"They differ in {Wording.Quote(other.Name)}: keep the rows of one of its values, or join it to the "
                + "names with -NameColumn "
                + $"{string.Join(", ", _nameColumns.Prepend(other.Name).Select(Wording.Literal))}"
            : "Keep one of them, or average them first.";
        return ClusterException.BadData(
            "RepeatedPair",
            $"{_table.Name} has two values of {Wording.Quote(name)} where {Wording.Quote(_ids.Name)} is "
                + $"{Wording.Quote(_ids.Keys[_ids.Codes[first]])}, "
                + $"on {_table.PlaceOf(first)} and {_table.PlaceOf(second)}. {way}",
            name
        );
    }
}
