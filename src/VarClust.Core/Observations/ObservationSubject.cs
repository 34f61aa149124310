using VarClust.Groupings;
using VarClust.Observations.Distances;
using VarClust.Results;

namespace VarClust.Observations;

/// <summary>The rows of a table, in the coded space that all row methods share.</summary>
internal sealed class ObservationSubject : ClusterSubject
{
    /// <param name="data">The table.</param>
    /// <param name="scaling">How much each column weighs. A projection's coordinates are never rescaled.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="projection">What the rows are clustered on, if not on their columns.</param>
    public ObservationSubject(Dataset data, Scaling scaling, Work work, Projection? projection = null)
        : base(ClusterKind.Observation, data.RowLabels, OriginOf(data, projection), data)
    {
        Placed = projection?.Apply(data, work) ?? data;
        Space = Coding.ForRows(Placed, projection is null ? scaling : Scaling.OwnUnits, work);
        Coding = projection is null ? Space : Coding.ForRows(data.With(MissingAction.Impute), Scaling.Standard, work);
    }

    /// <summary>Rows that are gone, but for the centres of one fine partition of them.</summary>
    public ObservationSubject(
        LabelList items,
        TableOrigin origin,
        Coding coding,
        Coding space,
        Grouping finest,
        Centres centres
    )
        : base(ClusterKind.Observation, items, origin, null)
    {
        Coding = coding;
        Space = space;
        Kept = (finest, centres);
    }

    /// <summary>Of the table's own columns.</summary>
    public override Coding Coding { get; }

    /// <summary>
    /// What distances and centres are measured on: the table, or its projection. Null without the rows.
    /// </summary>
    public Dataset? Placed { get; }

    /// <summary>The coding of <see cref="Placed"/>.</summary>
    public Coding Space { get; }

    public (Grouping Finest, Centres Centres)? Kept { get; }

    /// <summary>Null when the rows are gone and the partition is finer than what was kept of them.</summary>
    public Centres? CentresOf(Grouping grouping, Work work)
    {
        if (Kept is not (Grouping finest, Centres centres))
            return Centres.Of(Placed!, Space, grouping, work);

        int[] parents = finest.ClustersIn(grouping);
        bool isCoarser = Enumerable
            .Range(0, Items.Count)
            .All(row => parents[finest.ClusterOf[row]] == grouping.ClusterOf[row]);
        return isCoarser ? centres.Coarsen(parents, grouping.Count) : null;
    }

    /// <summary>For nested partitions, finest first; the rows are read only once.</summary>
    public Centres?[] CentresOf(Grouping[] cuts, Work work)
    {
        var all = new Centres?[cuts.Length];
        for (int level = 0; level < cuts.Length; level++)
        {
            Centres? finer = level > 0 ? all[level - 1] : null;
            all[level] = finer is null
                ? CentresOf(cuts[level], work)
                : finer.Coarsen(cuts[level - 1].ClustersIn(cuts[level]), cuts[level].Count);
        }

        return all;
    }

    public override PartitionSummary Describe(Grouping grouping, Work work) =>
        new ObservationSummary(this, grouping, null, work);

    public override Dissimilarities? DefaultDissimilarities(Work work) =>
        Placed is null ? null : new DistanceOptions().Place(Placed, Space, work);

    private static TableOrigin OriginOf(Dataset data, Projection? projection) =>
        projection?.WithinGroups is { } scales ? data.Origin with { WithinGroups = scales } : data.Origin;
}
