using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>The homogeneity tree whose leaves are the clusters of a partition. It needs no table of all pairs of variables.</summary>
/// <param name="Leaves">Each variable's cluster.</param>
internal sealed record AboveClustersRecipe(int[] Leaves) : VariableRecipe
{
    internal override string Name => nameof(VariableMethod.Homogeneity);

    internal override string Explanation =>
        "The leaves are the clusters of a given partition, each summed up by its first principal component. "
        + "At every step the two clusters whose union loses the least homogeneity are merged, and that loss is the height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        var leaves = new Grouping(Leaves);
        if (leaves.Count < 2)
            throw ClusterException.BadArgument(
                "TooFewClusters",
                "A tree above a partition needs at least two clusters."
            );

        var criterion = new Criterion(subject.GetSpace(work), leaves, work);
        MergeStep[] steps = Array.ConvertAll(MergeLoop.Run(criterion, work), step =>
            step with
            {
                Height = Math.Max(0, -step.Criterion),
                Criterion = Math.Max(0, -step.Criterion),
            }
        );
        Suggestion suggestion =
            criterion.UnidimensionalCount > leaves.Count
                ? new(leaves.Count, "the leaves, since some already have a second eigenvalue above 1")
                : new(criterion.UnidimensionalCount, HomogeneityRecipe.SuggestionReason);
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion) { Leaves = leaves };
    }

    private sealed class Criterion : GainCriterion
    {
        private readonly VariableSpace _space;
        private readonly Block[] _blocks;
        private bool _isSettled;

        public Criterion(VariableSpace space, Grouping leaves, Work work)
            : base(leaves.Count, work)
        {
            (_space, _blocks) = (space, new Block[leaves.Count]);
            work.For(leaves.Count, leaf =>
                _blocks[leaf] = space.Settle(space.Create(leaves.Members(leaf), VariableSpace.ValueTolerance))
            );
            _isSettled = Array.Exists(_blocks, block => VariableSubject.ExceedsOne(space.SecondValue(block)));
            UnidimensionalCount = leaves.Count + (_isSettled ? 1 : 0);
        }

        public int UnidimensionalCount { get; private set; }

        protected override double Gain(int first, int second) =>
            Union(first, second).TopEigenvalue - _blocks[first].TopEigenvalue - _blocks[second].TopEigenvalue;

        protected override void Join(int low, int high)
        {
            _blocks[low] = _space.Settle(Union(low, high));
            _isSettled = _isSettled || VariableSubject.ExceedsOne(_space.SecondValue(_blocks[low]));
            UnidimensionalCount -= _isSettled ? 0 : 1;
        }

        protected override int GainsPerPiece(int slot) => 4;

        private Block Union(int first, int second) =>
            _space.Join(_blocks[first], _blocks[second], VariableSpace.ValueTolerance);
    }
}
