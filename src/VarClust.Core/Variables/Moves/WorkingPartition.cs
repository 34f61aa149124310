using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>A partition of some variables that is being improved, with each cluster's block kept up to date.</summary>
internal sealed class WorkingPartition
{
    /// <summary>A move must raise the homogeneity by more than this share, which rounding cannot.</summary>
    public const double LeastGain = 1e-10;

    private const int VariablesWorthThreads = 500;

    private readonly Work _work;

    // With the block that it was found for, so that an unchanged cluster keeps it.
    private readonly List<(Block? Of, double Value)> _secondEigenvalues = [];
    private readonly List<(Block? Of, double Value)> _quantifiedSecondEigenvalues = [];

    public WorkingPartition(VariableSpace space, int[] variables, int[] labels, Work work)
    {
        Space = space;
        Variables = variables;
        Labels = labels;
        _work = work;
        Rebuild([.. Enumerable.Range(0, labels.Max() + 1)]);
    }

    public VariableSpace Space { get; }

    /// <summary>Those that take part. A variable's place in this list is its position.</summary>
    public int[] Variables { get; }

    /// <summary>By position.</summary>
    public int[] Labels { get; }

    public List<Block> Blocks { get; } = [];

    public List<int> Sizes { get; } = [];

    /// <summary>No cluster's top eigenvalue can exceed this.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    public bool IsWorthThreads => Labels.Length > VariablesWorthThreads;

    public int[] MembersOf(int cluster) => Rows.Take(Variables, Rows.Where(Labels.Length, i => Labels[i] == cluster));

    public double SecondValue(int cluster)
    {
        if (_secondEigenvalues[cluster].Of != Blocks[cluster])
            _secondEigenvalues[cluster] = (Blocks[cluster], Space.SecondValue(Blocks[cluster]));
        return _secondEigenvalues[cluster].Value;
    }

    public double QuantifiedSecondValue(int cluster)
    {
        if (!Space.HasCategories)
            return SecondValue(cluster);

        if (_quantifiedSecondEigenvalues[cluster].Of != Blocks[cluster])
            _quantifiedSecondEigenvalues[cluster] = (Blocks[cluster], Space.QuantifiedSecondValue(Blocks[cluster]));
        return _quantifiedSecondEigenvalues[cluster].Value;
    }

    /// <summary>Each cluster's λ − λ₂, which bounds the effect of a move.</summary>
    public double[] Gaps() =>
        [.. Blocks.Select((block, cluster) => Math.Max(0, block.TopEigenvalue - SecondValue(cluster)))];

    /// <summary>From the top eigenvalue down to the mean of the others, which predicts the effect of a move.</summary>
    public double[] TypicalGaps() => [.. Blocks.Select(TypicalGap)];

    /// <summary>Records that a variable has moved. The caller replaces the two blocks.</summary>
    public void Relabel(int position, int target)
    {
        Sizes[Labels[position]]--;
        Sizes[target]++;
        Labels[position] = target;
    }

    public void Split(int cluster, int[] sides)
    {
        int fresh = Blocks.Count;
        int member = 0;
        for (int position = 0; position < Labels.Length; position++)
        {
            if (Labels[position] != cluster)
                continue;
            if (sides[member] == 1)
                Labels[position] = fresh;
            member++;
        }

        Rebuild([cluster, fresh]);
    }

    private static double TypicalGap(Block block)
    {
        int mostEigenvalues = Math.Min(block.Columns.Length, block.Vector.Length);
        double meanOfOthers = (block.Columns.Length - block.TopEigenvalue) / mostEigenvalues;
        return Math.Max(0, block.TopEigenvalue - meanOfOthers);
    }

    private void Rebuild(int[] clusters)
    {
        int[][] members = Array.ConvertAll(clusters, MembersOf);
        var blocks = new Block[clusters.Length];
        void Build(int i) => blocks[i] = Space.Settle(Space.Create(members[i], VariableSpace.ValueTolerance));
        _work.For(clusters.Length, Build, IsWorthThreads);

        for (int i = 0; i < clusters.Length; i++)
        {
            if (clusters[i] == Blocks.Count)
            {
                Blocks.Add(blocks[i]);
                Sizes.Add(members[i].Length);
                _secondEigenvalues.Add(default);
                _quantifiedSecondEigenvalues.Add(default);
            }
            else
            {
                Blocks[clusters[i]] = blocks[i];
                Sizes[clusters[i]] = members[i].Length;
            }
        }
    }
}
