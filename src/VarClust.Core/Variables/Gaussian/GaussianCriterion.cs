using VarClust.Merging;

namespace VarClust.Variables.Gaussian;

/// <summary>One subject's correlations, and what to call it in a message.</summary>
internal sealed record GaussianGroup(string Name, Matrix<double> Correlations, double SampleSize)
{
    /// <summary>A matrix without a sample size counts as one row.</summary>
    public bool HasSampleSize => SampleSize > 1;
}

/// <summary>φ(A∪B) − φ(A) − φ(B), added up over the groups.</summary>
internal sealed class GaussianCriterion : GainCriterion
{
    // A piece of work is worth a thread from about this many variables, summed over its gains.
    private const int VariablesPerPiece = 4000;
    private const int FewestGainsPerPiece = 8;

    private readonly bool _isNormalized;
    private readonly (GaussianScore Score, WhitenedBlocks Blocks, double[] Logs)[] _groups;

    public GaussianCriterion(VariableMethod method, GaussianGroup[] groups, GaussianAdvice advice, Work work)
        : base(groups[0].Correlations.Rows, work)
    {
        _isNormalized = method == VariableMethod.NormalizedGaussianInformation;
        _groups = Array.ConvertAll(groups, group =>
        {
            var score = new GaussianScore(method, Count, group.SampleSize);
            return (score, new WhitenedBlocks(group.Correlations, score.Shrinkage, advice), new double[Count]);
        });
    }

    [MethodImpl(Compile.Hot)]
    protected override double Gain(int first, int second)
    {
        int[] one = Members[first];
        int[] other = Members[second];
        double gain = 0;
        foreach ((GaussianScore score, WhitenedBlocks blocks, double[] logs) in _groups)
            gain += score.Gain(one.Length, logs[first], other.Length, logs[second], blocks.LinkLog(one, other, Work));
        return _isNormalized ? gain / (one.Length + other.Length) : gain;
    }

    protected override void Join(int low, int high)
    {
        foreach ((_, WhitenedBlocks blocks, double[] logs) in _groups)
        {
            double linkLog = blocks.Join(Members[low], Members[high], Work);
            logs[low] += logs[high] + linkLog;
        }
    }

    protected override int GainsPerPiece(int slot) =>
        Math.Max(FewestGainsPerPiece, VariablesPerPiece / Members[slot].Length);
}
