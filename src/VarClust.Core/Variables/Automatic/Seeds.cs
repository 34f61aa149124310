using VarClust.Groupings;
using VarClust.Linkages;

namespace VarClust.Variables.Automatic;

/// <summary>
/// First guesses at groups: in Ward's tree of the variables that have none yet, the nodes that are unidimensional and
/// give the largest total evidence.
/// </summary>
internal sealed class Seeds(Links links, Evidence evidence, Work work)
{
    /// <summary>The tree needs all pairs of its coded columns, so it takes no more of them than this.</summary>
    public const int MostColumns = 2000;

    // A node is seldom exactly a group, so a seed pays only part of the penalty that its settled group must pay.
    private const double ShareOfPenalty = 0.7;

    // A large node is tried only if it has grown by this factor since the last that was; settling mends the rest.
    private const int LargeNode = 50;
    private const double LeastGrowth = 1.1;

    /// <summary>Among all these variables, or among an even sample of them if they are too many.</summary>
    public List<int[]> InSample(int[] lone)
    {
        int step = (int)Math.Ceiling(links.Layout.ColumnsOf(lone).Length / (double)MostColumns);
        return Among([.. lone.Where((_, index) => index % step == 0)], lone.Length);
    }

    /// <summary>Among those with the strongest links, which finds the small groups that a sample misses.</summary>
    public List<int[]> AmongStrongest(int[] lone)
    {
        double[] strengths = links.StrongestAmong(lone, work);
        List<int> chosen = [];
        int columns = 0;
        foreach (int index in SortedOrder.Of(strengths).Reverse())
        {
            columns += links.Layout.WidthOf(lone[index]);
            if (columns > MostColumns && chosen.Count >= 2)
                break;
            chosen.Add(lone[index]);
        }

        return Among([.. chosen.Order()], lone.Length);
    }

    private static bool[] NodesWorthTrying(Dendrogram tree)
    {
        bool[] isTried = new bool[tree.Root + 1];
        int[] largestTried = new int[tree.Root + 1];
        for (int node = tree.LeafCount; node <= tree.Root; node++)
        {
            MergeStep step = tree.StepOf(node);
            int below = Math.Max(largestTried[step.First], largestTried[step.Second]);
            int size = tree.SizeOf(node);
            isTried[node] = size <= LargeNode || size >= LeastGrowth * below || node == tree.Root;
            largestTried[node] = isTried[node] ? size : below;
        }

        return isTried;
    }

    private List<int[]> Among(int[] variables, int pool)
    {
        if (variables.Length < 2)
            return [];

        StoredLinks near = links.Among(variables, work);
        Dendrogram tree = Agglomeration.Of(
            new Unrelatedness(near, evidence),
            Linkage.Ward,
            null,
            work.Nested(work.Threads)
        );
        bool[] isTried = NodesWorthTrying(tree);
        var groups = new Group?[tree.Root + 1];
        work.For(groups.Length, node =>
            groups[node] = isTried[node] ? new Group(near, [.. tree.LeavesOf(node).ToArray().Order()]) : null
        );

        double[] bestTotal = new double[groups.Length];
        bool[] beatsItsParts = new bool[groups.Length];
        for (int node = tree.LeafCount; node <= tree.Root; node++)
        {
            work.Check();
            MergeStep step = tree.StepOf(node);
            bestTotal[node] = bestTotal[step.First] + bestTotal[step.Second];
            if (groups[node] is not { } group)
                continue;

            double own =
                evidence.For(group, near.Layout) - (ShareOfPenalty * Evidence.PenaltyOfPicking(group.Size, pool));
            beatsItsParts[node] = own > bestTotal[node] && group.IsUnidimensional(evidence.Freedom);
            if (beatsItsParts[node])
                bestTotal[node] = own;
        }

        near.Release();
        return [.. Topmost(tree, beatsItsParts).Select(node => Rows.Take(variables, groups[node]!.Members))];
    }

    private static IEnumerable<int> Topmost(Dendrogram tree, bool[] isChosen)
    {
        var open = new Stack<int>([tree.Root]);
        while (open.TryPop(out int node))
        {
            if (isChosen[node])
            {
                yield return node;
            }
            else if (node >= tree.LeafCount)
            {
                open.Push(tree.StepOf(node).Second);
                open.Push(tree.StepOf(node).First);
            }
        }
    }

    /// <summary>
    /// √(1 − r²), where the r² of categories is less what their further parameters explain by chance.
    /// </summary>
    private sealed class Unrelatedness(StoredLinks links, Evidence evidence) : Dissimilarities
    {
        private readonly int[] _parameters = Array.ConvertAll(links.Layout.Variables, Evidence.ParameterCount);

        public override int Count => links.VariableCount;

        [MethodImpl(Compile.Hot)]
        public override void Row(int item, Span<double> destination)
        {
            links.SumSquares(item, destination);
            for (int other = 0; other < destination.Length; other++)
            {
                double byChance = (((double)_parameters[item] * _parameters[other]) - 1) / evidence.RowCount;
                double squared = Math.Clamp(destination[other] - byChance, 0, 1);
                destination[other] = Math.Sqrt(1 - squared);
            }

            destination[item] = 0;
        }
    }
}
