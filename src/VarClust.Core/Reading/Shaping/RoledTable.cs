using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping;

/// <summary>
/// A source's typed columns with their roles: what a whole table and a chunk of one are both made from.
/// </summary>
internal sealed class RoledTable
{
    // The message in ReadWeights states these bounds.
    private const double LeastWeight = 1e-100;
    private const double GreatestWeight = 1e100;

    private readonly DatasetSource _source;
    private readonly Work _work;

    public RoledTable(DatasetSource source, Work work)
    {
        _source = source;
        _work = work;
        Roles = new(source.Table.Name, source.Table.ColumnNames, source.Options);
        var declared = new Declarations(Roles.Types, Roles.Orders, Roles.Named)
        {
            Group = Roles.Group,
            MissingValues = source.Markers(source.Options.MissingValue ?? []),
            KeptValues = source.Options.KeepValue ?? [],
        };
        Typed = TypedTable.Of(source.Table, declared, work);
    }

    public ColumnRoles Roles { get; }

    public TypedTable Typed { get; }

    // The names of processes or files repeat, so they can be categories too.
    private bool IsAskedToAnalyse(int column) =>
        Roles.Named[column]
        && Typed is TypedCells cells
        && cells.IsKnownLabel(column)
        && cells.Census[column].DistinctCells < cells.Census[column].RowCount;

    public int? FindLabelColumn()
    {
        int[] free = Rows.Where(Roles.Types.Length, i =>
            !Roles.Excluded[i] && Roles.Types[i] is null && !Roles.HasOtherUse(i) && !IsAskedToAnalyse(i)
        );
        if (Typed.FindLabels(free) is not int label)
            return null;

        Action<string> tell = Roles.Named[label] ? _work.Warn : _work.Explain;
        tell(
            $"Column {Wording.Quote(Roles.NameOf(label)!)} labels the rows, and is not analysed. "
                + $"To analyse it, name it in {Typed.TypesFor(label)}."
        );
        return label;
    }

    /// <summary>Null without a column of weights or frequencies.</summary>
    public double[]? ReadWeights()
    {
        if (Roles.Weight is not int index)
            return null;

        Column cells = Typed.Read(index, ColumnType.Numeric);
        double[] weights = cells.Values.ToArray();
        if (Roles.HasFrequencies)
        {
            FrequencyReader.RequireNoDifferences(_source.Applied?.Kind ?? _source.Options.Transform);
            return FrequencyReader.Checked(weights, cells.Name, _source.Table);
        }

        int badRow = Array.FindIndex(weights, weight => weight is not (0 or (>= LeastWeight and <= GreatestWeight)));
        if (badRow < 0)
            return weights;

        string found = double.IsNaN(weights[badRow]) ? "missing" : Wording.Exact(weights[badRow]);
        throw ClusterException.BadData(
            "InvalidWeight",
            $"The weight in column {Wording.Quote(cells.Name)} on {_source.Table.PlaceOf(badRow)} is {found}. "
                + "A weight must be 0 or a positive number (from 1e-100 to 1e100).",
            cells.Name
        );
    }

    /// <summary>What is known of the table before its rows are counted.</summary>
    public TableOrigin Origin(int? id)
    {
        DataOptions options = _source.Options;
        IEnumerable<string> declared = _source.Cells?.Columns.SelectMany(column => column.DeclaredCategories) ?? [];
        IEnumerable<string> listed = Roles
            .Orders.SelectMany(order => order ?? [])
            .Concat(options.KeepValue ?? [])
            .Concat(declared);
        return new(_source.Table.Name)
        {
            MissingAction = options.MissingAction,
            IdColumn = Roles.NameOf(id),
            WeightColumn = Roles.HasFrequencies ? null : Roles.NameOf(Roles.Weight),
            FrequencyColumn = Roles.HasFrequencies ? Roles.NameOf(Roles.Weight) : null,
            DecimalMark = Typed.DecimalMark,
            MissingValues = options.MissingValue ?? [],
            KeptValues = [.. listed.Select(text => text.Trim()).Where(text => CellText.IsMissing(text)).Distinct()],
            Shape = _source.Table.Shape,
        };
    }
}
