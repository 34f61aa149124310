using VarClust.Variables.Gaussian;
using VarClust.Variables.Similarity;

namespace VarClust.Benchmarks;

internal static class DependenceCases
{
    private const string Group = "dependence";
    private const double KernelTolerance = 1e-8;

    // The peer adds a little noise to break ties.
    private const double NeighbourTolerance = 1e-4;

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Kernel information 1,600 x 9 / numpy", () =>
        {
            Dataset data = Simulated.Planted(1600, 9, 3);
            double seconds = Timing.Best(
                () => Pairs(data, InformationEstimator.Kernel, new Work()),
                out double[] pairs
            );
            return Outcome.FasterThan(
                seconds,
                Peer.Run("kernel_information", data)?.Agreeing(pairs, KernelTolerance),
                25
            );
        });

        yield return new(Group, "Kernel information 1,600 x 9, one thread", () =>
        {
            Dataset data = Simulated.Planted(1600, 9, 3);

            // Each of the 45 entropies takes half of all terms for its pilot, and then all of them.
            double seconds = Timing.Best(() => Pairs(data, InformationEstimator.Kernel, new Work(1)), out _);
            double perTerm = seconds * 1e9 / (45 * 1.5 * 1600 * 1600);
            return new(seconds, null, $"{perTerm:0.00} ns a term", "<= 1 ns", perTerm <= 1);
        });

        yield return new(Group, "Knn information 5,000 x 10 / scikit-learn", () =>
        {
            Dataset data = Simulated.Planted(5000, 10, 3);
            double seconds = Timing.Best(() => Pairs(data, InformationEstimator.Knn, new Work()), out double[] pairs);
            return Outcome.FasterThan(
                seconds,
                Peer.Run("neighbour_information", data)?.Agreeing(pairs, NeighbourTolerance),
                5
            );
        });

        foreach ((int columns, double limit) in new[] { (300, 0.08), (2000, 5) })
        {
            yield return new(Group, $"BayesCorr 1,000 x {columns:N0}, planted", () =>
                Outcome.Within(Time(Simulated.Planted(1000, columns, 10)), limit)
            );
            yield return new(Group, $"BayesCorr 1,000 x {columns:N0}, noise", () =>
                Outcome.Within(Time(Simulated.Uniform(1000, columns)), limit)
            );
        }
    }

    private static double Time(Dataset data) =>
        Timing.Best(() => Simulated.Tree(new GaussianRecipe(VariableMethod.BayesCorr), data), out _);

    private static double[] Pairs(Dataset data, InformationEstimator estimator, Work work)
    {
        ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.MutualInformation, estimator, work);
        return
        [
            .. Enumerable
                .Range(0, matrix.Size)
                .SelectMany(first => Enumerable.Range(0, first).Select(second => matrix[first, second])),
        ];
    }
}
