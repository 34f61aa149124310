using System.Collections.Concurrent;
using VarClust.Variables.Pairs;

namespace VarClust.Variables.Information;

/// <summary>
/// The mutual information, in nats, between variables or sets of them, on the rows where all are present.
/// </summary>
internal sealed class MutualInformation
{
    /// <summary>
    /// Stands in for the infinite information of an exact dependence; its normalised form is 1 to the last digit.
    /// </summary>
    public const double Exact = 20;

    private const double SecondsPerKernelTerm = 0.6e-9;
    private const double SecondsWorthWarning = 90;

    // An entropy visits half of all pairs of rows for its pilot, and then all of them.
    private const double TermsPerPairOfRows = 1.5;

    // A value is held standardised, untied, sorted and coded; a row also has its share of an estimator's buffers.
    private const double BytesPerValue = (3 * sizeof(double)) + (2 * sizeof(int));
    private const double BytesPerRow = 200;

    // In standard deviations.
    private const double TieNoise = 1e-9;

    private readonly Dataset _data;
    private readonly InformationEstimator _estimator;
    private readonly double[][] _values;
    private readonly Levels[] _levels;
    private readonly bool[] _isDiscreteNumber;
    private readonly Lazy<double[]>[] _untied;
    private readonly Lazy<SortedValues>[] _sorted;
    private readonly Lazy<NeighbourInformation> _neighbours;

    // Keyed by the array itself: a cluster is the same array for as long as it lives.
    private readonly ConcurrentDictionary<int[], Lazy<double>> _entropies = new();

    public MutualInformation(VariableSubject subject, InformationEstimator estimator)
    {
        _data = Copies.Repeat(subject.RequireData("Mutual information"), "Mutual information");
        _estimator = estimator;
        _data.RequireUnweighted("Mutual information");
        MemoryBudget.Require(
            _data.RowCount * ((BytesPerValue * _data.Columns.Count) + BytesPerRow),
            "Mutual information",
            "Use a sample of the rows."
        );

        _values =
        [
            .. _data.Columns.Select(
                (column, i) => column.IsNumeric ? PairTable.Standardized(column, subject.Coding!.Variables[i]) : []
            ),
        ];
        _levels = [.. _data.Columns.Select(Levels.Of)];
        _isDiscreteNumber = Array.ConvertAll(_levels, levels => levels.IsDiscreteNumber);
        HasDiscreteNumbers = _isDiscreteNumber.Contains(true);
        Singles = Array.ConvertAll(Vectors.Sequence(_values.Length), variable => new[] { variable });
        _untied = Array.ConvertAll(Singles, single => new Lazy<double[]>(() => Untied(single[0])));
        _sorted = Array.ConvertAll(_untied, untied => new Lazy<SortedValues>(() => new(untied.Value)));
        _neighbours = new(() => new NeighbourInformation(_data.RowCount));
    }

    public bool HasDiscreteNumbers { get; }

    private int[][] Singles { get; }

    /// <summary>s*, from 0 to 1.</summary>
    public static double Normalize(double information) => Math.Sqrt(1 - Math.Exp(-2 * Math.Max(0, information)));

    /// <param name="work">Takes the warning about a long run.</param>
    /// <param name="passes">How many times the cost of all pairs the whole job will take.</param>
    public Matrix<double> AllPairs(Work work, double passes = 1)
    {
        Matrix<double> values = PairTable.Allocate(_values.Length, Exact);
        if (_estimator == InformationEstimator.Kernel)
            WarnIfSlow(HasDiscreteNumbers ? 1 : passes, work);
        return PairTable.Fill(values, "Estimating mutual information", work, (first, second, nested) =>
            Between(Singles[first], Singles[second], nested)
        );
    }

    /// <summary>Sets of more than one variable must be numeric.</summary>
    public double Between(int[] first, int[] second, Work work)
    {
        int[]? rows = PairTable.SharedRows(_data, [.. first, .. second]);
        if (rows is { Length: < Pairwise.FewestSharedRows })
            return 0;

        double ceiling = Math.Min(Ceiling(first, rows), Ceiling(second, rows));
        double estimate = Math.Min(ceiling, Estimate(first, second, rows, work));

        // Between continuous variables the published kernel estimate stands, though it can dip below 0.
        return ceiling < Exact ? Math.Max(0, estimate) : estimate;
    }

    /// <summary>These numeric variables on these rows, or on all.</summary>
    public Sphering Sphere(int[] variables, int[]? rows) =>
        new(Array.ConvertAll(variables, variable => On(rows, _values[variable])));

    private static T[] On<T>(int[]? rows, T[] values) => rows is null ? values : Rows.Take(values, rows);

    // Discrete variables cannot share more than their own entropy.
    private double Ceiling(int[] variables, int[]? rows) =>
        variables.All(variable =>
            _isDiscreteNumber[variable] || _levels[variable] is { IsOrdered: false } or { Repeats: true }
        )
            ? variables.Select(variable => _levels[variable].On(rows)).Aggregate((all, next) => all.Cross(next)).Entropy
            : Exact;

    private double Estimate(int[] first, int[] second, int[]? rows, Work work)
    {
        Column left = _data.Columns[first[0]];
        Column right = _data.Columns[second[0]];
        bool hasDiscreteNumber = first.Concat(second).Any(variable => _isDiscreteNumber[variable]);

        // The combinations of several columns are too sparse to count, and neighbours bear ties where kernels do not.
        // All sets of such a table use them, since the kernel's bias in many dimensions would outbid the rest.
        if (HasDiscreteNumbers && first.Length + second.Length > 2)
            return _neighbours.Value.Between(Sorted(first, rows), Sorted(second, rows), work);
        if (hasDiscreteNumber || (!left.IsNumeric && !right.IsNumeric))
            return CountedInformation.Between(_levels[first[0]].On(rows), _levels[second[0]].On(rows));
        if (!left.IsNumeric)
            return _neighbours.Value.Between(On(rows, left.Codes), Sorted(second, rows)[0], work);
        if (!right.IsNumeric)
            return _neighbours.Value.Between(On(rows, right.Codes), Sorted(first, rows)[0], work);
        return BetweenContinuous(first, second, rows, work);
    }

    private double BetweenContinuous(int[] first, int[] second, int[]? rows, Work work)
    {
        Sphering one = Sphere(first, rows);
        Sphering other = Sphere(second, rows);
        Sphering both = Sphere([.. first, .. second], rows);
        if (one.Columns.Count == 0 || other.Columns.Count == 0)
            return 0;
        if (both.Columns.Count < one.Columns.Count + other.Columns.Count)
            return Exact;

        double Marginal(int[] variables, Sphering sphered) =>
            rows is null
                ? _entropies.GetOrAdd(variables, _ => new(() => KernelEntropy.Of(sphered, work))).Value
                : KernelEntropy.Of(sphered, work);
        return _estimator switch
        {
            InformationEstimator.Kernel => Marginal(first, one)
                + Marginal(second, other)
                - KernelEntropy.Of(both, work),
            InformationEstimator.Knn => _neighbours.Value.Between(Sorted(first, rows), Sorted(second, rows), work),
            _ => throw new InvalidOperationException($"{_estimator} is not an estimator of mutual information."),
        };
    }

    private void WarnIfSlow(double passes, Work work)
    {
        // Only pairs of continuous columns use the kernel, on the rows that they share.
        double[] shares =
        [
            .. _levels
                .Where(levels => levels is { IsOrdered: true, IsDiscreteNumber: false })
                .Select(levels => Math.Pow((double)levels.RowCount / _data.RowCount, 2)),
        ];
        if (shares.Length < 2)
            return;

        // A pair with gaps needs its own two marginal entropies as well.
        int complete = shares.Count(share => share == 1);
        double pairs = (Math.Pow(shares.Sum(), 2) - shares.Sum(share => share * share)) / 2;
        double gappedPairs = pairs - (complete * (complete - 1.0) / 2);
        double entropies = complete + pairs + (2 * gappedPairs);
        double terms = passes * entropies * TermsPerPairOfRows * _data.RowCount * _data.RowCount;
        double seconds = terms * SecondsPerKernelTerm / work.Threads;
        if (seconds > SecondsWorthWarning)
            work.Warn(
                $"The kernel estimator is quadratic in rows, and will take roughly {seconds / 60:N0} minutes on these "
                    + $"{_data.RowCount:N0}. -Estimator Knn is made for long tables."
            );
    }

    private SortedValues[] Sorted(int[] variables, int[]? rows) =>
        Array.ConvertAll(variables, variable =>
            rows is null ? _sorted[variable].Value : new SortedValues(On(rows, _untied[variable].Value))
        );

    // Tied values have no k-th neighbour, so a tiny noise parts them. It follows the column's name, not its position.
    private double[] Untied(int variable)
    {
        string name = _data.Columns[variable].Name;
        int seed = SeededRandom.SeedOf(name);
        var random = new SeededRandom(seed);
        return Array.ConvertAll(_values[variable], value => value + (TieNoise * (random.NextDouble() - 0.5)));
    }
}
