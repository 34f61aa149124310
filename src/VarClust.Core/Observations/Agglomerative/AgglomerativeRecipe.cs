using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Distances;
using VarClust.Results;

namespace VarClust.Observations.Agglomerative;

/// <param name="Linkage">How clusters are compared.</param>
/// <param name="Distance">How rows are compared; null when a matrix was given.</param>
internal sealed record AgglomerativeRecipe(Linkage Linkage, DistanceOptions? Distance) : Recipe
{
    internal override string Name => Linkage.ToString();

    internal override string Explanation =>
        $"Every row starts as a cluster of its own, and rows are compared by {(Distance is null ? "the given matrix" : $"their {Distance.Metric} distance")}. "
        + $"At every step the two clusters that are closest under {Linkage} linkage are merged, and that distance is the height.";

    public Hierarchy Fit(Dataset data, Work work)
    {
        var subject = new ObservationSubject(data, !Distance!.NoScale, work);
        Dendrogram shape = Merge(subject, work);
        return new Hierarchy(
            subject,
            this,
            shape,
            Suggestion.ByIndex(shape, "Calinski-Harabasz index", cuts =>
                subject.CentresOf(cuts, work).Select(centres => centres?.CalinskiHarabasz(data.RowCount))
            )
        );
    }

    public Hierarchy Fit(ProximityMatrix matrix, Work work)
    {
        StoredDissimilarities dissimilarities = matrix.ToDissimilarities(work);
        Dendrogram shape = Agglomeration.Of(dissimilarities, Linkage, matrix.Weights, work);
        var subject = new BareSubject(ClusterKind.Observation, matrix.Items, matrix.Origin);
        return new Hierarchy(subject, this, shape, Suggestion.BySilhouette(shape, dissimilarities, work))
        {
            Stored = dissimilarities,
        };
    }

    internal override Dissimilarities? DissimilaritiesOf(ClusterSubject subject, Work work) =>
        subject is ObservationSubject { Data: not null } rows ? Distance?.Place(rows.Data!, rows.Coding, work) : null;

    internal override ICuttable Refit(Dataset sample, Work work) =>
        Merge(new ObservationSubject(sample, !Distance!.NoScale, work), work);

    private Dendrogram Merge(ObservationSubject subject, Work work)
    {
        PointDistances distances = Distance!.Place(subject.Data!, subject.Coding, work);
        double[]? weights = subject.Data!.Weights;
        if (Linkage.UsesCentres() && distances.IsEuclidean)
            return Agglomeration.Of(new CentreCriterion(distances, Linkage, weights, work), Linkage, work);
        if (Linkage.UsesCentres())
            work.Warn(
                $"{Linkage} linkage is defined for Euclidean distances, and treats these {Distance.Metric} distances as such. -Linkage Average makes no such assumption."
            );
        return Agglomeration.Of(distances, Linkage, weights, work);
    }
}
