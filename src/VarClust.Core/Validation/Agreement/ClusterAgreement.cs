namespace VarClust.Validation.Agreement;

/// <summary>How well each cluster of one partition is found again in another (Hennig 2007).</summary>
internal static class ClusterAgreement
{
    /// <summary>The agreement of a cluster that has none of the items.</summary>
    public const double Absent = -1;

    /// <summary>
    /// For each of the first partition's clusters, its highest Jaccard index with one of the second's.
    /// </summary>
    /// <param name="first">Clusters numbered from 0, all below <paramref name="clusterCount"/>.</param>
    /// <param name="second">The same, for the same items.</param>
    /// <param name="clusterCount">At least the number of clusters in either.</param>
    public static double[] BestJaccards(int[] first, int[] second, int clusterCount)
    {
        int[] firstSizes = new int[clusterCount];
        int[] secondSizes = new int[clusterCount];
        for (int item = 0; item < first.Length; item++)
        {
            firstSizes[first[item]]++;
            secondSizes[second[item]]++;
        }

        double[] best = new double[clusterCount];
        Array.Fill(best, Absent);
        foreach (((int own, int other), int shared) in first.Zip(second).CountBy(cell => cell))
        {
            double union = firstSizes[own] + secondSizes[other] - shared;
            best[own] = Math.Max(best[own], shared / union);
        }

        return best;
    }
}
