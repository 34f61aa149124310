namespace VarClust.Data;

/// <summary>Tells the user where a weighted row counts as one row.</summary>
internal static class CountedOnce
{
    /// <param name="data">The table, if it is at hand.</param>
    /// <param name="what">The start of the sentence, such as "The bootstrap".</param>
    /// <param name="work">Takes the warning.</param>
    public static void Warn(Dataset? data, string what, Work work)
    {
        if (data is { Frequencies: null, IsResample: false })
            Warn(data.Weights, what, work);
    }

    public static void Warn(double[]? weights, string what, Work work)
    {
        if (weights is null || Array.TrueForAll(weights, weight => weight == 1))
            return;

        string advice = Copies.AreFrequencies(weights)
            ? " If the weights are counts of rows, give their column as -FrequencyColumn instead of -WeightColumn."
            : "";
        work.Warn($"{what} counts each row once, whatever its weight.{advice}");
    }
}
