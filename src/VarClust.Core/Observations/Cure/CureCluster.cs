namespace VarClust.Observations.Cure;

/// <summary>A cluster that a few scattered points stand for, each moved toward its centre.</summary>
internal sealed class CureCluster
{
    private const int RepresentativeCount = 40;
    private const double Shrinkage = 0.5;
    private const double ShiftPerRadius = 0.12;

    private readonly double[] _centre;
    private readonly double[][] _representatives;

    public CureCluster(int member, double[] point, double weight)
        : this([member], point, weight, [point]) { }

    private CureCluster(int[] members, double[] centre, double weight, double[][] representatives)
    {
        Members = members;
        Weight = weight;
        _centre = centre;
        _representatives = representatives;
    }

    public int[] Members { get; }

    public double Weight { get; }

    /// <summary>
    /// How far a representative may move. Without a limit, the parts of a wide cluster shrink so far apart that it is
    /// split before its small neighbours are.
    /// </summary>
    public static double LongestShift(double[][] points)
    {
        double[] centre = Points.Mean(points);
        return ShiftPerRadius
            * Math.Sqrt(Descriptive.Median(points.Select(point => Points.SquaredDistance(point, centre))));
    }

    public CureCluster Join(CureCluster other, double[][] points, double longestShift)
    {
        int[] members = [.. Members, .. other.Members];
        double weight = Weight + other.Weight;
        double[] centre = Toward(_centre, other._centre, other.Weight / weight);
        double[][] scattered = Scatter(Array.ConvertAll(members, member => points[member]), centre);
        return new(members, centre, weight, Array.ConvertAll(scattered, point => Shrink(point, centre, longestShift)));
    }

    /// <summary>The squared distance of the closest two representatives.</summary>
    [MethodImpl(Compile.Hot)]
    public double SquaredDistanceTo(CureCluster other)
    {
        double least = double.PositiveInfinity;
        foreach (double[] own in _representatives)
        {
            foreach (double[] theirs in other._representatives)
                least = Math.Min(least, Points.SquaredDistance(own, theirs));
        }

        return least;
    }

    [MethodImpl(Compile.Hot)]
    public (int Own, int Other) ClosestMembers(CureCluster other, double[][] points)
    {
        (double Square, int Own, int Other) closest = (double.PositiveInfinity, Members[0], other.Members[0]);
        foreach (int own in Members)
        {
            foreach (int theirs in other.Members)
            {
                double square = Points.SquaredDistance(points[own], points[theirs]);
                if (square < closest.Square)
                    closest = (square, own, theirs);
            }
        }

        return (closest.Own, closest.Other);
    }

    // The point farthest from the centre, then each time the one farthest from those chosen.
    [MethodImpl(Compile.Hot)]
    private static double[][] Scatter(double[][] points, double[] centre)
    {
        if (points.Length <= RepresentativeCount)
            return points;

        double[] gaps = Array.ConvertAll(points, point => Points.SquaredDistance(point, centre));
        double[][] chosen = new double[RepresentativeCount][];
        for (int rank = 0; rank < chosen.Length; rank++)
        {
            chosen[rank] = points[Array.IndexOf(gaps, gaps.Max())];
            for (int i = 0; i < points.Length; i++)
            {
                double gap = Points.SquaredDistance(points[i], chosen[rank]);
                gaps[i] = rank == 0 ? gap : Math.Min(gaps[i], gap);
            }
        }

        return chosen;
    }

    private static double[] Shrink(double[] point, double[] centre, double longestShift)
    {
        double radius = Math.Sqrt(Points.SquaredDistance(point, centre));
        return Toward(point, centre, Shrinkage * radius > longestShift ? longestShift / radius : Shrinkage);
    }

    private static double[] Toward(double[] point, double[] target, double share) =>
        [.. point.Zip(target, (from, to) => from + (share * (to - from)))];
}
