using VarClust.Variables.Homogeneity;
using VarClust.Variables.Signed;

namespace VarClust.Benchmarks;

internal static class HomogeneityCases
{
    private const string Group = "homogeneity";
    private const double GramTolerance = 1e-12;

    public static IEnumerable<Case> All()
    {
        foreach (int columns in new[] { 1000, 5000 })
        {
            yield return new(Group, $"Homogeneity 100 x {columns:N0} / fastcluster", () =>
            {
                Dataset data = Simulated.Uniform(100, columns);
                return Outcome.FasterThan(
                    Timing.Best(() => Fit(data), out _),
                    Peer.Run("correlation_linkage", data),
                    1 / 2.5
                );
            });
        }

        yield return new(Group, "Signed tree 100 x 5,000 / Homogeneity", () =>
        {
            Dataset data = Simulated.Uniform(100, 5000);
            double homogeneity = Timing.Best(() => Fit(data), out _);
            double signed = Timing.Best(() => Simulated.Tree(new SignedTreeRecipe(), data), out _);
            return new(signed, homogeneity, $"{signed / homogeneity:0.00}x the time", "<= 1x", signed <= homogeneity);
        });

        yield return new(Group, "Homogeneity 100 x 20,000 / 100 x 5,000", () =>
        {
            Dataset narrow = Simulated.Uniform(100, 5000);
            Dataset wide = Simulated.Uniform(100, 20_000);
            double small = Timing.Best(() => Fit(narrow), out _);
            double large = Timing.Best(() => Fit(wide), out _);
            return new(
                large,
                small,
                $"{large / small:0.0}x the time",
                "<= 25x, 6 GB",
                large <= 25 * small && Outcome.PeakBytes < 6e9
            );
        });

        yield return new("shapes", "Shape: modules 500 x 20,000 / fastcluster", () =>
        {
            Dataset data = Simulated.Modules(500, 20_000, 30);
            return Outcome.FasterThan(Timing.Once(() => Fit(data), out _), Peer.Run("correlation_linkage", data), 3);
        });

        yield return new("shapes", "Shape: wide 100 x 100,000 / 100 x 20,000", () =>
        {
            Dataset wide = Simulated.Uniform(100, 100_000);
            double large = Timing.Once(() => Fit(wide), out _);
            double bytes = Outcome.PeakBytes;
            Dataset narrow = Simulated.Uniform(100, 20_000);
            double small = Timing.Once(() => Fit(narrow), out _);
            string figure = $"{large / small:0.0}x the time, {bytes / 1e9:0.0} GB";
            return new(large, small, figure, "<= 30x, 4 GB", large <= 30 * small && bytes < 4e9);
        });

        yield return new(Group, "Gram 2,000 x 1,000 / OpenBLAS", () =>
        {
            Dataset data = Simulated.Uniform(2000, 1000);
            var columns = new Matrix<double>(1000, 2000);
            for (int column = 0; column < columns.Rows; column++)
                data.Columns[column].Values.CopyTo(columns[column]);

            // Both sides free each product, and so reuse its memory.
            double[] MiddleRow()
            {
                Matrix<double> gram = Gram.Of(new StoredColumns(columns), new Work());
                double[] row = gram[500].ToArray();
                gram.Return();
                return row;
            }

            return Outcome.FasterThan(
                Timing.Best(MiddleRow, out double[] answer),
                Peer.Run("gram", data)?.Agreeing(answer, GramTolerance),
                0.7
            );
        });
    }

    private static Hierarchy Fit(Dataset data) => Simulated.Tree(new HomogeneityRecipe(), data);
}
