using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>The sum of some standardised numeric variables, which members can join and leave.</summary>
internal sealed class MemberSum
{
    // Members that cancel leave less variance than this, which is rounding.
    private const double LeastVariance = 1e-13;

    // A variable's row holds its values in a wide table, and otherwise its correlations.
    private readonly Matrix<double> _rows;
    private readonly bool _holdsValues;
    private readonly double[] _sum;
    private double _variance;

    public MemberSum(VariableSpace space, ReadOnlySpan<int> members)
    {
        _holdsValues = space is ScoreSpace;
        _rows = space is ScoreSpace table ? table.Columns : ((CorrelationSpace)space).Correlations;
        _sum = new double[_rows.Columns];
        foreach (int member in members)
            Add(member);
    }

    public int Size { get; private set; }

    /// <summary>The standard deviation of the sum: the root of the sum of the members' block of correlations.</summary>
    public double Homogeneity => Root(_variance);

    /// <summary>Cronbach's, with no item turned; null for one item or a constant sum.</summary>
    public double? Alpha =>
        Size > 1 && Homogeneity > 0 ? Math.Min(1, Size / (Size - 1.0) * (1 - (Size / _variance))) : null;

    [MethodImpl(Compile.Inline)]
    public static double Root(double variance) => variance > LeastVariance ? Math.Sqrt(variance) : 0;

    /// <summary>
    /// A block whose score is the members' mean, for <see cref="Loadings"/>. Nothing loads on a constant.
    /// </summary>
    public static Block BlockOf(VariableSpace space, ReadOnlySpan<int> members)
    {
        var sum = new MemberSum(space, members);
        double scale = sum.Homogeneity > 0 ? 1 / sum.Homogeneity : 0;
        double[] vector = new double[sum._holdsValues ? sum._rows.Stride : members.Length];
        if (sum._holdsValues)
            Vectors.AddScaled(vector.AsSpan(0, sum._sum.Length), scale, sum._sum);
        else
            Array.Fill(vector, scale);
        return new(members.ToArray(), new(1, vector));
    }

    [MethodImpl(Compile.Inline)]
    public double Covariance(int variable) => _holdsValues ? Vectors.Dot(_sum, _rows[variable]) : _sum[variable];

    public double GainOfAdding(int variable) => Root(_variance + (2 * Covariance(variable)) + 1) - Homogeneity;

    public double LossOfRemoving(int member) => Homogeneity - Root(_variance - (2 * Covariance(member)) + 1);

    public void Add(int variable) => Change(variable, 1);

    public void Remove(int member) => Change(member, -1);

    private void Change(int variable, int sign)
    {
        _variance += (2 * sign * Covariance(variable)) + 1;
        Vectors.AddScaled(_sum, sign, _rows[variable]);
        Size += sign;
    }
}
