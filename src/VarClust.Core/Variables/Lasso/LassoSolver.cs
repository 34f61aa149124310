namespace VarClust.Variables.Lasso;

/// <summary>
/// The graphical lasso on one block (Friedman, Hastie and Tibshirani 2008): each variable in turn is regressed on the
/// others, by coordinate descent on those that have or need a coefficient.
/// </summary>
internal sealed class LassoSolver(Matrix<double> correlations, double penalty, Work work)
{
    private const double Tolerance = 1e-8;
    private const int MostSweeps = 1000;
    private const int MostPasses = 1000;

    // A regression is solved to this share of the last sweep's change: more would be undone by the next.
    private const double InnerShare = 1e-2;

    private readonly int _size = correlations.Rows;
    private readonly Matrix<double> _covariances = correlations.Copy();
    private readonly Matrix<double> _coefficients = new(correlations.Rows, correlations.Rows);
    private readonly double[] _fitted = new double[correlations.Rows];
    private readonly double[] _residuals = new double[correlations.Rows];
    private readonly int[] _active = new int[correlations.Rows];
    private readonly Matrix<double> _activeCovariances = new(correlations.Rows, correlations.Rows);

    /// <summary>The precision matrix, or null if the estimate is not positive definite.</summary>
    public Matrix<double>? Solve()
    {
        Shrink();
        double change = penalty;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double tolerance = InnerShare * Math.Clamp(change, Tolerance, Math.Max(penalty, Tolerance));
            change = 0;
            for (int variable = 0; variable < _size; variable++)
            {
                work.Check();
                Regress(variable, tolerance);
                if (!(Unexplained(variable) > 0))
                    return null;
                change = Math.Max(change, Store(variable));
            }

            if (change < Tolerance)
                return Precision();
        }

        work.Warn(
            "The lasso had not settled, so the partial correlations are rough. A larger -Penalty settles sooner."
        );
        return Precision();
    }

    // This start is within the penalty of the correlations, and is positive definite even if they are singular.
    [MethodImpl(Compile.Hot)]
    private void Shrink()
    {
        double strongest = penalty;
        for (int row = 0; row < _size; row++)
        {
            foreach (double value in correlations[row][..row])
                strongest = Math.Max(strongest, Math.Abs(value));
        }

        for (int row = 0; row < _size; row++)
        {
            Vectors.Scale(_covariances[row], 1 - (penalty / strongest));
            _covariances[row, row] = 1;
        }
    }

    private void Regress(int variable, double tolerance)
    {
        Predict(variable);
        int count = Activate(variable, tolerance, out _);
        for (int round = 0; round < _size; round++)
        {
            Descend(variable, count, tolerance);
            Predict(variable);
            count = Activate(variable, tolerance, out bool hasNewcomer);
            if (!hasNewcomer)
                return;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Predict(int variable)
    {
        Array.Clear(_fitted);
        Span<double> coefficients = _coefficients[variable];
        for (int other = 0; other < _size; other++)
        {
            if (coefficients[other] != 0)
                Vectors.AddScaled(_fitted, coefficients[other], _covariances[other]);
        }
    }

    [MethodImpl(Compile.Hot)]
    private int Activate(int variable, double tolerance, out bool hasNewcomer)
    {
        Span<double> coefficients = _coefficients[variable];
        Span<double> targets = correlations[variable];
        int count = 0;
        hasNewcomer = false;
        for (int other = 0; other < _size; other++)
        {
            double residual = targets[other] - _fitted[other];
            bool isZero = coefficients[other] == 0;
            if (other == variable || (isZero && Math.Abs(residual) <= penalty + tolerance))
                continue;

            hasNewcomer |= isZero;
            _residuals[count] = residual;
            _active[count++] = other;
        }

        return count;
    }

    [MethodImpl(Compile.Hot)]
    private void Descend(int variable, int count, double tolerance)
    {
        Span<int> active = _active.AsSpan(0, count);
        for (int i = 0; i < count; i++)
        {
            Span<double> source = _covariances[active[i]];
            Span<double> gathered = _activeCovariances[i];
            for (int j = 0; j < active.Length; j++)
                gathered[j] = source[active[j]];
        }

        Span<double> coefficients = _coefficients[variable];
        Span<double> residuals = _residuals.AsSpan(0, count);
        double largestStep = double.MaxValue;
        for (int pass = 0; pass < MostPasses && largestStep > tolerance; pass++)
        {
            work.Check();
            largestStep = 0;
            for (int i = 0; i < count; i++)
            {
                double free = residuals[i] + coefficients[active[i]];
                double shrunk = Math.Abs(free) > penalty ? free - Math.CopySign(penalty, free) : 0;
                double step = shrunk - coefficients[active[i]];
                if (step == 0)
                    continue;

                coefficients[active[i]] = shrunk;
                Vectors.AddScaled(residuals, -step, _activeCovariances[i][..count]);
                largestStep = Math.Max(largestStep, Math.Abs(step));
            }
        }
    }

    private double Unexplained(int variable) => 1 - Vectors.Dot(_fitted, _coefficients[variable]);

    [MethodImpl(Compile.Hot)]
    private double Store(int variable)
    {
        _fitted[variable] = 1;
        Span<double> row = _covariances[variable];
        double change = 0;
        for (int other = 0; other < _size; other++)
        {
            change = Math.Max(change, Math.Abs(row[other] - _fitted[other]));
            row[other] = _fitted[other];
            _covariances[other, variable] = _fitted[other];
        }

        return change;
    }

    private Matrix<double>? Precision()
    {
        for (int variable = 0; variable < _size; variable++)
        {
            Span<double> row = _coefficients[variable];
            double unexplained = 1 - Vectors.Dot(row, _covariances[variable]);
            if (!(unexplained > 0))
                return null;
            Vectors.Scale(row, -1 / unexplained);
            row[variable] = 1 / unexplained;
        }

        return _coefficients;
    }
}
