using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Results;
using VarClust.Validation.Consensus;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.KMeans;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Rebuilds a tree or partition from its saved form, checking everything that later steps rely on.</summary>
internal sealed class ResultLoader(SavedResult saved, Work work)
{
    private readonly LabelList _items = CheckedLabels(saved.Labels, nameof(saved.Labels));
    private readonly Recipe _recipe = saved.Options;

    public static ClusterResult LoadTree(byte[] json, Work work) =>
        new ResultLoader(ResultJson.Parse<SavedResult>(json), work).Load(isPartition: false);

    public static ClusterResult LoadPartition(byte[] json, Work work) =>
        new ResultLoader(ResultJson.Parse<SavedResult>(json), work).Load(isPartition: true);

    private ClusterResult Load(bool isPartition)
    {
        ClusterSubject subject = new SubjectLoader(saved, work).Load();
        Check(SuitsRecipe(subject), nameof(saved.Options));
        ClusterTree? tree = RebuildTree(subject);
        ClusterResult? result = isPartition ? RebuildPartition(subject, tree) : tree;
        Check(result is not null, nameof(saved.Type));
        return result;
    }

    // A partition's file has the parts of the tree that it was cut from, but does not name that tree's type.
    private ClusterTree? RebuildTree(ClusterSubject subject)
    {
        StoredDissimilarities? stored = RebuildDissimilarities();
        if (saved.Merges is not null)
            return HierarchyFormat.Load(saved, subject, _recipe, stored);
        if (saved.Splits is not null)
            return DivisiveFormat.Load(saved, subject, _recipe);
        return null;
    }

    private Partition RebuildPartition(ClusterSubject subject, ClusterTree? tree) =>
        tree is null ? PartitionFormat.Load(saved, subject, _recipe, work) : PartitionFormat.LoadCut(saved, tree, work);

    private StoredDissimilarities? RebuildDissimilarities()
    {
        if (saved.Dissimilarities is not { } triangle)
            return null;

        Matrix<double> values = MatrixFormat.Symmetric(
            triangle,
            saved.Labels.Length,
            LargestHeight,
            nameof(saved.Dissimilarities)
        );
        return new(values, saved.DissimilaritiesAreAngles ?? false);
    }

    private bool SuitsRecipe(ClusterSubject subject) =>
        saved.Options switch
        {
            ConsensusRecipe consensus => saved.Merges is not null
                && consensus.Partitions.Length > 0
                && consensus.Partitions.All(labels => labels.Length == _items.Count),
            AboveClustersRecipe above => subject is VariableSubject
                && saved.Merges is not null
                && above.Leaves.SequenceEqual(saved.LeafOfItem ?? []),
            VariableRecipe => subject.Kind == ClusterKind.Variable
                && saved.Merges is not null
                && saved.LeafOfItem is null,
            AgglomerativeRecipe rows => subject.Kind == ClusterKind.Observation
                && saved.Merges is not null
                && saved.LeafOfItem is null
                && rows.Linkage != Linkage.Joint
                && (rows.Distance is null) == (subject is BareSubject)
                && rows.Distance?.Power is null or (>= 0.1 and <= 100),
            DivisiveRecipe divisive => subject is ObservationSubject
                && saved is { Splits: not null, Merges: null }
                && divisive.MinimumSize > 0,
            _ when saved.Merges is not null || saved.Splits is not null => false,
            RowKMeansRecipe means => subject is ObservationSubject && means.StartCount > 0,
            VariableKMeansRecipe means => subject is VariableSubject
                && (
                    means.Initial is null
                        ? means.StartCount > 0
                        : LoadGrouping(means.Initial, nameof(means.Initial), inOrder: false).Count == means.ClusterCount
                ),
            _ => subject is VariableSubject,
        };

    private Grouping LoadGrouping(int[]? labels, string member, bool inOrder = true)
    {
        Check(labels?.Length == _items.Count && labels.All(label => label >= 0 && label < _items.Count), member);
        var grouping = new Grouping(labels);
        Check(inOrder ? grouping.ClusterOf.SequenceEqual(labels!) : grouping.Count == labels!.Max() + 1, member);
        return grouping;
    }
}
