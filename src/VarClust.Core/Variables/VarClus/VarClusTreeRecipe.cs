using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>
/// VARCLUS with nested clusters. It goes on to single variables, and the rule gives the suggested count.
/// </summary>
internal sealed record VarClusTreeRecipe(StoppingRule Rule) : VariableTreeRecipe
{
    // A gain below this share of the homogeneity is rounding.
    private const double NegligibleGain = 1e-11;

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.VarClus),
        SavedName = "VarClusTree",
        Makes = Product.VariableTree,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = StoppingOptions.All,
        Factory = values => new VarClusTreeRecipe(StoppingOptions.ToRule(values)),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options => StoppingOptions.Of(Rule);

    internal override string Explanation =>
        "All variables start in one cluster, and the cluster that is furthest from having a single dimension is split "
        + "along its two rotated principal components. Its variables then move between the halves while that raises "
        + "their homogeneity, and the gain is the height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        VariableSpace space = subject.GetSpace(work);
        VariableSubject.RequireCount(Rule.ClusterCount ?? 1, space.VariableCount);
        List<int[]> members = [Vectors.Sequence(space.VariableCount)];
        Block whole = space.Create(members[0], VariableSpace.VectorTolerance);
        List<ClusterShape> shapes = [new(space.VariableCount, whole, space.QuantifiedSecondValue(whole))];
        var steps = new MergeStep[space.VariableCount - 1];
        int? stoppedAt = null;
        bool splitByChance = false;
        work.Begin("Splitting clusters", steps.Length);
        for (int step = steps.Length - 1; step >= 0; step--)
        {
            int chosen = stoppedAt is null ? Rule.Choose(shapes) : -1;
            if (chosen < 0)
            {
                stoppedAt ??= shapes.Count;
                chosen = StoppingRule.Widest(shapes);
            }
            else if (!splitByChance)
            {
                splitByChance = Rule.MaySplitByChance(shapes[chosen], subject, work);
            }

            (Half kept, Half parted) = Split(space, members[chosen], shapes[chosen], work);
            double homogeneity = kept.Shape.Homogeneity + parted.Shape.Homogeneity;
            double gain = homogeneity - shapes[chosen].Homogeneity;
            double height = gain > NegligibleGain * homogeneity ? gain : 0;

            (members[chosen], shapes[chosen]) = kept;
            members.Add(parted.Members);
            shapes.Add(parted.Shape);
            steps[step] = new(members[chosen][0], members[^1][0], height, height);
            work.Advance();
        }

        int count = stoppedAt ?? shapes.Count;
        return new Hierarchy(
            subject,
            this,
            Dendrogram.FromLeaves(steps),
            new(count, Rule.Reason(count, splitByChance))
        );
    }

    private static (Half Kept, Half Parted) Split(VariableSpace space, int[] members, ClusterShape shape, Work work)
    {
        // No split of copies gains anything, so the tie goes to the first.
        if (shape.Size - shape.Homogeneity <= NegligibleGain * shape.Size)
            return (
                new(members[..1], ClusterShape.OfCopies(1)),
                new(members[1..], ClusterShape.OfCopies(shape.Size - 1))
            );

        var halves = new Reassignment(space, members, RotatedSplit.Of(space, members), work);
        halves.LimitEigenvalues(shape.Homogeneity);
        halves.Converge(RotatedSplit.MostRoundsByLoading, RotatedSplit.MostIterations);
        return (new(halves.MembersOf(0), halves.ShapeOf(0)), new(halves.MembersOf(1), halves.ShapeOf(1)));
    }

    private readonly record struct Half(int[] Members, ClusterShape Shape);
}
