namespace VarClust.IO.Kinds;

/// <summary>Every kind of result.</summary>
internal static class ResultKinds
{
    private static readonly Entry[] All =
    [
        Entry.For<Hierarchy>(tree => new HierarchyKind(tree)),
        Entry.For<DivisiveTree>(tree => new DivisiveTreeKind(tree)),
        Entry.For<Partition>(partition => new PartitionKind(partition)),
    ];

    public static Type[] Types => Array.ConvertAll(All, entry => entry.Type);

    public static ResultKind Of(AnalysisResult result) =>
        All.Single(entry => entry.Type == result.GetType()).Wrap(result);

    public static TreeKind OfTree(ClusterTree tree) => (TreeKind)Of(tree);

    private sealed record Entry(Type Type, Func<AnalysisResult, ResultKind> Wrap)
    {
        public static Entry For<T>(Func<T, ResultKind> wrap)
            where T : AnalysisResult => new(typeof(T), result => wrap((T)result));
    }
}
