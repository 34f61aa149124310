using VarClust.Groupings;
using VarClust.Observations.Distances;
using VarClust.Results;

namespace VarClust.Observations;

/// <summary>The rows of a table, in the coded space that all row methods share.</summary>
internal sealed class ObservationSubject : ClusterSubject
{
    public ObservationSubject(Dataset data, Scaling scaling, Work work)
        : base(ClusterKind.Observation, data.RowLabels, data.Origin, data) =>
        Coding = Coding.ForRows(data, scaling, work);

    /// <summary>Rows that are gone, but for the centres of one fine partition of them.</summary>
    public ObservationSubject(LabelList items, TableOrigin origin, Coding coding, Grouping finest, Centres centres)
        : base(ClusterKind.Observation, items, origin, null)
    {
        Coding = coding;
        Kept = (finest, centres);
    }

    public override Coding Coding { get; }

    public (Grouping Finest, Centres Centres)? Kept { get; }

    /// <summary>Null when the rows are gone and the partition is finer than what was kept of them.</summary>
    public Centres? CentresOf(Grouping grouping, Work work)
    {
        if (Kept is not (Grouping finest, Centres centres))
            return Centres.Of(Data!, Coding, grouping, work);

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
        Data is null ? null : new DistanceOptions().Place(Data, Coding, work);
}
