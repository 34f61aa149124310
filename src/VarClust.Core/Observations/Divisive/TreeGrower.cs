namespace VarClust.Observations.Divisive;

/// <summary>DIVCLUS-T (Chavent, Lechevallier, Briant 2007): always splits the leaf whose best question explains the most.</summary>
internal sealed class TreeGrower(SplitTable table, Work work)
{
    private readonly PriorityQueue<(Leaf Leaf, Proposal Best), (double, int)> _splittable = new();

    public (DivisiveStep[] Steps, int[] LeafOfRow) Grow(int leafCount)
    {
        var root = new Leaf(table, 0, 0, table.Data.RowCount);
        var steps = new List<DivisiveStep>();
        int[] leafOfRow = new int[root.Count];
        double total = root.Squares.Sum(),
            explained = 0;
        work.Begin("Splitting", Math.Min(leafCount, root.Count));
        if (leafCount > 1)
            Consider([root], total);
        while (steps.Count + 1 < leafCount && _splittable.TryDequeue(out var next, out _))
        {
            (Leaf leaf, (Question question, SplitMerit merit)) = next;
            explained += merit.Between;
            steps.Add(new(leaf.Node, question, merit.Between / table.TotalWeight, Math.Min(1, explained / total)));
            bool goesOn = steps.Count + 1 < leafCount;
            int middle = table.Divide(leaf, question, keepOrders: goesOn, work),
                end = leaf.Start + leaf.Count,
                yesNode = (2 * steps.Count) - 1;
            for (int i = leaf.Start; i < end; i++)
                leafOfRow[table.Members[i]] = i < middle ? yesNode : yesNode + 1;
            if (goesOn)
            {
                var halves = new Leaf[2];
                work.For(
                    2,
                    half =>
                        halves[half] = new Leaf(
                            table,
                            yesNode + half,
                            half == 0 ? leaf.Start : middle,
                            half == 0 ? middle : end
                        ),
                    leaf.Count > 2000
                );
                Consider(halves, total);
            }

            work.Advance();
        }

        return ([.. steps], leafOfRow);
    }

    private void Consider(Leaf[] leaves, double total)
    {
        foreach (Leaf leaf in leaves.Where(leaf => leaf.Count >= 2L * table.MinimumSize))
        {
            var proposals = new Proposal?[table.Orders.Length];
            bool isLarge = leaf.Count >= Stretches.RowsWorthIt && table.Coding.Width < 100_000;
            int[][] batches =
            [
                .. Vectors
                    .Sequence(proposals.Length)
                    .Chunk(
                        isLarge
                            ? Math.Min(
                                Stretches.MostVariablesAtOnce,
                                (proposals.Length + work.Threads - 1) / work.Threads
                            )
                            : 1
                    ),
            ];
            work.For(
                batches.Length,
                batch =>
                {
                    int[] numeric = Array.FindAll(batches[batch], variable => table.Orders[variable] is not null);
                    Stretches[]? stretches = isLarge && numeric.Length > 0 ? Stretches.Of(table, leaf, numeric) : null;
                    foreach (int variable in batches[batch])
                    {
                        work.Check();
                        proposals[variable] = Array.IndexOf(numeric, variable) is >= 0 and int i
                            ? ThresholdSearch.Best(table, leaf, variable, stretches?[i])
                            : SubsetSearch.Best(table, leaf, variable, work);
                    }
                },
                (long)leaf.Count * proposals.Length * table.Coding.Width > 20_000
            );
            Proposal? best = proposals.Aggregate(
                (first, later) => later is not null && (first is null || later.Merit.Beats(first.Merit)) ? later : first
            );

            // Heights that differ only by rounding tie, and then the older leaf goes first.
            if (best is not null)
                _splittable.Enqueue((leaf, best), (-Math.Round(best.Merit.Between / total, 13), leaf.Node));
        }
    }
}
