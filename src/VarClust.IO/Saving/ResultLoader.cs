using VarClust.Maps;
using VarClust.Observations.Agglomerative;
using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Rebuilds a tree or partition from its saved form, checking everything that later steps rely on.</summary>
internal sealed class ResultLoader(SavedResult saved, Work work)
{
    private readonly Recipe _recipe = LoadRecipe(saved);

    public static ClusterResult LoadTree(byte[] json, Work work) =>
        new ResultLoader(ResultJson.Parse<SavedResult>(json), work).Load(isPartition: false);

    public static ClusterResult LoadPartition(byte[] json, Work work) =>
        new ResultLoader(ResultJson.Parse<SavedResult>(json), work).Load(isPartition: true);

    private static Recipe LoadRecipe(SavedResult saved)
    {
        Recipe recipe = SavedOptions.Load(saved.Options) with { Projection = ProjectionFormat.Load(saved) };
        return recipe is AgglomerativeRecipe { Distance: { } distance } rows && saved.RevisedDistances != true
            ? rows with
            {
                Distance = distance with { IsFirstEdition = true },
            }
            : recipe;
    }

    private ClusterResult Load(bool isPartition)
    {
        // A column of equal counts is part of every row's profile.
        bool mayHaveConstants =
            _recipe.Projection is AxisProjection { Map.Method: MapMethod.Correspondence }
            || _recipe is AgglomerativeRecipe { Distance.KeptConstants: not KeptConstants.None };
        ClusterSubject subject = new SubjectLoader(saved, mayHaveConstants, work)
        {
            Projection = _recipe.Projection,
        }.Load();

        ClusterTree? tree = RebuildTree(subject);
        ClusterResult? result = isPartition ? PartitionFormat.WithNames(saved, RebuildPartition(subject, tree)) : tree;
        Check(result is not null, nameof(saved.Type));
        Check(_recipe.CouldHaveMade(tree ?? result), nameof(saved.Options));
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
}
