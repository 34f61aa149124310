using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>
/// Moves variables between clusters so that the total homogeneity only rises and no cluster is ever empty: first all at
/// once by squared loading, then one at a time by the true change.
/// </summary>
internal sealed class Reassignment
{
    private const int VariablesWorthBulk = 2000;
    private const int MostRoundsBeforeBulk = 3;
    private const int PassesAmongDoubtful = 12;

    // One in this many variables, those nearest to a tie, counts as doubtful.
    private const int VariablesPerDoubtful = 8;

    private readonly WorkingPartition _partition;
    private readonly int[] _everyone;
    private readonly Work _work;

    /// <param name="space">The variables' geometry.</param>
    /// <param name="variables">Those that take part.</param>
    /// <param name="labels">Their clusters, numbered from 0 with none empty. The array is updated in place.</param>
    /// <param name="work">Gives the threads.</param>
    public Reassignment(VariableSpace space, int[] variables, int[] labels, Work work)
    {
        _partition = new WorkingPartition(space, variables, labels, work);
        _everyone = Vectors.Sequence(labels.Length);
        _work = work;
    }

    /// <summary>By position in the list of variables.</summary>
    public int[] Labels => _partition.Labels;

    public IReadOnlyList<Block> Blocks => _partition.Blocks;

    public double Homogeneity => Blocks.Sum(block => block.TopEigenvalue);

    /// <summary>The passes over the variables so far.</summary>
    public int Iterations { get; private set; }

    public int[] MembersOf(int cluster) => _partition.MembersOf(cluster);

    public int SizeOf(int cluster) => _partition.Sizes[cluster];

    public double QuantifiedSecondValue(int cluster) => _partition.QuantifiedSecondValue(cluster);

    /// <summary>
    /// Gives the top eigenvalue of all the variables together, which spares moves that could only tie.
    /// </summary>
    public void LimitEigenvalues(double ceiling) => _partition.Ceiling = ceiling;

    /// <summary>Makes a new cluster of those members of this one, in order, that are marked 1.</summary>
    public void Split(int cluster, int[] sides) => _partition.Split(cluster, sides);

    /// <summary>One pass that gives each variable to the score it loads on most. Returns whether any moved.</summary>
    public bool AssignByLoading() => BulkMove.Try(_partition, Prefer(_everyone, null), _work);

    /// <summary>
    /// For thousands of variables, where single moves would go on for hundreds of passes: moves at once all that look
    /// set to gain, for as long as the total rises. Most passes look only at the variables that were nearly tied.
    /// </summary>
    public void MoveInBulk(int lastIteration)
    {
        while (Iterations < lastIteration)
        {
            Preference[] all = Prefer(_everyone, _partition.TypicalGaps());
            if (!BulkMove.Try(_partition, all, _work))
                return;

            int[] doubtful = NearestToTie(all);
            for (int pass = 0; pass < PassesAmongDoubtful; pass++)
            {
                if (!BulkMove.Try(_partition, Prefer(doubtful, _partition.TypicalGaps()), _work))
                    break;
            }
        }
    }

    /// <summary>
    /// One pass that moves each variable to where it raises the total most. Returns whether any moved.
    /// </summary>
    public bool MoveSingly()
    {
        // Gaps go stale within a pass, which can only hide a move until the next; the last pass has none.
        double[] gaps = _partition.Gaps();
        bool moved = false;
        foreach (Preference preference in Prefer(_everyone, gaps))
        {
            _work.Check();
            bool mayGain = preference.Advantage > -MoveBounds.Slack || !_partition.Space.IsSemidefinite;
            if (mayGain && SingleMove.Try(_partition, preference.Position, gaps))
                moved = true;
        }

        return moved;
    }

    /// <summary>Runs passes until nothing moves, or the limit is reached. Returns whether it converged.</summary>
    public bool Converge(int mostRoundsByLoading, int mostIterations)
    {
        int limit = Iterations + mostIterations;
        bool inBulk = Labels.Length >= VariablesWorthBulk;
        int rounds = inBulk ? Math.Min(MostRoundsBeforeBulk, mostRoundsByLoading) : mostRoundsByLoading;
        for (int round = 0; round < rounds; round++)
        {
            if (!AssignByLoading())
                break;
        }

        while (Iterations < limit)
        {
            if (inBulk)
                MoveInBulk(limit);
            if (!MoveSingly())
                return true;
        }

        return false;
    }

    private static int[] NearestToTie(Preference[] all)
    {
        int[] byMargin = SortedOrder.Of(Array.ConvertAll(all, preference => Math.Abs(preference.Advantage)));
        int[] doubtful = byMargin[..(all.Length / VariablesPerDoubtful)];
        Array.Sort(doubtful);
        return doubtful;
    }

    // Every pass starts here, so this is where they are counted.
    private Preference[] Prefer(int[] positions, double[]? gaps)
    {
        Iterations++;
        return Preference.Of(_partition, positions, gaps, _work);
    }
}
