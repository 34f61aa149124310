namespace VarClust.Tests;

/// <summary>Small tables at the ends of a double's range, and of the weights that are allowed.</summary>
public static class ExtremeTables
{
    private const int RowCount = 16;
    private const int VariableCount = 10;

    private static readonly OrderedDictionary<string, Func<Dataset>> Makers = new()
    {
        ["subnormal"] = () => Mapped((value, _, _) => value * 1e-320),
        ["one subnormal cell"] = () => Mapped((value, row, column) => column > 0 ? value : (row == 0 ? 1e-320 : 0)),
        ["tiny"] = () => Mapped((value, _, _) => value * 1e-305),
        ["near the maximum"] = () => Mapped((value, _, _) => Math.Tanh(value) * double.MaxValue),
        ["huge and positive"] = () => Mapped((value, _, _) => Math.Abs(Math.Tanh(value)) * double.MaxValue),
        ["squares near the maximum"] = () => Mapped((value, _, _) => value * 1e153),
        ["huge offsets"] = () => Mapped((value, _, _) => value + 1e14),
        ["mixed columns"] = () => Mapped((value, _, column) => value * Math.Pow(10, 150 * ((column % 5) - 2))),
        ["mixed cells"] = () => Mapped((value, row, column) => value * Math.Pow(10, 150 * (((row + column) % 5) - 2))),
        ["mixed and positive"] = () =>
            Mapped((value, _, column) => Math.Abs(value) * Math.Pow(10, 150 * ((column % 5) - 2))),
        ["one subnormal row"] = () => Mapped((value, row, _) => Math.Abs(value) * (row == 0 ? 1e-320 : 1)),
        ["one huge cell"] = () => Mapped((value, row, column) => row + column == 0 ? double.MaxValue : value),
        ["huge values and weights"] = () => Weighted(Named("huge and positive"), row => 1e99 * (1 + (row % 3))),
        ["tiny values and unequal weights"] = () => Weighted(Named("tiny"), row => Math.Pow(10, 12 * (row % 3))),
        ["huge weights"] = () => Weighted(Plain, _ => 1e100),
        ["tiny weights"] = () => Weighted(Plain, _ => 1e-100),
        ["unequal weights"] = () => Weighted(Plain, row => Math.Pow(10, 12 * ((row % 3) - 1))),
        ["all weights"] = () => Weighted(Plain, row => Math.Pow(10, 50 * ((row % 5) - 2))),
        ["one heavy row"] = () => Weighted(Plain, row => row == 5 ? 1e100 : 1e-100),
        ["all weights, with categories and gaps"] = () => Weighted(Mixed, row => Math.Pow(10, 50 * ((row % 5) - 2))),
        ["one heavy row, with categories and gaps"] = () => Weighted(Mixed, row => row == 5 ? 1e100 : 1e-100),
    };

    public static TheoryData<string> Names => [.. Makers.Keys];

    internal static Dataset Plain => Tables.Planted(new Random(6), RowCount, VariableCount, 3);

    private static Dataset Mixed => Tables.Mixed(new Random(5), RowCount, VariableCount, missing: 0.1);

    internal static Dataset Named(string name) => Makers[name]();

    internal static Dataset Mapped(Func<double, int, int, double> ofValueRowAndColumn) =>
        Tables.OfNumbers(
            Plain.Columns.Select(
                (column, j) =>
                    column.Values.ToArray().Select((value, row) => ofValueRowAndColumn(value, row, j)).ToArray()
            )
        );

    private static Dataset Weighted(Dataset data, Func<int, double> weightOf) =>
        Tables.Of(data.Columns, [.. Enumerable.Range(0, RowCount).Select(weightOf)]);
}
