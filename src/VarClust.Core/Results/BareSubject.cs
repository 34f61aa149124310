using VarClust.Groupings;

namespace VarClust.Results;

/// <summary>Items of which only the names, and perhaps the dissimilarities, are known.</summary>
internal sealed class BareSubject(ClusterKind kind, LabelList items, TableOrigin origin)
    : ClusterSubject(kind, items, origin, null)
{
    public override Coding? Coding => null;

    public override PartitionSummary Describe(Grouping grouping, Work work) => new Summary(this, grouping);

    public override Dissimilarities? DefaultDissimilarities(Work work) => null;

    private sealed class Summary(BareSubject subject, Grouping grouping) : PartitionSummary
    {
        public override IReadOnlyList<Cluster> Clusters { get; } =
            Array
                .ConvertAll<int, Cluster>(Vectors.Sequence(grouping.Count), cluster =>
                    subject.Kind == ClusterKind.Variable
                        ? new VariableCluster(subject.Items, grouping, cluster)
                        : new ObservationCluster(subject.Items, grouping, cluster)
                )
                .AsReadOnly();

        public override IEnumerable<object> MemberRows(int cluster) =>
            Clusters[cluster]
                .Members.Select<string, object>(name =>
                    subject.Kind == ClusterKind.Variable
                        ? new VariableMember(name, cluster + 1)
                        : new ObservationMember(name, cluster + 1)
                );
    }
}
