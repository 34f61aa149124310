using VarClust.Variables.Similarity;

namespace VarClust.Benchmarks;

internal static class LassoCases
{
    private const double Penalty = 0.1;

    // The peer stops early.
    private const double Tolerance = 1e-3;

    public static IEnumerable<Case> All()
    {
        yield return new("lasso", "Lasso 1,000 x 300 / scikit-learn", Race);
    }

    private static Outcome Race()
    {
        Dataset data = Simulated.Planted(1000, 300, 10);
        double seconds = Timing.Best(
            () => Similarities.Of(data, SimilarityMeasure.Partial, default, new Work(), Penalty),
            out ProximityMatrix partials
        );
        IEnumerable<double> pairs = Enumerable
            .Range(0, partials.Size)
            .SelectMany(row => Enumerable.Range(0, row).Select(column => partials[row, column]));
        return Outcome.FasterThan(seconds, Peer.Run("lasso", data, $"{Penalty}")?.Agreeing(pairs, Tolerance), 10);
    }
}
