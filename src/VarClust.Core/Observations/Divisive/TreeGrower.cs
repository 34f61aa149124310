namespace VarClust.Observations.Divisive;

/// <summary>
/// DIVCLUS-T (Chavent, Lechevallier, Briant 2007): always splits the leaf whose best question explains the most.
/// </summary>
internal sealed class TreeGrower(SplitTable table, Work work)
{
    // Shares of the inertia that agree to this many decimals tie, and then the older leaf goes first.
    private const int TieDecimals = 13;

    // In rows × variables × coded columns.
    private const long SearchWorthThreads = 20_000;

    private readonly PriorityQueue<(Leaf Leaf, Proposal Best), (double NegatedShare, int Node)> _splittable = new();

    /// <summary>The steps that explain little but the variable that they ask about.</summary>
    public List<int> IdleSteps { get; } = [];

    public (DivisiveStep[] Steps, int[] LeafOfRow) Grow(int leafCount)
    {
        var root = new Leaf(table, 0, 0, table.Data.RowCount);
        var steps = new List<DivisiveStep>();
        int[] leafOfRow = new int[root.Count];
        double total = root.Squares.Sum();
        double inertia = root.Squares[..table.Coding.Width].Sum() / (table.CodedFactor * table.CodedFactor);
        double explained = 0;

        work.Begin("Splitting", Math.Min(leafCount, root.Count));
        if (leafCount > 1)
            Consider(root, total);

        while (steps.Count + 1 < leafCount && _splittable.Count > 0)
        {
            (Leaf leaf, Proposal best) = _splittable.Dequeue();
            if (
                table.Width == table.Coding.Width
                && table.Data is { IsResample: false, Frequencies: null }
                && SplitShares.ExplainsOnlyItself(table, leaf, best, work.Nested(1))
            )
                IdleSteps.Add(steps.Count);

            double between = SplitShares.OfTable(table, leaf, best);
            explained += between;
            steps.Add(new(leaf.Node, best.Question, between / table.TotalWeight, Math.Min(1, explained / inertia)));

            // Step s, counted from 1, makes the nodes 2s − 1 for yes and 2s for no.
            bool goesOn = steps.Count + 1 < leafCount;
            int yesNode = (2 * steps.Count) - 1;
            int firstNo = table.Divide(leaf, best.Question, keepOrders: goesOn, work);
            for (int i = leaf.Start; i < leaf.End; i++)
                leafOfRow[table.Members[i]] = i < firstNo ? yesNode : yesNode + 1;

            if (goesOn)
            {
                foreach (Leaf child in ChildrenOf(leaf, yesNode, firstNo))
                    Consider(child, total);
            }

            work.Advance();
        }

        return ([.. steps], leafOfRow);
    }

    private Leaf[] ChildrenOf(Leaf leaf, int yesNode, int firstNo)
    {
        int[] edges = [leaf.Start, firstNo, leaf.End];
        var children = new Leaf[2];
        work.For(
            children.Length,
            side => children[side] = new Leaf(table, yesNode + side, edges[side], edges[side + 1]),
            leaf.IsWorthThreads
        );
        return children;
    }

    /// <summary>Queues the leaf with its best question, if it has one.</summary>
    private void Consider(Leaf leaf, double total)
    {
        if (leaf.Count < 2L * table.MinimumSize)
            return;

        Proposal[] proposals = [.. BestForEachVariable(leaf).OfType<Proposal>()];
        if (proposals.Length == 0)
            return;

        Proposal best = proposals.Aggregate((leader, next) => next.Merit.Beats(leader.Merit) ? next : leader);
        _splittable.Enqueue((leaf, best), (-Math.Round(best.Merit.Between / total, TieDecimals), leaf.Node));
    }

    private Proposal?[] BestForEachVariable(Leaf leaf)
    {
        int variableCount = table.Orders.Length;
        var proposals = new Proposal?[variableCount];

        // The variables of a batch are binned in one pass over the rows.
        bool usesBins = Bins.AreWorthIt(table, leaf);
        int variablesPerThread = (variableCount + work.Threads - 1) / work.Threads;
        int batchSize = usesBins ? Math.Min(Bins.MostVariablesAtOnce, variablesPerThread) : 1;
        int[][] batches = [.. Vectors.Sequence(variableCount).Chunk(batchSize)];

        work.For(
            batches.Length,
            batch => Search(leaf, batches[batch], usesBins, proposals),
            worthThreads: (long)leaf.Count * variableCount * table.Width > SearchWorthThreads
        );
        return proposals;
    }

    private void Search(Leaf leaf, int[] variables, bool usesBins, Proposal?[] proposals)
    {
        int[] numeric = Array.FindAll(variables, variable => table.Orders[variable] is not null);
        Bins[]? bins = usesBins && numeric.Length > 0 ? Bins.Of(table, leaf, numeric) : null;
        foreach (int variable in variables)
        {
            work.Check();
            int amongNumeric = Array.IndexOf(numeric, variable);
            proposals[variable] =
                amongNumeric >= 0
                    ? ThresholdSearch.Best(table, leaf, variable, bins?[amongNumeric])
                    : SubsetSearch.Best(table, leaf, variable, work);
        }
    }
}
