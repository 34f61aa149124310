namespace VarClust.Tests;

/// <summary>Builds a tree by trying every pair of clusters at every step.</summary>
internal static class GreedyTwin
{
    private const double Tolerance = 1e-8;

    public static double[][] Correlations(Dataset data)
    {
        double[][] columns = [.. data.Columns.Select(column => column.Values.ToArray())];
        return Array.ConvertAll(columns, x =>
            Array.ConvertAll(columns, y => MathNet.Numerics.Statistics.Correlation.Pearson(x, y))
        );
    }

    public static void Check(Hierarchy tree, Func<int[], int[], double> height)
    {
        List<int[]> clusters = [.. Enumerable.Range(0, tree.LeafCount).Select(leaf => new[] { leaf })];
        foreach (Merge merge in tree.Merges)
        {
            (int[] first, int[] second) = clusters
                .SelectMany((a, i) => clusters.Take(i).Select(b => (a, b)))
                .MinBy(pair => height(pair.a, pair.b));
            Assert.Equal(height(first, second), merge.Height, Tolerance);
            clusters.Remove(first);
            clusters.Remove(second);
            clusters.Add([.. first, .. second]);
        }
    }
}
