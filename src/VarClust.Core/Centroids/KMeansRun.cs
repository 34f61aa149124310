using VarClust.Restarts;

namespace VarClust.Centroids;

/// <summary>
/// One start of k-means: Lloyd's passes until no row is nearer another centre, then single transfers as long as they
/// lower the inertia (Hartigan and Wong 1979).
/// </summary>
internal sealed class KMeansRun(Matrix<double> points, double[] weights, int clusterCount, Work work)
{
    private const int MostIterations = 500;

    // A row moves only for a gain beyond rounding, or it could go back and forth for ever.
    private const double RelativeGain = 1e-12;
    private const double AbsoluteGain = 1e-24;

    // Rounding can take all the mass from a cluster that loses a heavy row. This share of the row's is then assumed.
    private const double LeastMassShare = 1e-15;

    private readonly double[][] _centres = [.. Enumerable.Range(0, clusterCount).Select(_ => new double[points.Rows])];
    private readonly double[] _masses = new double[clusterCount];
    private readonly int[] _sizes = new int[clusterCount];

    /// <summary>Whether a transfer is judged by one copy of the row. The others then gain by following it.</summary>
    public bool HasFrequencies { get; init; }

    public int[] Labels { get; private set; } = [];

    public double Inertia { get; private set; }

    /// <summary>
    /// k-means++ (Arthur and Vassilvitskii 2007). Returns how many centres it found: fewer when distinct rows run out.
    /// </summary>
    public int Seed(SeededRandom random)
    {
        double[] chances = [.. weights];
        double total = chances.Sum();
        for (int centre = 0; centre < clusterCount; centre++)
        {
            work.Check();
            int chosen = Draw(chances, total, random);
            if (chosen < 0)
                return centre;
            CopyPoint(chosen, _centres[centre]);

            total = Approach(centre, chances);
        }

        var nearest = new NearestCentres(points);
        nearest.Find(_centres, work);
        Labels = nearest.First;
        return clusterCount;
    }

    public void StartFrom(int[] labels) => Labels = [.. labels];

    [MethodImpl(Compile.Hot)]
    public SearchReport Run()
    {
        var border = new BorderRows(points, HasFrequencies ? null : weights, clusterCount, work);
        Recentre();
        border.Find(_centres, Labels, _masses.Min());
        int iteration = 1;
        while (iteration < MostIterations && (MoveToNearest(border) || Transfer(border)))
        {
            border.Find(_centres, Labels, _masses.Min());
            iteration++;
        }

        Recentre();
        double[] point = new double[points.Rows];
        for (int row = 0; row < Labels.Length; row++)
        {
            CopyPoint(row, point);
            Inertia += weights[row] * SquareTo(point, Labels[row]);
        }

        return new(iteration, iteration < MostIterations);
    }

    /// <summary>A row drawn in proportion to its chance, or -1 if none has any.</summary>
    [MethodImpl(Compile.Hot)]
    private static int Draw(double[] chances, double total, SeededRandom random)
    {
        double remaining = random.NextDouble() * total;
        int drawn = -1;
        for (int row = 0; row < chances.Length; row++)
        {
            if (chances[row] > 0)
            {
                drawn = row;
                remaining -= chances[row];
                if (remaining < 0)
                    break;
            }
        }

        return drawn;
    }

    [MethodImpl(Compile.Inline)]
    private static double WithMargin(double cost) => (cost * (1 + RelativeGain)) + AbsoluteGain;

    // A row's next chance is its weight times its squared distance from the nearest centre so far. Returns the sum.
    [MethodImpl(Compile.Hot)]
    private double Approach(int centre, double[] chances)
    {
        double total = 0;
        Span<double> block = stackalloc double[ItemPool.BlockLength];
        for (int start = 0; start < chances.Length; start += block.Length)
        {
            Span<double> squares = block[..Math.Min(block.Length, chances.Length - start)];
            SquaredDistances.From(_centres[centre], points, start, squares);
            for (int i = 0; i < squares.Length; i++)
            {
                double chance = weights[start + i] * squares[i];
                chances[start + i] = centre == 0 ? chance : double.MinNative(chances[start + i], chance);
                total += chances[start + i];
            }
        }

        return total;
    }

    [MethodImpl(Compile.Hot)]
    private void Recentre()
    {
        Array.Clear(_masses);
        Array.Clear(_sizes);
        for (int row = 0; row < Labels.Length; row++)
        {
            _masses[Labels[row]] += weights[row];
            _sizes[Labels[row]]++;
        }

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
    private bool MoveToNearest(BorderRows border)
    {
        double[] point = new double[points.Rows];
        bool moved = false;
        foreach (BorderRow near in border.Rows)
        {
            int own = Labels[near.Row];
            if (own == near.First || _sizes[own] == 1)
                continue;
            if (own == near.Second && near.ToSecond <= WithMargin(near.ToFirst))
                continue;

            CopyPoint(near.Row, point);
            Move(near.Row, point, near.First);
            moved = true;
        }

        return moved;
    }

    [MethodImpl(Compile.Hot)]
    private bool Transfer(BorderRows border)
    {
        if (clusterCount == 1)
            return false;

        double[] point = new double[points.Rows];
        int lastMoved = -1;
        int next = 0;
        while (next < border.Rows.Count)
        {
            BorderRow near = border.Rows[next++];
            int row = near.Row;
            int own = Labels[row];
            int other = own == near.First ? near.Second : near.First;

            // The stored distances only screen the rows: the centres have moved since, so a gain is measured again.
            if (row <= lastMoved || _sizes[own] == 1 || !Gains(row, near.ToFirst, other, near.ToSecond))
                continue;
            CopyPoint(row, point);
            if (!Gains(row, SquareTo(point, own), other, SquareTo(point, other)))
                continue;

            Move(row, point, other);
            lastMoved = row;
            if (_masses[own] < border.LeastMass)
            {
                border.Remeasure(Labels, _masses[own]);
                next = 0;
            }
        }

        return lastMoved >= 0;
    }

    [MethodImpl(Compile.Inline)]
    private bool Gains(int row, double toOwn, int other, double toOther)
    {
        double ownMass = _masses[Labels[row]];
        double otherMass = _masses[other];
        double weight = HasFrequencies ? 1 : weights[row];

        // Hartigan and Wong's R2 and R1: the inertia added by joining and saved by leaving, per unit of weight.
        double added = toOther * otherMass / (otherMass + weight);
        double saved = toOwn * ownMass / (ownMass - weight);
        return WithMargin(added) < saved;
    }

    [MethodImpl(Compile.Hot)]
    private void Move(int row, double[] point, int target)
    {
        int source = Labels[row];
        double weight = weights[row];
        Labels[row] = target;
        _masses[source] -= weight;
        _masses[target] += weight;
        _sizes[source]--;
        _sizes[target]++;

        double leaving = weight / Math.Max(_masses[source], LeastMassShare * weight);
        double joining = weight / _masses[target];
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            _centres[source][dimension] -= leaving * (point[dimension] - _centres[source][dimension]);
            _centres[target][dimension] += joining * (point[dimension] - _centres[target][dimension]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void CopyPoint(int row, double[] point)
    {
        for (int dimension = 0; dimension < point.Length; dimension++)
            point[dimension] = points[dimension, row];
    }

    [MethodImpl(Compile.Inline)]
    private double SquareTo(double[] point, int cluster)
    {
        double[] centre = _centres[cluster];
        double sum = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            double offset = point[dimension] - centre[dimension];
            sum += offset * offset;
        }

        return sum;
    }
}
