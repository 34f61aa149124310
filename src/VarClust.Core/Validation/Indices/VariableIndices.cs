using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Spaces;

namespace VarClust.Validation.Indices;

internal static class VariableIndices
{
    /// <summary>One for each cut, coarsest first.</summary>
    public static VariableIndex[] Of(CutSeries series, Work work)
    {
        var subject = series.Result.Subject as VariableSubject;
        bool isSigned = series.Result.Recipe.IsSigned;
        Eigenvalues[][]? eigenvalues = subject is null
            ? null
            : EigenvaluesOf(series.Cuts, subject.GetSpace(work), isSigned, work);
        if (subject is null)
            work.Explain(
                "Homogeneity, CohesionGain and MaximumSecondEigenvalue are null: they need a table or its correlations."
            );

        var pairs = series.Separate("The diameters, splits and Silhouette", null, work);
        ClusterResult fitted = series.Tree ?? series.Result;
        double?[] redundancies = fitted.Recipe.Redundancies(fitted, series.Cuts, work);
        double?[] logBayesFactors = fitted.Recipe.LogBayesFactors(fitted, series.Cuts, work);
        work.Explain("The splits and Silhouette are null for one cluster, which has no outsider.");

        double[]? Similarities(double[]? dissimilarities) =>
            dissimilarities?.Select(pairs!.Value.Scale.ToSimilarity).ToArray();

        VariableIndex IndexAt(int count, int level)
        {
            Silhouettes? separation = pairs?.Cuts[level];
            double? homogeneity = eigenvalues?[level].Sum(cluster => cluster.Homogeneity);
            double[]? diameters = Similarities(separation?.Widest);
            double[]? splits = count == 1 ? null : Similarities(separation?.Nearest);
            return new VariableIndex(count)
            {
                Homogeneity = homogeneity,
                CohesionGain = subject?.CohesionGain(homogeneity!.Value, work, isSigned),
                MaximumSecondEigenvalue = eigenvalues?[level].Max(cluster => cluster.Second),
                AverageDiameter = diameters?.Average(),
                MinimumDiameter = diameters?.Min(),
                AverageSplit = splits?.Average(),
                MaximumSplit = splits?.Max(),
                Redundancy = redundancies[level],
                LogBayesFactor = logBayesFactors[level],
                Silhouette = separation?.Silhouette,
            };
        }

        return [.. series.Counts.Select(IndexAt).Reverse()];
    }

    private static Eigenvalues[][] EigenvaluesOf(Grouping[] cuts, VariableSpace space, bool isSigned, Work work) =>
        NestedCuts.MeasureClusters(cuts, work, members =>
        {
            Block block = space.Create(members, VariableSpace.VectorTolerance);
            double homogeneity = isSigned ? new MemberSum(space, members).Homogeneity : block.TopEigenvalue;
            return new Eigenvalues(homogeneity, space.QuantifiedSecondValue(block));
        });

    private readonly record struct Eigenvalues(double Homogeneity, double Second);
}
