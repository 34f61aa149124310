using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Distances;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Observations.Agglomerative;

/// <param name="Linkage">How clusters are compared.</param>
/// <param name="Distance">How rows are compared; null for the default, and in a result when a matrix was given.</param>
internal sealed record AgglomerativeRecipe(Linkage Linkage, DistanceOptions? Distance) : Recipe
{
    // For each pair of rows: a fixed part, and a part for each coded column.
    private const double SecondsPerPair = 1e-9;
    private const double SecondsPerColumn = 2e-10;
    private const double SecondsWorthWarning = 60;

    public static readonly MethodEntry Entry = new()
    {
        Name = "Agglomerative",
        SavedName = "Agglomerative",
        Makes = Product.RowTree,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Inertia,
        Options = [CommonOptions.PairLinkage, .. DistanceOptions.All],
        Factory = values => new AgglomerativeRecipe(
            values.Get(CommonOptions.PairLinkage) ?? Linkage.Ward,
            DistanceOptions.All.Any(values.Has) ? DistanceOptions.Create(values) : null
        ),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        (Distance?.Values ?? OptionValues.None).With(CommonOptions.PairLinkage, Linkage);

    internal override string Name => Linkage.ToString();

    internal override string Explanation =>
        $"Every row starts as a cluster of its own, and rows are compared by {ComparedBy}. At every step the two "
        + $"clusters that are closest under {Linkage} linkage are merged, and that distance is the height.";

    private string ComparedBy => Distance is null ? "the given matrix" : $"their {Distance.Metric} distance";

    internal override Hierarchy Fit(Dataset data, Work work)
    {
        if (Distance is null)
            return (this with { Distance = new() }).Fit(data, work);

        var subject = new ObservationSubject(data, Distance.Scaling, work, Projection);
        WarnIfSlow(data.RowCount, subject.Space.Width, work);
        Dendrogram shape = data is { Frequencies: not null, CountedRows: <= Copies.Few }
            ? CopiedRowsTree.Of(data, rows =>
                Merge(new ObservationSubject(rows, Distance.Scaling, work, Projection), work)
            )
            : Merge(subject, work);
        CountedOnce.Warn(data, "The suggested number of clusters", work);
        if (!Distance.IsCodedEuclidean)
        {
            PointDistances distances = Distance.Place(subject.Placed!, subject.Placed!, subject.Space, work);
            return new Hierarchy(subject, this, shape, MetricCount.Suggest(shape, distances, subject.Placed!, work));
        }

        Suggestion suggestion = Suggestion.ByIndexFromFinest(
            shape,
            "Calinski-Harabasz index",
            finest =>
                CentresOfCuts(subject, shape, finest, work)
                    .Select(centres => centres.CalinskiHarabasz(data.CountedRows)),
            data.Frequencies
        );
        return new Hierarchy(subject, this, shape, suggestion);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        ProximityMatrix matrix = matrices[0];
        StoredDissimilarities dissimilarities = matrix.ToDissimilarities(work);
        Dendrogram shape = Agglomeration.Of(dissimilarities, Linkage, matrix.Weights, work);
        var subject = new BareSubject(ClusterKind.Observation, matrix.Items, matrix.Origin)
        {
            Frequencies = matrix.Frequencies,
        };
        if (!matrix.WeightsAreFrequencies)
            CountedOnce.Warn(matrix.Weights, "The suggested number of clusters", work);
        return new Hierarchy(
            subject,
            this,
            shape,
            Suggestion.BySilhouette(shape, dissimilarities, work, matrix.Frequencies)
        )
        {
            Stored = dissimilarities,
        };
    }

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Hierarchy { Kind: ClusterKind.Observation, Leaves: null }
        && (Distance is null) == (result.Subject is BareSubject);

    internal override Dissimilarities? DissimilaritiesOf(ClusterSubject subject, Work work) =>
        subject is ObservationSubject { Data: not null } rows ? Distance?.Place(rows.Placed!, rows.Space, work) : null;

    internal override ICuttable Refit(Dataset sample, Work work) =>
        Merge(new ObservationSubject(sample, Distance!.Scaling, work, Projection?.Refit(sample, work)), work);

    /// <summary>From the finest cut down to two clusters. Only the finest visits the rows.</summary>
    private static IEnumerable<Centres> CentresOfCuts(
        ObservationSubject subject,
        Dendrogram tree,
        int finest,
        Work work
    )
    {
        var grouping = new Grouping(tree.Cut(finest));
        Centres centres = Centres.Of(subject.Placed!, subject.Space, grouping, work);
        int[] clusterOfPiece = Vectors.Sequence(finest);
        int ClusterOf(int node) => clusterOfPiece[grouping.ClusterOf[tree.LeavesOf(node)[0]]];
        for (int count = finest; count > 1; count--)
        {
            yield return centres;
            MergeStep step = tree.Steps[tree.LeafCount - count];
            int[] parents = Vectors.Sequence(count);
            parents[ClusterOf(step.Second)] = ClusterOf(step.First);
            Grouping.Renumber(parents);
            centres = centres.Coarsen(parents, count - 1);
            clusterOfPiece = Rows.Take(parents, clusterOfPiece);
        }
    }

    private void WarnIfSlow(int rows, int width, Work work)
    {
        if (Linkage == Linkage.Single && Distance!.IsCodedEuclidean && EuclideanSpanningTree.Suits(rows, width))
            return;
        // A table that does not fit is refused next, and its time does not matter.
        double seconds = (double)rows * rows * (SecondsPerPair + (SecondsPerColumn * width));
        if (seconds > SecondsWorthWarning && MemoryBudget.Fits((double)sizeof(double) * rows * width))
            work.Warn(
                $"This tree's time is quadratic in rows, and on these {rows:N0} it may take minutes or more. "
                    + "-Method Birch builds Ward's tree of a million rows in seconds."
            );
    }

    private Dendrogram Merge(ObservationSubject subject, Work work)
    {
        PointDistances distances = Distance!.Place(subject.Placed!, subject.Space, work);
        double[]? weights = subject.Data!.Weights;
        if (Linkage.UsesCentres() && distances.IsEuclidean)
            return Agglomeration.Of(new CentreCriterion(distances, Linkage, weights, work), Linkage, work);
        if (Linkage.UsesCentres())
            work.Warn(
                $"{Linkage} linkage is defined for Euclidean distances, and treats these {Distance.Metric} "
                    + "distances as such. -Linkage Average makes no such assumption."
            );
        return Agglomeration.Of(distances, Linkage, weights, work);
    }
}
