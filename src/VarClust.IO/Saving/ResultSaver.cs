using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Spaces;

namespace VarClust.IO.Saving;

/// <summary>Puts a result into its saved form: the rows if asked, or else what stands in for them.</summary>
internal static class ResultSaver
{
    private const int MostCentresKept = 50;

    public static SavedResult Save(ClusterResult result, bool includeData, Work work)
    {
        work.Begin("Saving");
        var partition = result as Partition;
        ClusterTree? tree = result as ClusterTree ?? partition!.Tree;
        ClusterSubject subject = result.Subject;
        SavedType type =
            partition is not null ? SavedType.Partition
            : tree is Hierarchy ? SavedType.Hierarchy
            : SavedType.DivisiveTree;

        // Given distances between rows are the data; those between variables are a summary of it.
        StoredDissimilarities? stored = includeData || result.Kind == ClusterKind.Variable ? result.Stored : null;
        var saved = new SavedResult(
            ResultJson.FormatName,
            ResultJson.FormatVersion,
            type,
            result.Kind,
            result.Method,
            result.Recipe,
            SavedData.Save(subject.Origin),
            [.. subject.Items.All]
        )
        {
            SuggestedClusterCount = tree?.SuggestedClusterCount,
            SuggestionReason = tree?.SuggestionReason,
            Merges = (tree as Hierarchy)
                ?.Shape.Steps.Select(step => new SavedMerge(step.First, step.Second, step.Height, step.Criterion))
                .ToArray(),
            Splits = (tree as DivisiveTree)?.Steps,
            LeafOfItem = (tree as DivisiveTree)?.LeafOfRow ?? (tree as Hierarchy)?.Leaves?.ClusterOf,
            ClusterOfItem = partition?.Grouping.ClusterOf.Select(cluster => cluster + 1).ToArray(),
            Search = partition?.Search,
            Scaled = (subject as ObservationSubject)?.Coding.Scaled,
            Dissimilarities = stored is null ? null : SavedData.LowerTriangle(stored.Values),
            DissimilaritiesAreAngles = stored?.IsAngle,
        };
        if (includeData && subject.Data is not null)
            return saved with { Data = SavedData.Save(subject.Data) };

        saved = saved with { Variables = subject.Coding?.Variables };
        return subject switch
        {
            VariableSubject variables => WithCorrelations(saved, variables.GetSpace(work), work),
            ObservationSubject rows => WithCentres(
                saved,
                rows,
                rows.Kept?.Finest ?? FinestToKeep(tree, partition),
                work
            ),
            _ => saved,
        };
    }

    private static SavedResult WithCorrelations(SavedResult saved, VariableSpace space, Work work)
    {
        if (space is CorrelationSpace dense)
            return saved with
            {
                Correlations = SavedData.LowerTriangle(dense.Correlations),
                IsSemidefinite = space.IsSemidefinite,
            };
        Matrix<double> factor = ((ScoreSpace)space).WithoutRows(work);
        return saved with
        {
            CorrelationFactor = [.. Enumerable.Range(0, factor.Rows).Select(column => factor[column].ToArray())],
        };
    }

    private static SavedResult WithCentres(SavedResult saved, ObservationSubject rows, Grouping finest, Work work) =>
        saved with
        {
            CentreOfItem = finest.ClusterOf,
            Centres = rows.Kept?.Centres ?? rows.CentresOf(finest, work),
        };

    // The centres of a fine cut give those of every coarser one. The finest of all would be the rows themselves.
    private static Grouping FinestToKeep(ClusterTree? tree, Partition? partition) =>
        tree is null
            ? partition!.Grouping
            : new Grouping(
                tree.Cut(
                    tree is DivisiveTree
                        ? tree.LeafCount
                        : Math.Max(
                            Math.Min(MostCentresKept, tree.LeafCount / 2),
                            Math.Max(tree.SuggestedClusterCount, partition?.ClusterCount ?? 1)
                        )
                )
            );
}
