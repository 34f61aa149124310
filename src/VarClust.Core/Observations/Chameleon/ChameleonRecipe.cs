using VarClust.Counts;
using VarClust.Observations.Subclusters;
using VarClust.Results;

namespace VarClust.Observations.Chameleon;

/// <summary>A tree that follows shapes (Karypis, Han and Kumar 1999; Barton, Bruna and Kordik 2019).</summary>
internal sealed record ChameleonRecipe : SubclusterTreeRecipe
{
    public static readonly MethodEntry Entry = EntryOf("Chameleon", _ => new ChameleonRecipe());

    internal override MethodEntry Method => Entry;

    internal override bool AssignsByNeighbours => true;

    internal override string Explanation =>
        "The graph of nearest neighbours is cut into small connected subclusters, which are the leaves. At "
        + "every step the "
        + "two clusters with the most and shortest links, relative to their own, are merged. Specks join at height 0.";

    // An index of inertia would cut a ring into arcs.
    protected override Suggestion Suggest(ObservationSubject subject, SubclusterTree tree, Work work)
    {
        var byHeight = Suggestion.BeforeLargestJump(tree.Shape.Steps, step => step.Height, "height");
        return byHeight.ClusterCount > 1 ? byHeight : base.Suggest(subject, tree, work);
    }

    protected override SubclusterTree Grow(Matrix<double> points, double[] weights, Work work)
    {
        double[][] rows = Array.ConvertAll(Vectors.Sequence(points.Columns), row => Points.At(points, row));
        return ChameleonTree.Grow(rows, weights, work);
    }
}
