namespace VarClust.Reading.Shaping.Transforms;

internal static class Logarithms
{
    public static TransformedColumn Learn(Column column) => new(column.Name) { AddsOne = column.Minimum == 0 };

    public static bool Lacks(double value, TransformedColumn learnt) => value < 0 || (value == 0 && !learnt.AddsOne);

    public static Column Apply(Column column, TransformedColumn learnt, Func<int, string> placeOf)
    {
        double[] values = column.Values.ToArray();
        for (int row = 0; row < values.Length; row++)
        {
            double value = values[row];
            if (Lacks(value, learnt))
                throw NoLogarithm(column.Name, value, placeOf(row));
            values[row] = learnt.AddsOne ? LogOfOnePlus(value) : Math.Log(value);
        }

        return new(column.Name, values, values.Length);
    }

    // The quotient makes up for the digits of a small value that the sum loses.
    private static double LogOfOnePlus(double value)
    {
        double sum = 1 + value;
        return sum == 1 ? value : Math.Log(sum) * (value / (sum - 1));
    }

    private static ClusterException NoLogarithm(string name, double value, string place) =>
        ClusterException.BadData(
            "NoLogarithm",
            $"Column {Wording.Quote(name)} has {Wording.Exact(value)} on {place}, which has no logarithm"
                + (value == 0 ? " (the training rows had no zero)" : "")
                + ". Correct it, or cluster with -Transform Rank, which takes any number.",
            name
        );
}
