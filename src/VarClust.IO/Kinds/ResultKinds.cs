using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

/// <summary>Every kind of result. A file can pick only from this list: no type is made from a name in it.</summary>
internal static class ResultKinds
{
    private static readonly Entry[] All =
    [
        Entry.For<Hierarchy>("Hierarchy", tree => new HierarchyKind(tree), ResultLoader.LoadTree),
        Entry.For<DivisiveTree>("DivisiveTree", tree => new DivisiveTreeKind(tree), ResultLoader.LoadTree),
        Entry.For<Partition>("Partition", partition => new PartitionKind(partition), ResultLoader.LoadPartition),
        Entry.For<FactorMap>("FactorMap", map => new FactorMapKind(map), MapFormat.Load),
        Entry.For<TableSummary>("TableSummary", summary => new TableSummaryKind(summary), SummaryFormat.Load),
    ];

    /// <summary>Rebuilds a result from a file's content, which is UTF-8 in the current format.</summary>
    public delegate AnalysisResult Loader(byte[] json, Work work);

    public static Type[] Types => Array.ConvertAll(All, entry => entry.Type);

    public static ResultKind Of(AnalysisResult result) => EntryOf(result).Wrap(result);

    public static TreeKind OfTree(ClusterTree tree) => (TreeKind)Of(tree);

    public static Entry? SavedAs(string? savedType) =>
        Array.Find(All, entry => entry.SavedType.Equals(savedType, StringComparison.OrdinalIgnoreCase));

    public static object Save(AnalysisResult result, bool includeData, Work work) =>
        Of(result).Save(EntryOf(result).SavedType, includeData, work);

    private static Entry EntryOf(AnalysisResult result) => All.Single(entry => entry.Type == result.GetType());

    /// <param name="Type">The result's class.</param>
    /// <param name="SavedType">Its Type in a file, which never changes.</param>
    /// <param name="Wrap">Gives the object that saves, draws and reports one result.</param>
    /// <param name="Load">Reads what that object saved.</param>
    public sealed record Entry(Type Type, string SavedType, Func<AnalysisResult, ResultKind> Wrap, Loader Load)
    {
        public static Entry For<T>(string savedType, Func<T, ResultKind> wrap, Loader load)
            where T : AnalysisResult => new(typeof(T), savedType, result => wrap((T)result), load);
    }
}
