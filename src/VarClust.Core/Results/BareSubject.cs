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
        private bool OfVariables => subject.Kind == ClusterKind.Variable;

        public override IReadOnlyList<Cluster> Clusters =>
            field ??= Array.ConvertAll(Vectors.Sequence(grouping.Count), NewCluster).AsReadOnly();

        public override IEnumerable<object> MemberRows(int cluster) =>
            Clusters[cluster].Members.Select(name => NewMember(name, cluster + 1));

        private Cluster NewCluster(int index) =>
            OfVariables
                ? new VariableCluster(subject.Items, grouping, index)
                : new ObservationCluster(subject, grouping, index);

        private object NewMember(string name, int cluster) =>
            OfVariables
                ? new VariableMember(name, cluster) { Peers = subject.Items }
                : new ObservationMember(name, cluster);
    }
}
