using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Observations;

internal sealed class ObservationSummary : PartitionSummary
{
    public ObservationSummary(ObservationSubject subject, Grouping grouping, string[]? rules, Work work)
    {
        Centres = subject.CentresOf(grouping, work);
        ExplainedInertia = Centres?.ExplainedInertia;

        var clusters = new Cluster[grouping.Count];
        for (int cluster = 0; cluster < clusters.Length; cluster++)
        {
            clusters[cluster] = new ObservationCluster(subject, grouping, cluster)
            {
                Inertia = Centres?.Inertias[cluster],
                Rule = rules?[cluster],
            };
        }

        Clusters = clusters.AsReadOnly();
    }

    public Centres? Centres { get; }

    public override double[][]? CentrePoints => Centres?.Points;

    public override IReadOnlyList<Cluster> Clusters { get; }

    public override double? ExplainedInertia { get; }

    public override IEnumerable<object> MemberRows(int cluster) =>
        Clusters[cluster].Members.Select(name => new ObservationMember(name, cluster + 1));
}
