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

    // A value is held standardised, untied and sorted; a row also has its share of an estimator's buffers.
    private const double BytesPerValue = 3 * sizeof(double);
    private const double BytesPerRow = 200;

    // In standard deviations.
    private const double TieNoise = 1e-9;

    private readonly Dataset _data;
    private readonly InformationEstimator _estimator;
    private readonly double[][] _values;
    private readonly Lazy<double[]>[] _untied;
    private readonly Lazy<SortedValues>[] _sorted;
    private readonly Lazy<NeighbourInformation> _neighbours;

    // Keyed by the array itself: a cluster is the same array for as long as it lives.
    private readonly ConcurrentDictionary<int[], Lazy<double>> _entropies = new();

    public MutualInformation(VariableSubject subject, InformationEstimator estimator)
    {
        _data = Copies.Repeat(subject.Data!, "Mutual information");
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
        Singles = Array.ConvertAll(Vectors.Sequence(_values.Length), variable => new[] { variable });
        _untied = Array.ConvertAll(Singles, single => new Lazy<double[]>(() => Untied(single[0])));
        _sorted = Array.ConvertAll(_untied, untied => new Lazy<SortedValues>(() => new(untied.Value)));
        _neighbours = new(() => new NeighbourInformation(_data.RowCount));
    }

    private int[][] Singles { get; }

    /// <summary>s*, from 0 to 1, where <paramref name="floor"/> is the least pairwise information or 0.</summary>
    public static double Normalize(double information, double floor) =>
        Math.Sqrt(1 - Math.Exp(-2 * Math.Max(0, information - floor)));

    /// <param name="work">Takes the warning about a long run.</param>
    /// <param name="passes">How many times the cost of all pairs the whole job will take.</param>
    public Matrix<double> AllPairs(Work work, double passes = 1)
    {
        Matrix<double> values = PairTable.Allocate(_values.Length, Exact);
        if (_estimator == InformationEstimator.Kernel)
            WarnIfSlow(passes, work);
        return PairTable.Fill(values, "Estimating mutual information", work, (first, second, nested) =>
            Between(Singles[first], Singles[second], nested)
        );
    }

    /// <summary>Sets of more than one variable must be numeric.</summary>
    public double Between(int[] first, int[] second, Work work)
    {
        int[]? rows = PairTable.SharedRows(_data, [.. first, .. second]);
        Column left = _data.Columns[first[0]];
        Column right = _data.Columns[second[0]];
        if (rows is { Length: < Pairwise.FewestSharedRows })
            return 0;
        if (!left.IsNumeric && !right.IsNumeric)
            return BetweenCategories(On(rows, left.Codes), On(rows, right.Codes));
        if (!left.IsNumeric)
            return _neighbours.Value.Between(On(rows, left.Codes), Sorted(second, rows)[0], work);
        if (!right.IsNumeric)
            return _neighbours.Value.Between(On(rows, right.Codes), Sorted(first, rows)[0], work);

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
            InformationEstimator.Kernel => Math.Min(
                Exact,
                Marginal(first, one) + Marginal(second, other) - KernelEntropy.Of(both, work)
            ),
            InformationEstimator.Knn => _neighbours.Value.Between(Sorted(first, rows), Sorted(second, rows), work),
            _ => throw new InvalidOperationException($"{_estimator} is not an estimator of mutual information."),
        };
    }

    /// <summary>These numeric variables on these rows, or on all.</summary>
    public Sphering Sphere(int[] variables, int[]? rows) =>
        new(Array.ConvertAll(variables, variable => On(rows, _values[variable])));

    private static T[] On<T>(int[]? rows, T[] values) => rows is null ? values : Rows.Take(values, rows);

    // The plug-in estimate, less its bias.
    private static double BetweenCategories(int[] first, int[] second)
    {
        static (double Entropy, int Kinds) Tally(IEnumerable<long> codes, double total)
        {
            int[] counts = [.. codes.CountBy(code => code).Select(kind => kind.Value)];
            return (counts.Sum(count => -count / total * Math.Log(count / total)), counts.Length);
        }

        int rows = first.Length;
        var one = Tally(first.Select(code => (long)code), rows);
        var other = Tally(second.Select(code => (long)code), rows);
        var joint = Tally(first.Zip(second, (a, b) => (a * (long)int.MaxValue) + b), rows);
        double bias = (one.Kinds - 1.0) * (other.Kinds - 1) / (2 * rows);
        return one.Entropy + other.Entropy - joint.Entropy - bias;
    }

    private void WarnIfSlow(double passes, Work work)
    {
        double numeric = _data.Columns.Count(column => column.IsNumeric);
        double entropies = numeric * (numeric + 1) / 2;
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
        int seed = name.Aggregate(0, (hash, character) => unchecked((31 * hash) + character));
        var random = new SeededRandom(seed);
        return Array.ConvertAll(_values[variable], value => value + (TieNoise * (random.NextDouble() - 0.5)));
    }
}
