using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>
/// Moves variables between clusters so that the total homogeneity only rises and no cluster is ever empty: first all at
/// once by squared loading, then one at a time by the true change.
/// </summary>
internal sealed class Reassignment
{
    private const double LeastGain = 1e-10;
    private const int VariablesWorthBulk = 2000;
    private const int PassesAmongDoubtful = 12;

    // Above the error of the scores, so that it can neither hide a move nor make one out of a tie.
    private const double BoundSlack = 1e-6;

    private readonly VariableSpace _space;
    private readonly int[] _variables;
    private readonly int[] _everyone;
    private readonly Work _work;
    private readonly List<Block> _blocks = [];
    private readonly List<int> _sizes = [];

    // For the block that it was found for, so that an unchanged cluster keeps it.
    private readonly List<(Block? Of, double Value)> _seconds = [];

    /// <param name="space">The variables' geometry.</param>
    /// <param name="variables">Those that take part.</param>
    /// <param name="labels">Their clusters, numbered from 0 with none empty. The array is updated in place.</param>
    /// <param name="work">Gives the threads.</param>
    public Reassignment(VariableSpace space, int[] variables, int[] labels, Work work)
    {
        (_space, _variables, _everyone, Labels, _work) = (
            space,
            variables,
            Vectors.Sequence(labels.Length),
            labels,
            work
        );
        Rebuild([.. Enumerable.Range(0, labels.Max() + 1)]);
    }

    /// <summary>By position in the list of variables.</summary>
    public int[] Labels { get; }

    public IReadOnlyList<Block> Blocks => _blocks;

    public double Homogeneity => _blocks.Sum(block => block.TopEigenvalue);

    /// <summary>The passes over the variables so far.</summary>
    public int Iterations { get; private set; }

    public int[] MembersOf(int cluster) => Rows.Take(_variables, Rows.Where(Labels.Length, i => Labels[i] == cluster));

    public int SizeOf(int cluster) => _sizes[cluster];

    public double SecondValue(int cluster)
    {
        if (_seconds[cluster].Of != _blocks[cluster])
            _seconds[cluster] = (_blocks[cluster], _space.SecondValue(_blocks[cluster]));
        return _seconds[cluster].Value;
    }

    /// <summary>Makes a new cluster of those members of this one, in order, that are marked 1.</summary>
    public void Split(int cluster, int[] sides)
    {
        int fresh = _blocks.Count;
        for (int i = 0, member = 0; i < Labels.Length; i++)
            Labels[i] = Labels[i] == cluster && sides[member++] == 1 ? fresh : Labels[i];
        Rebuild([cluster, fresh]);
    }

    /// <summary>One pass that gives each variable to the score it loads on most. Returns whether any moved.</summary>
    public bool AssignByLoading() => MoveAll(Prefer(_everyone, null));

    /// <summary>
    /// For thousands of variables, where single moves would go on for hundreds of passes: moves at once all that look set to
    /// gain, for as long as the total rises. Most passes look only at the variables that were nearly tied.
    /// </summary>
    public void MoveInBulk(int lastIteration)
    {
        while (Iterations < lastIteration)
        {
            Preference[] all = Prefer(_everyone, TypicalGaps());
            if (!MoveAll(all))
                return;

            int[] doubtful = SortedOrder.Of(Array.ConvertAll(all, preference => Math.Abs(preference.Advantage)))[
                ..(all.Length / 8)
            ];
            Array.Sort(doubtful);
            for (int pass = 0; pass < PassesAmongDoubtful && MoveAll(Prefer(doubtful, TypicalGaps())); pass++)
                continue;
        }
    }

    /// <summary>One pass that moves each variable to where it raises the total most. Returns whether any moved.</summary>
    public bool MoveSingly()
    {
        // Gaps go stale within a pass, which can only hide a move until the next; the last pass has none.
        double[] gaps =
        [
            .. _blocks.Select((block, cluster) => Math.Max(0, block.TopEigenvalue - SecondValue(cluster))),
        ];
        bool moved = false;
        foreach (Preference preference in Prefer(_everyone, gaps))
        {
            _work.Check();
            moved |=
                (preference.Advantage > -BoundSlack || !_space.IsSemidefinite) && TryMove(preference.Position, gaps);
        }

        return moved;
    }

    /// <summary>Runs passes until nothing moves, or the limit is reached. Returns whether it converged.</summary>
    public bool Converge(int mostRoundsByLoading, int mostIterations)
    {
        int limit = Iterations + mostIterations;
        bool inBulk = Labels.Length >= VariablesWorthBulk;
        for (
            int round = 0;
            round < (inBulk ? Math.Min(3, mostRoundsByLoading) : mostRoundsByLoading) && AssignByLoading();
            round++
        )
            continue;
        while (Iterations < limit)
        {
            if (inBulk)
                MoveInBulk(limit);
            if (!MoveSingly())
                return true;
        }

        return false;
    }

    // Each variable's best other cluster: by loading, or with gaps by what a move would gain.
    private Preference[] Prefer(int[] positions, double[]? gaps)
    {
        Iterations++;
        var preferences = new Preference[positions.Length];
        LoadingReader read = _space.LoadingsOn([.. _blocks]);
        _work.ForRanges(positions.Length, Math.Max(16, 4096 / _blocks.Count), (start, end) =>
            Prefer(positions.AsSpan(start..end), gaps, read, preferences.AsSpan(start..end))
        );
        return preferences;
    }

    [MethodImpl(Compile.Hot)]
    private void Prefer(ReadOnlySpan<int> positions, double[]? gaps, LoadingReader read, Span<Preference> preferences)
    {
        double[] loadings = new double[_blocks.Count];
        for (int i = 0; i < positions.Length; i++)
        {
            int own = Labels[positions[i]],
                target = own;
            read(_variables[positions[i]], loadings);
            double best = -1;
            for (int cluster = 0; cluster < loadings.Length; cluster++)
            {
                // A gain is at most the loading plus 1/gap of it, which spares most square roots.
                if (
                    cluster == own
                    || (
                        gaps?[cluster] is > 1 and double gap
                            ? loadings[cluster] * gap <= best * (gap - 1)
                            : gaps is null && loadings[cluster] <= best
                    )
                )
                    continue;
                if (
                    (gaps is null ? loadings[cluster] : MoveBounds.MostGain(gaps[cluster], loadings[cluster]))
                        is var gain
                    && gain > best
                )
                    (best, target) = (gain, cluster);
            }

            preferences[i] = new(
                positions[i],
                target,
                best - (gaps is null ? loadings[own] : MoveBounds.LeastLoss(gaps[own], loadings[own]))
            );
        }
    }

    // From the top eigenvalue down to the mean of the others, which predicts a move's effect where the true gap bounds it.
    private double[] TypicalGaps() =>
        [
            .. _blocks.Select(block =>
                Math.Max(
                    0,
                    block.TopEigenvalue
                        - (
                            (block.Columns.Length - block.TopEigenvalue)
                            / Math.Min(block.Columns.Length, block.Vector.Length)
                        )
                )
            ),
        ];

    /// <summary>Makes all the advantageous moves together, if that raises the total.</summary>
    private bool MoveAll(Preference[] preferences)
    {
        List<int>[] joining = [.. _blocks.Select(_ => new List<int>())],
            leaving = [.. _blocks.Select(_ => new List<int>())];
        var moves = new List<Preference>();
        foreach (Preference move in preferences)
        {
            // Arrivals do not count here, so each cluster keeps a member for its old score to be a guide to the new.
            if (
                move.Advantage <= BoundSlack
                || _sizes[Labels[move.Position]] - leaving[Labels[move.Position]].Count == 1
            )
                continue;
            leaving[Labels[move.Position]].Add(_variables[move.Position]);
            joining[move.Target].Add(_variables[move.Position]);
            moves.Add(move);
        }

        int[] changed = Rows.Where(_blocks.Count, cluster => joining[cluster].Count + leaving[cluster].Count > 0);
        var updated = new Block[changed.Length];
        _work.For(
            changed.Length,
            i =>
                updated[i] = _space.Settle(
                    _space.Change(
                        _blocks[changed[i]],
                        _space.Layout.ColumnsOf([.. joining[changed[i]]]),
                        _space.Layout.ColumnsOf([.. leaving[changed[i]]])
                    )
                ),
            Labels.Length > 500
        );
        if (
            updated.Sum(block => block.TopEigenvalue)
            <= changed.Sum(cluster => _blocks[cluster].TopEigenvalue) * (1 + LeastGain)
        )
            return false;

        foreach ((int cluster, Block block) in changed.Zip(updated))
            (_blocks[cluster], _sizes[cluster]) = (
                block,
                _sizes[cluster] + joining[cluster].Count - leaving[cluster].Count
            );
        moves.ForEach(move => Labels[move.Position] = move.Target);
        return true;
    }

    private void Rebuild(int[] clusters)
    {
        int[][] members = Array.ConvertAll(clusters, MembersOf);
        var blocks = new Block[clusters.Length];
        _work.For(
            clusters.Length,
            i => blocks[i] = _space.Settle(_space.Create(members[i], VariableSpace.ValueTolerance)),
            Labels.Length > 500
        );
        for (int i = 0; i < clusters.Length; i++)
        {
            if (clusters[i] == _blocks.Count)
            {
                _blocks.Add(blocks[i]);
                _sizes.Add(0);
                _seconds.Add(default);
            }

            (_blocks[clusters[i]], _sizes[clusters[i]]) = (blocks[i], members[i].Length);
        }
    }

    /// <summary>The first cluster from this one on where the variable could gain more than this, or -1.</summary>
    [MethodImpl(Compile.Hot)]
    private int NextPromising(int i, int firstCluster, double[] gaps, double toBeat)
    {
        int own = Labels[i];
        double loss = _space.IsSemidefinite
            ? MoveBounds.LeastLoss(gaps[own], _space.Loading(_blocks[own], _variables[i])) - BoundSlack
            : double.MinValue;
        for (int cluster = firstCluster; cluster < _blocks.Count && _sizes[own] > 1; cluster++)
        {
            if (
                cluster != own
                && MoveBounds.MostGain(gaps[cluster], _space.Loading(_blocks[cluster], _variables[i])) - loss > toBeat
            )
                return cluster;
        }

        return -1;
    }

    [MethodImpl(Compile.Hot)]
    private bool TryMove(int i, double[] gaps)
    {
        int own = Labels[i],
            target = -1;
        int[] columns = _space.Layout.ColumnsOf([_variables[i]]);
        Block? without = null,
            with = null;
        double best = 0;
        for (
            int cluster = NextPromising(i, 0, gaps, best);
            cluster >= 0;
            cluster = NextPromising(i, cluster + 1, gaps, best)
        )
        {
            without ??= _space.Change(_blocks[own], [], columns);
            Block trial = _space.Change(_blocks[cluster], columns, []);
            double gain =
                trial.TopEigenvalue
                - _blocks[cluster].TopEigenvalue
                + without.TopEigenvalue
                - _blocks[own].TopEigenvalue;
            if (gain > best + (LeastGain * (trial.TopEigenvalue + without.TopEigenvalue)))
                (best, target, with) = (gain, cluster, trial);
        }

        if (with is null)
            return false;
        (_blocks[own], _blocks[target]) = (_space.Settle(without!), _space.Settle(with));
        (_sizes[own], _sizes[target], Labels[i]) = (_sizes[own] - 1, _sizes[target] + 1, target);
        return true;
    }

    private readonly record struct Preference(int Position, int Target, double Advantage);
}
