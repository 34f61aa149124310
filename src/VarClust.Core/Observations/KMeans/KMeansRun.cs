using VarClust.Restarts;

namespace VarClust.Observations.KMeans;

/// <summary>
/// One start of k-means: Lloyd's passes until no row is nearer another centre, then single transfers as long as they
/// lower the inertia (Hartigan and Wong 1979).
/// </summary>
internal sealed class KMeansRun(Matrix<double> points, double[] weights, int clusterCount, Work work)
{
    private const int MostIterations = 500;

    private readonly NearestCentres _nearest = new(points);
    private readonly double[][] _centres = [.. Enumerable.Range(0, clusterCount).Select(_ => new double[points.Rows])];
    private readonly double[] _masses = new double[clusterCount];
    private readonly int[] _sizes = new int[clusterCount];

    public int[] Labels { get; private set; } = [];

    public double Inertia { get; private set; }

    /// <summary>k-means++ (Arthur and Vassilvitskii 2007). Returns how many centres it found: fewer when distinct rows run out.</summary>
    public int Seed(SeededRandom random)
    {
        double[] chances = [.. weights],
            squares = new double[weights.Length];
        for (int centre = 0; centre < clusterCount; centre++)
        {
            work.Check();
            double target = random.NextDouble() * chances.Sum();
            int chosen = Array.FindIndex(chances, chance => chance > 0 && (target -= chance) < 0) is >= 0 and int hit
                ? hit
                : Array.FindLastIndex(chances, chance => chance > 0);
            if (chosen < 0)
                return centre;
            CopyPoint(chosen, _centres[centre]);
            SquaredDistances.From(_centres[centre], points, 0, squares);
            for (int row = 0; row < chances.Length; row++)
                chances[row] =
                    centre == 0 ? weights[row] * squares[row] : Math.Min(chances[row], weights[row] * squares[row]);
        }

        _nearest.Find(_centres, work);
        Labels = [.. _nearest.First];
        return clusterCount;
    }

    public void StartFrom(int[] labels) => Labels = [.. labels];

    public SearchReport Run()
    {
        Recentre();
        for (int iteration = 1; ; iteration++)
        {
            _nearest.Find(_centres, work);
            if (iteration < MostIterations && (MoveToNearest() || Transfer()))
                continue;

            Recentre();
            double[] point = new double[points.Rows];
            for (int row = 0; row < Labels.Length; row++)
                Inertia += weights[row] * SquareTo(CopyPoint(row, point), Labels[row]);
            return new(iteration, iteration < MostIterations);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Recentre()
    {
        Array.Clear(_masses);
        Array.Clear(_sizes);
        for (int row = 0; row < Labels.Length; row++)
            (_masses[Labels[row]], _sizes[Labels[row]]) = (
                _masses[Labels[row]] + weights[row],
                _sizes[Labels[row]] + 1
            );
        double[] sums = new double[clusterCount];
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            Array.Clear(sums);
            ReadOnlySpan<double> values = points[dimension];
            for (int row = 0; row < values.Length; row++)
                sums[Labels[row]] += weights[row] * values[row];
            for (int cluster = 0; cluster < clusterCount; cluster++)
                _centres[cluster][dimension] = sums[cluster] / _masses[cluster];
        }
    }

    // A cluster's last row stays, so that none is ever empty; so does a row that is as near its own centre.
    [MethodImpl(Compile.Hot)]
    private bool MoveToNearest()
    {
        double[] point = new double[points.Rows];
        bool moved = false;
        for (int row = 0; row < Labels.Length; row++)
        {
            int own = Labels[row];
            if (
                own == _nearest.First[row]
                || _sizes[own] == 1
                || (
                    own == _nearest.Second[row]
                    && _nearest.ToSecond[row] <= (_nearest.ToFirst[row] * (1 + 1e-12)) + 1e-24
                )
            )
                continue;
            Move(row, CopyPoint(row, point), _nearest.First[row]);
            moved = true;
        }

        return moved;
    }

    [MethodImpl(Compile.Hot)]
    private bool Transfer()
    {
        double[] point = new double[points.Rows];
        bool moved = false;
        for (int row = 0; clusterCount > 1 && row < Labels.Length; row++)
        {
            int own = Labels[row],
                other = own == _nearest.First[row] ? _nearest.Second[row] : _nearest.First[row];
            if (_sizes[own] == 1 || !Gains(row, _nearest.ToFirst[row], other, _nearest.ToSecond[row]))
                continue;
            CopyPoint(row, point);
            if (Gains(row, SquareTo(point, own), other, SquareTo(point, other)))
            {
                Move(row, point, other);
                moved = true;
            }
        }

        return moved;
    }

    [MethodImpl(Compile.Inline)]
    private bool Gains(int row, double toOwn, int other, double toOther)
    {
        double ownMass = _masses[Labels[row]],
            otherMass = _masses[other],
            weight = weights[row];
        return (toOther * otherMass / (otherMass + weight) * (1 + 1e-12)) + 1e-24
            < toOwn * ownMass / (ownMass - weight);
    }

    [MethodImpl(Compile.Hot)]
    private void Move(int row, double[] point, int target)
    {
        int source = Labels[row];
        (_masses[source], _masses[target]) = (_masses[source] - weights[row], _masses[target] + weights[row]);
        (_sizes[source], _sizes[target], Labels[row]) = (_sizes[source] - 1, _sizes[target] + 1, target);
        double leaving = weights[row] / Math.Max(_masses[source], 1e-15 * weights[row]),
            joining = weights[row] / _masses[target];
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            _centres[source][dimension] -= leaving * (point[dimension] - _centres[source][dimension]);
            _centres[target][dimension] += joining * (point[dimension] - _centres[target][dimension]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private double[] CopyPoint(int row, double[] point)
    {
        for (int dimension = 0; dimension < point.Length; dimension++)
            point[dimension] = points[dimension, row];
        return point;
    }

    [MethodImpl(Compile.Inline)]
    private double SquareTo(double[] point, int cluster)
    {
        double sum = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
            sum +=
                (point[dimension] - _centres[cluster][dimension]) * (point[dimension] - _centres[cluster][dimension]);
        return sum;
    }
}
