namespace VarClust.Numerics;

/// <summary>A symmetric tridiagonal matrix that grows by a row at a time and tracks its top eigenvalue.</summary>
internal sealed class Tridiagonal(int capacity)
{
    // Relative to the top eigenvalue: enough to stay above it in spite of rounding.
    private const double SafetyMargin = 1e-14;
    private const int InverseIterations = 2;

    private const int MostLaguerreSteps = 100;
    private const double LaguerreTolerance = 1e-16;
    private const double LeastScale = 1e-30;

    private readonly double[] _diagonal = new double[capacity];

    // _beside[i] joins rows i - 1 and i.
    private readonly double[] _beside = new double[capacity + 1];
    private readonly double[] _besideInverse = new double[capacity];
    private readonly double[] _pivotInverse = new double[capacity];
    private readonly double[] _vector = new double[capacity];
    private int _size;

    /// <summary>
    /// The top eigenvalue after <see cref="Solve"/>, and an upper bound on it after <see cref="Append"/>.
    /// </summary>
    public double TopValue { get; private set; }

    public void Clear() => _size = 0;

    [MethodImpl(Compile.Hot)]
    public void Append(double diagonal, double beside)
    {
        _diagonal[_size] = diagonal;
        _beside[_size] = beside;
        _besideInverse[_size] = 1 / beside;
        _size++;
        _beside[_size] = 0;

        // Putting all the coupling on the old top value overestimates the new one.
        double half = (TopValue - diagonal) / 2;
        TopValue = _size == 1 ? diagonal : diagonal + half + Math.Sqrt((half * half) + (beside * beside));
    }

    /// <summary>
    /// Finds the top eigenvalue, and returns the size of its vector's last entry, which measures Lanczos' residual.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double Solve()
    {
        if (_size > 2)
            TopValue = Descend(TopValue + (SafetyMargin * Math.Abs(TopValue)));
        return EstimateLastComponent();
    }

    /// <summary>
    /// The top eigenvector, by inverse iteration just above its eigenvalue, where the factorisation is stable.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<double> TopVector()
    {
        Span<double> vector = _vector.AsSpan(0, _size);

        // The pivots of the LDLᵀ factorisation of (TopValue + margin) I − T.
        double margin = SafetyMargin * Math.Max(1, Math.Abs(TopValue));
        for (int i = 0; i < _size; i++)
        {
            double eliminated = i == 0 ? 0 : _beside[i] * _beside[i] * _pivotInverse[i - 1];
            double pivot = TopValue + margin - _diagonal[i] - eliminated;
            _pivotInverse[i] = 1 / (pivot > margin ? pivot : margin);
            vector[i] = 1;
        }

        for (int round = 0; round < InverseIterations; round++)
        {
            // Forward substitution, then back substitution.
            for (int i = 1; i < _size; i++)
                vector[i] += _beside[i] * _pivotInverse[i - 1] * vector[i - 1];

            double below = 0;
            for (int i = _size - 1; i >= 0; i--)
            {
                below = (vector[i] + (_beside[i + 1] * below)) * _pivotInverse[i];
                vector[i] = below;
            }
        }

        Vectors.Normalize(vector);
        return vector;
    }

    // Laguerre's method converges from anywhere above the top root.
    [MethodImpl(Compile.Hot)]
    private double Descend(double x)
    {
        // The characteristic polynomial is taken of the matrix over this scale, to stay in range.
        double scale = Math.Max(Math.Abs(x), LeastScale);
        double inverse = 1 / scale;
        for (int iteration = 0; iteration < MostLaguerreSteps; iteration++)
        {
            // Its value and two derivatives at x, by the three-term recurrence over the leading minors.
            double value = 1;
            double slope = 0;
            double curve = 0;
            double oldValue = 0;
            double oldSlope = 0;
            double oldCurve = 0;
            for (int i = 0; i < _size; i++)
            {
                double shift = (x - _diagonal[i]) * inverse;
                double coupling = _beside[i] * inverse;
                coupling *= coupling;

                double nextCurve = (shift * curve) + ((2 * slope) - (coupling * oldCurve));
                double nextSlope = (shift * slope) + (value - (coupling * oldSlope));
                double nextValue = (shift * value) - (coupling * oldValue);
                (oldCurve, curve) = (curve, nextCurve);
                (oldSlope, slope) = (slope, nextSlope);
                (oldValue, value) = (value, nextValue);
            }

            if (!(value > 0 && slope > 0))
                break;

            double newtonStep = value / slope;
            double discriminant = (_size - 1) * (_size - 1 - (_size * newtonStep * curve / slope));
            double step = _size * newtonStep / (1 + Math.Sqrt(discriminant > 0 ? discriminant : 0));
            x -= step * scale;

            // Newton's error after this step would be step² × curve / slope; Laguerre's is smaller.
            if (step * step * curve <= LaguerreTolerance * slope)
                break;
        }

        return x;
    }

    // The entries shrink towards the end as the iteration converges, so the recurrence is stable backwards.
    [MethodImpl(Compile.Inline)]
    private double EstimateLastComponent()
    {
        double entry = 1;
        double below = 0;
        double squares = 1;
        for (int i = _size - 1; i > 0; i--)
        {
            double above = (((TopValue - _diagonal[i]) * entry) - (_beside[i + 1] * below)) * _besideInverse[i];
            below = entry;
            entry = above;
            squares += entry * entry;
        }

        return 1 / Math.Sqrt(squares);
    }
}
