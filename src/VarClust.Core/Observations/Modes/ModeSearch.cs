using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.Observations.Modes;

/// <summary>
/// Counts the clusters of rows as the modes of their density: cuts a sample into many fragments, and joins those that
/// no valley separates.
/// </summary>
internal static class ModeSearch
{
    public const int MostClusters = 50;

    private const int MostFragments = 3 * MostClusters;
    private const int RowsPerFragment = 3;
    private const int MostDimensions = 50;

    // A smaller group that shows only with the variables that look like noise is likely a bunch in their tails.
    private const int FewestAmongNoise = 10;

    // A coordinate is held sharp and blurred, by dimension and by point.
    private const double BytesPerCell = 4 * sizeof(double);

    // The starts of k-means take the streams from 0 up.
    private const int Stream = -1;

    public static FoundModes Find(Dataset data, Coding coding, int seed, Work work)
    {
        work.Begin("Finding the number of clusters");
        var random = new SeededRandom(seed, Stream);
        int[] rows = CountSample.Draw(data, random);
        if (rows.Length < 2 * FragmentMerger.FewestRows)
            return new([], rows.Length, data.CountedRows);

        MemoryBudget.Require(
            BytesPerCell * rows.Length * coding.Width,
            "Finding the number of clusters",
            "Give a -ClusterCount, or use fewer columns."
        );
        SearchVariable[] variables = Read(data.Take(rows, null, isResample: true), coding, random, work);
        bool[] isInformative = Screening.Informative(variables, work);
        SearchVariable[] informative = [.. variables.Where((_, i) => isInformative[i])];
        int[][] groups = SearchTwice(informative, random, work);

        // Noise hides clusters, but with few rows the screening also misses numbers that do carry them.
        SearchVariable[] withAllNumbers =
        [
            .. variables.Where((variable, i) => isInformative[i] || !variable.IsDiscrete),
        ];
        if (withAllNumbers.Length > informative.Length)
        {
            int[][] others = SearchTwice(withAllNumbers, random, work);
            if (others.Count(group => group.Length >= FewestAmongNoise) > groups.Length)
                groups = others;
        }

        return new(Array.ConvertAll(groups, group => Rows.Take(rows, group)), rows.Length, data.CountedRows);
    }

    private static SearchVariable[] Read(Dataset sample, Coding coding, SeededRandom random, Work work)
    {
        int[] numeric = Rows.Where(sample.Columns.Count, variable => sample.Columns[variable].IsNumeric);
        double[][] numbers = new double[sample.Columns.Count][];
        foreach (int variable in numeric)
        {
            numbers[variable] = new double[sample.RowCount];
            coding.Read(sample, coding.FirstColumn(variable), 0, numbers[variable]);
        }

        bool[][] isMissing = Array.ConvertAll(numeric, variable =>
            Array.ConvertAll(sample.Columns[variable].Values.ToArray(), double.IsNaN)
        );
        GapFilling.Fill(Rows.Take(numbers, numeric), isMissing, work);

        var variables = new SearchVariable[sample.Columns.Count];
        int blurSeed = random.Next(int.MaxValue);
        work.For(variables.Length, i =>
            variables[i] = sample.Columns[i].IsNumeric
                ? SearchVariable.OfNumbers(numbers[i], new SeededRandom(blurSeed, i))
                : SearchVariable.OfCategories(sample.Columns[i].Codes, new SeededRandom(blurSeed, i))
        );
        return variables;
    }

    /// <summary>
    /// Scaling by the total spread flattens clusters; by the spread within them, they are round again.
    /// </summary>
    private static int[][] SearchTwice(SearchVariable[] variables, SeededRandom random, Work work)
    {
        int[][] groups = Search(variables, random, work);
        if (groups.Length < 2)
            return groups;
        return Search(Array.ConvertAll(variables, variable => variable.ScaledWithin(groups)), random, work);
    }

    private static int[][] Search(SearchVariable[] variables, SeededRandom random, Work work)
    {
        if (variables.Length == 0)
            return [];

        double[][] sharp = Points.Transpose([.. variables.SelectMany(variable => variable.Sharp)]);
        double[][] blurred = Points.Transpose([.. variables.SelectMany(variable => variable.Blurred)]);
        if (sharp[0].Length > MostDimensions)
        {
            double[][] axes = LeadingAxes.Of(sharp, MostDimensions, random, work);
            sharp = LeadingAxes.Project(sharp, axes, work);
            blurred = LeadingAxes.Project(blurred, axes, work);
        }

        return FragmentMerger.Merge(blurred, Fragments(sharp, work.Nested(work.Threads)), work);
    }

    private static Grouping Fragments(double[][] points, Work work)
    {
        var byDimension = new Matrix<double>(points[0].Length, points.Length);
        foreach ((int dimension, double[] values) in Points.Transpose(points).Index())
            values.CopyTo(byDimension[dimension]);

        var distances = new PointDistances(byDimension, DistanceMetric.Euclidean);
        Dendrogram tree = Agglomeration.Of(
            new CentreCriterion(distances, Linkage.Ward, null, work),
            Linkage.Ward,
            work
        );

        // Equal rows stay in one fragment.
        int distinct = 1 + tree.Steps.Count(step => step.Height > 0);
        return new(tree.Cut(Math.Min(distinct, Math.Min(MostFragments, points.Length / RowsPerFragment))));
    }
}
