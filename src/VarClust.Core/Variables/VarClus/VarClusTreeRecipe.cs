using VarClust.Groupings;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>VARCLUS with nested clusters. The tree goes on to single variables, and the stopping rule gives its suggested count.</summary>
internal sealed record VarClusTreeRecipe(StoppingRule Rule) : VariableRecipe
{
    internal override string Name => nameof(VariableMethod.VarClus);

    internal override string Explanation =>
        "All variables start in one cluster, and the cluster that is furthest from having a single dimension is split along its two rotated principal components. "
        + "Its variables then move between the halves while that raises their homogeneity, and the gain is the height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        VariableSpace space = subject.GetSpace(work);
        VariableSubject.RequireCount(Rule.ClusterCount ?? 1, space.VariableCount);
        List<int[]> members = [Vectors.Sequence(space.VariableCount)];
        Block whole = space.Create(members[0], VariableSpace.VectorTolerance);
        List<ClusterShape> shapes = [new(space.VariableCount, whole.TopEigenvalue, space.SecondValue(whole))];
        var steps = new MergeStep[space.VariableCount - 1];
        int? stoppedAt = null;
        work.Begin("Splitting clusters", steps.Length);
        for (int step = steps.Length - 1; step >= 0; step--)
        {
            int chosen = stoppedAt is null ? Rule.Choose(shapes) : -1;
            if (chosen < 0)
                (stoppedAt, chosen) = (stoppedAt ?? shapes.Count, StoppingRule.Widest(shapes));

            var halves = new Reassignment(space, members[chosen], RotatedSplit.Of(space, members[chosen]), work);
            halves.Converge(RotatedSplit.MostRoundsByLoading, RotatedSplit.MostIterations);
            ClusterShape Shape(int half) =>
                new(halves.SizeOf(half), halves.Blocks[half].TopEigenvalue, halves.SecondValue(half));
            double gain = halves.Homogeneity - shapes[chosen].Homogeneity,
                height = gain > 1e-11 * halves.Homogeneity ? gain : 0;
            (members[chosen], shapes[chosen]) = (halves.MembersOf(0), Shape(0));
            members.Add(halves.MembersOf(1));
            shapes.Add(Shape(1));
            steps[step] = new(members[chosen][0], members[^1][0], height, height);
            work.Advance();
        }

        int count = stoppedAt ?? shapes.Count;
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), new(count, Rule.Reason(count)));
    }
}
