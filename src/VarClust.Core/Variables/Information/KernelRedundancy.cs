using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Variables.Information;

/// <summary>
/// The redundancy of a partition (Kojadinovic 2004): its clusters' entropies, less that of all variables.
/// </summary>
internal static class KernelRedundancy
{
    // About twenty seconds.
    private const double MostKernelTerms = 4e10;

    /// <summary>For nested cuts, finest first.</summary>
    public static double?[] Of(ClusterSubject subject, Grouping[] cuts, Work work)
    {
        if (subject is not VariableSubject { Data: { } data } variables)
            return Undefined("it needs the rows", cuts, work);

        bool IsComplete(int row) => !data.Columns.Any(column => column.IsMissing(row));
        if (Obstacle(data, (int)data.CountRows(IsComplete), cuts[0].Count) is string obstacle)
            return Undefined(obstacle, cuts, work);

        data = Copies.Repeat(data, "Redundancy");
        int[] rows = Rows.Where(data.RowCount, IsComplete);
        var information = new MutualInformation(variables, InformationEstimator.Kernel);
        if (information.HasDiscreteNumbers)
            return Undefined("a number with few values or heavy ties has no density", cuts, work);

        ClusterEntropy Measure(int[] members)
        {
            var sphered = information.Sphere(members, rows);
            return new(KernelEntropy.Of(sphered, work.Nested()), sphered.Columns.Count);
        }

        var oneCluster = new Grouping(new int[data.Columns.Count]);
        ClusterEntropy[][] entropies = NestedCuts.MeasureClusters([.. cuts, oneCluster], work, Measure);
        ClusterEntropy whole = entropies[^1][0];
        double?[] redundancies = [.. entropies.SkipLast(1).Select(clusters => Redundancy(clusters, whole))];
        if (redundancies.Contains(null))
            work.Explain("Redundancy is null for cuts that part exactly dependent variables, where it is infinite.");
        return redundancies;
    }

    private static double? Redundancy(ClusterEntropy[] clusters, ClusterEntropy whole) =>
        clusters.Sum(cluster => cluster.Rank) == whole.Rank
            ? clusters.Sum(cluster => cluster.Entropy) - whole.Entropy
            : null;

    private static string? Obstacle(Dataset data, int completeRows, int finestCount)
    {
        if (data.Columns.Any(column => !column.IsNumeric))
            return "the entropy of a mixed set of columns is not defined";
        if (completeRows <= data.Columns.Count)
            return "it needs more complete rows than variables";

        double kernelTerms = 2.0 * completeRows * completeRows * ((2 * finestCount) + data.Columns.Count);
        return kernelTerms > MostKernelTerms ? "kernel entropies are too costly for this many rows" : null;
    }

    private static double?[] Undefined(string reason, Grouping[] cuts, Work work)
    {
        work.Explain($"Redundancy is null: {reason}.");
        return new double?[cuts.Length];
    }

    private readonly record struct ClusterEntropy(double Entropy, int Rank);
}
