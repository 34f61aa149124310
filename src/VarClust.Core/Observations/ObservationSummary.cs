using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Observations;

internal sealed class ObservationSummary : PartitionSummary
{
    private readonly int _rowCount;
    private readonly Lazy<(Coding Coding, Centres? Centres)> _described;

    public ObservationSummary(ObservationSubject subject, Grouping grouping, string[]? rules, Work work)
    {
        Centres = subject.CentresOf(grouping, work);
        ExplainedInertia = Centres?.ExplainedInertia;

        // Clusters on scores or axes are told by the table's own columns, as long as the rows are there.
        _rowCount = subject.CountedItems;
        _described = new(() =>
            subject.Data is { } data && data != subject.Placed
                ? (subject.Coding, Centres.Of(data, subject.Coding, grouping, new Work()))
                : (subject.Space, Centres)
        );

        var clusters = new Cluster[grouping.Count];
        for (int cluster = 0; cluster < clusters.Length; cluster++)
        {
            int index = cluster;
            clusters[cluster] = new ObservationCluster(subject, grouping, cluster)
            {
                Inertia = Centres?.Inertias[cluster],
                Describe = Centres is null ? null : () => Traits.Describe(TraitsOf(index), grouping.Count),
                Rule = rules?[cluster],
            };
        }

        Clusters = clusters.AsReadOnly();
    }

    public Centres? Centres { get; }

    public override double[][]? CentrePoints => Centres?.Points;

    public override IReadOnlyList<Cluster> Clusters { get; }

    public override double? ExplainedInertia { get; }

    public Trait[] TraitsOf(int cluster) =>
        _described.Value is (Coding coding, { } centres) ? Traits.Of(coding, centres, cluster, _rowCount) : [];

    public override IEnumerable<object> MemberRows(int cluster) =>
        Clusters[cluster].Members.Select(name => new ObservationMember(name, cluster + 1));
}
