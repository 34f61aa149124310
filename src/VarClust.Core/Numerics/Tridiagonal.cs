namespace VarClust.Numerics;

/// <summary>A symmetric tridiagonal matrix that grows by a row at a time and tracks its top eigenvalue.</summary>
internal sealed class Tridiagonal(int capacity)
{
    private readonly double[] _diagonal = new double[capacity];

    // _beside[i] joins rows i - 1 and i.
    private readonly double[] _beside = new double[capacity + 1];
    private readonly double[] _besideInverse = new double[capacity];
    private readonly double[] _pivotInverse = new double[capacity];
    private readonly double[] _vector = new double[capacity];
    private int _size;

    /// <summary>The top eigenvalue after <see cref="Solve"/>, and an upper bound on it after <see cref="Append"/>.</summary>
    public double TopValue { get; private set; }

    public void Clear() => _size = 0;

    [MethodImpl(Compile.Hot)]
    public void Append(double diagonal, double beside)
    {
        (_diagonal[_size], _beside[_size], _besideInverse[_size]) = (diagonal, beside, 1 / beside);
        _beside[++_size] = 0;

        // Putting all the coupling on the old top value overestimates the new one.
        double half = (TopValue - diagonal) / 2;
        TopValue = _size == 1 ? diagonal : diagonal + half + Math.Sqrt((half * half) + (beside * beside));
    }

    /// <summary>Finds the top eigenvalue, and returns the size of its vector's last entry, which measures Lanczos' residual.</summary>
    [MethodImpl(Compile.Hot)]
    public double Solve()
    {
        if (_size > 2)
            TopValue = Descend(TopValue + (1e-14 * Math.Abs(TopValue)));
        return EstimateLastComponent();
    }

    /// <summary>The top eigenvector, by inverse iteration just above its eigenvalue, where the factorisation is stable.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<double> TopVector()
    {
        Span<double> vector = _vector.AsSpan(0, _size);
        double margin = 1e-14 * Math.Max(1, Math.Abs(TopValue));
        for (int i = 0; i < _size; i++)
        {
            double pivot =
                TopValue + margin - _diagonal[i] - (i == 0 ? 0 : _beside[i] * _beside[i] * _pivotInverse[i - 1]);
            _pivotInverse[i] = 1 / (pivot > margin ? pivot : margin);
            vector[i] = 1;
        }

        for (int round = 0; round < 2; round++)
        {
            for (int i = 1; i < _size; i++)
                vector[i] += _beside[i] * _pivotInverse[i - 1] * vector[i - 1];
            double below = 0;
            for (int i = _size - 1; i >= 0; i--)
                vector[i] = below = (vector[i] + (_beside[i + 1] * below)) * _pivotInverse[i];
        }

        Vectors.Normalize(vector);
        return vector;
    }

    // Laguerre's method converges from anywhere above the top root.
    [MethodImpl(Compile.Hot)]
    private double Descend(double x)
    {
        // The characteristic polynomial is taken of the matrix over this scale, to stay in range.
        double scale = Math.Max(Math.Abs(x), 1e-30),
            inverse = 1 / scale;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            double value = 1,
                slope = 0,
                curve = 0,
                oldValue = 0,
                oldSlope = 0,
                oldCurve = 0;
            for (int i = 0; i < _size; i++)
            {
                double shift = (x - _diagonal[i]) * inverse,
                    coupling = _beside[i] * inverse;
                coupling *= coupling;
                (curve, oldCurve) = ((shift * curve) + ((2 * slope) - (coupling * oldCurve)), curve);
                (slope, oldSlope) = ((shift * slope) + (value - (coupling * oldSlope)), slope);
                (value, oldValue) = ((shift * value) - (coupling * oldValue), value);
            }

            if (!(value > 0 && slope > 0))
                break;
            double ratio = value / slope,
                spread = (_size - 1) * (_size - 1 - (_size * ratio * curve / slope));
            double step = _size * ratio / (1 + Math.Sqrt(spread > 0 ? spread : 0));
            x -= step * scale;

            // Newton's error after this step would be step² × curve / slope; Laguerre's is smaller.
            if (step * step * curve <= 1e-16 * slope)
                break;
        }

        return x;
    }

    // The entries shrink towards the end as the iteration converges, so the recurrence is stable backwards.
    [MethodImpl(Compile.Inline)]
    private double EstimateLastComponent()
    {
        double entry = 1,
            below = 0,
            squares = 1;
        for (int i = _size - 1; i > 0; i--)
        {
            (entry, below) = (
                (((TopValue - _diagonal[i]) * entry) - (_beside[i + 1] * below)) * _besideInverse[i],
                entry
            );
            squares += entry * entry;
        }

        return 1 / Math.Sqrt(squares);
    }
}
