using VarClust.Groupings;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Information;
using VarClust.Variables.Spaces;

namespace VarClust.Validation.Indices;

internal static class VariableIndices
{
    // About twenty seconds.
    private const double MostKernelTerms = 4e10;

    public static VariableIndex[] Of(CutSeries series, Work work)
    {
        var subject = series.Result.Subject as VariableSubject;
        (double First, double Second)[][]? eigenvalues = subject is null
            ? null
            : Eigenvalues(series, subject.GetSpace(work), work);
        if (subject is null)
            work.Explain(
                "Homogeneity, CohesionGain and MaximumSecondEigenvalue are null: they need a table or its correlations."
            );
        var pairs = series.Separate("The diameters, splits and Silhouette", null, work);
        double?[] redundancies = Redundancies(series, work);
        bool hasEvidence = series.Result.Recipe is GaussianRecipe { WeighsEvidence: true };
        if (!hasEvidence)
            work.Explain("LogBayesFactor is null: it belongs to the Bayes and Bic methods.");
        work.Explain("The splits and Silhouette are null for one cluster, which has no outsider.");

        return
        [
            .. series
                .Counts.Select(
                    (count, level) =>
                    {
                        double? homogeneity = eigenvalues?[level].Sum(cluster => cluster.First);
                        double[]? diameters = pairs
                            ?.Cuts[level]
                            .Widest.Select(pairs.Value.Scale.ToSimilarity)
                            .ToArray();
                        double[]? splits =
                            count == 1
                                ? null
                                : pairs?.Cuts[level].Nearest.Select(pairs.Value.Scale.ToSimilarity).ToArray();
                        return new VariableIndex(count)
                        {
                            Homogeneity = homogeneity,
                            CohesionGain = subject?.CohesionGain(homogeneity!.Value, work),
                            MaximumSecondEigenvalue = eigenvalues?[level].Max(cluster => cluster.Second),
                            AverageDiameter = diameters?.Average(),
                            MinimumDiameter = diameters?.Min(),
                            AverageSplit = splits?.Average(),
                            MaximumSplit = splits?.Max(),
                            Redundancy = redundancies[level],
                            LogBayesFactor = hasEvidence
                                ? ((Hierarchy)series.Tree!).Merges.SkipLast(count - 1).Sum(merge => merge.Criterion)
                                : null,
                            Silhouette = pairs?.Cuts[level].Silhouette,
                        };
                    }
                )
                .Reverse(),
        ];
    }

    // Nested cuts share most of their clusters, and a first member and a size identify one, so each is measured once.
    private static T[][] ForEachCluster<T>(Grouping[] cuts, Work work, Func<int[], T> measure)
    {
        static (int, int) Key(Grouping cut, int cluster) => (cut.Members(cluster)[0], cut.Members(cluster).Length);
        var distinct = new OrderedDictionary<(int, int), int[]>();
        foreach (Grouping cut in cuts.Reverse())
        {
            foreach (
                int cluster in Enumerable.Range(0, cut.Count).Where(cluster => !distinct.ContainsKey(Key(cut, cluster)))
            )
                distinct.Add(Key(cut, cluster), cut.Members(cluster).ToArray());
        }

        var values = new T[distinct.Count];
        work.Begin("Measuring the clusters", values.Length);
        work.For(values.Length, i =>
        {
            values[i] = measure(distinct.GetAt(i).Value);
            work.Advance();
        });
        return Array.ConvertAll(cuts, cut =>
            Array.ConvertAll(Vectors.Sequence(cut.Count), cluster => values[distinct.IndexOf(Key(cut, cluster))])
        );
    }

    private static (double, double)[][] Eigenvalues(CutSeries series, VariableSpace space, Work work) =>
        ForEachCluster(series.Cuts, work, members =>
        {
            Block block = space.Create(members, VariableSpace.VectorTolerance);
            return (block.TopEigenvalue, space.SecondValue(block));
        });

    private static double?[] Redundancies(CutSeries series, Work work)
    {
        // The Gaussian criteria are differences of these very entropies, so those above the cut add up to it.
        if (series.Result.Recipe is GaussianRecipe { WeighsEvidence: false } gaussian)
        {
            return Array.ConvertAll(series.Counts, count =>
                (double?)
                    ((Hierarchy)series.Tree!)
                        .Merges.TakeLast(count - 1)
                        .Sum(merge =>
                            merge.Criterion * (gaussian.Method == VariableMethod.GaussianInformation ? 1 : merge.Size)
                        )
            );
        }

        Dataset? data = series.Result.Subject.Data;
        int[] rows =
            data is null || series.Result.Recipe is not InformationRecipe
                ? []
                : Rows.Where(data.RowCount, row => !data.Columns.Any(column => column.IsMissing(row)));
        string? obstacle =
            series.Result.Recipe is not InformationRecipe ? "it belongs to the information methods"
            : data is null ? "it needs the rows"
            : data.Columns.Any(column => !column.IsNumeric) ? "the entropy of a mixed set of columns is not defined"
            : rows.Length <= data.Columns.Count ? "it needs more complete rows than variables"
            : 2.0 * rows.Length * rows.Length * ((2 * series.Counts[0]) + data.Columns.Count) > MostKernelTerms
                ? "kernel entropies are too costly for this many rows"
            : null;
        if (obstacle is not null)
        {
            work.Explain($"Redundancy is null: {obstacle}.");
            return new double?[series.Counts.Length];
        }

        var information = new MutualInformation((VariableSubject)series.Result.Subject, InformationEstimator.Kernel);
        (double Entropy, int Rank)[][] cuts = ForEachCluster(
            [.. series.Cuts, new Grouping(new int[data!.Columns.Count])],
            work,
            members =>
                information.Sphere(members, rows) is var sphered
                    ? (KernelEntropy.Of(sphered, work.Nested()), sphered.Columns.Count)
                    : default
        );
        double?[] values =
        [
            .. cuts.SkipLast(1)
                .Select(cut =>
                    cut.Sum(cluster => cluster.Rank) == cuts[^1][0].Rank
                        ? cut.Sum(cluster => cluster.Entropy) - cuts[^1][0].Entropy
                        : (double?)null
                ),
        ];
        if (values.Contains(null))
            work.Explain("Redundancy is null for cuts that part exactly dependent variables, where it is infinite.");
        return values;
    }
}
