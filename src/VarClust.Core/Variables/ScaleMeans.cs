using VarClust.Results;

namespace VarClust.Variables;

/// <summary>Each cluster's mean of the answered items, in their own units and with reversed items turned.</summary>
internal static class ScaleMeans
{
    // Sums are taken in this unit, a power of two, which costs no digit and keeps them finite.
    private const double Unit = 1 << 24;

    // An item that spans less than this share of its scale is probably in other units.
    private const double LeastShareOfScale = 0.4;

    // Measured items whose extremes differ by this share of their span are no ratings on one scale.
    private const double MostShiftOfEnds = 0.25;

    /// <summary>The variables' codes, with their answers counted if the rows are at hand.</summary>
    public static VariableCode[] Tallied(ClusterSubject subject)
    {
        VariableCode[] codes = subject.RequireCoding("Scoring").Variables;
        return subject.Data is { } data
            ? [.. codes.Zip(data.Columns, (code, column) => code with { Tally = AnswerTally.Of(column, data) })]
            : codes;
    }

    /// <summary>
    /// A column for each cluster, with NaN where too few items were answered; and the ends that were used.
    /// </summary>
    /// <param name="partition">Of variables.</param>
    /// <param name="rows">With the training table's columns.</param>
    /// <param name="rules">What the user has said of the scales.</param>
    /// <param name="work">Takes the warnings.</param>
    public static Scores Of(Partition partition, Dataset rows, ScaleRules rules, Work work)
    {
        VariableCode[] codes = Tallied(partition.Subject);
        CheckOrdered(codes, work);
        if (partition.Subject.Origin.Transform is { } transform)
            work.Warn($"The means are of {transform.Units}. Cluster without -Transform for the items' own units.");
        MemoryBudget.Require(
            (double)sizeof(double) * rows.RowCount * partition.ClusterCount,
            "Holding the scores",
            "Score fewer rows at a time with -Data."
        );

        ScaleItem[][] scales = Array.ConvertAll(Vectors.Sequence(partition.ClusterCount), cluster =>
            ScaleItem.Of(partition, cluster, codes, rows, rules)
        );
        WarnOfUnits(partition, scales, work);
        WarnOfAnswersOutside(scales, work);
        double[][] means = new double[scales.Length][];
        int[] thinRows = new int[scales.Length];
        work.For(scales.Length, cluster =>
            (means[cluster], thinRows[cluster]) = Means(scales[cluster], rows.RowCount, rules)
        );
        if (rules.MinimumAnswered is null && thinRows.Sum() > 0)
            work.Warn(
                $"{Wording.Count(thinRows.Sum(), "score rests", "scores rest")} on under half of the scale's items. "
                    + "-MinimumAnswered 0.5 leaves such a score empty."
            );
        return new(means, DescribeEnds(partition, scales));
    }

    private static string? DescribeEnds(Partition partition, ScaleItem[][] scales)
    {
        string[] parts =
        [
            .. scales.SelectMany(
                (items, cluster) =>
                {
                    IGrouping<string, ScaleItem>[] alike =
                    [
                        .. items
                            .Where(item => item.Code.IsNumeric && !double.IsNaN(item.Least))
                            .GroupBy(item => item.Ends),
                    ];
                    string Named(IEnumerable<ScaleItem> some) =>
                        alike.Length == 1
                            ? partition.Clusters[cluster].Name
                            : Wording.QuotedList(some.Select(item => item.Code.Name));
                    return items.Length > 1 ? alike.Select(some => $"{some.Key} for {Named(some)}") : [];
                }
            ),
        ];
        return parts.Length == 0 ? null : $"The scales' ends are {Wording.List(parts)}. -Range sets them.";
    }

    private static void CheckOrdered(VariableCode[] codes, Work work)
    {
        string[] unordered = [.. codes.Where(code => !ScaleItem.HasOrder(code)).Select(code => code.Name)];
        if (unordered.Length == 0)
            return;

        string cause = $"Categories without an order have no mean: {Wording.QuotedList(unordered)}.";
        const string Advice =
            "Give their order when clustering, as in -Ordinal @{ 'Q*' = 'never', 'sometimes', 'often' }";
        if (unordered.Length == codes.Length)
            throw ClusterException.BadData(
                "UnorderedCategories",
                $"{cause} {Advice}, or use -As Component.",
                unordered[0]
            );
        work.Warn($"{cause} They are left out, and a cluster of only such columns has empty scores. {Advice}.");
    }

    private static void WarnOfUnits(Partition partition, ScaleItem[][] scales, Work work)
    {
        static bool MixesUnits(ScaleItem[] items)
        {
            double span = items.Max(item => item.Greatest / Unit) - items.Min(item => item.Least / Unit);
            bool IsShifted(ScaleItem item) =>
                item.Code.Range is (double least, double greatest)
                && Math.Max((least / Unit) - (item.Least / Unit), (item.Greatest / Unit) - (greatest / Unit))
                    > MostShiftOfEnds * span;
            return items.Any(item => item.SpanIn(Unit) < LeastShareOfScale * span || (!item.IsRated && IsShifted(item)))
                || items.DistinctBy(item => (item.Least, item.Greatest)).Count() > 1;
        }

        int[] mixed = Rows.Where(scales.Length, cluster => scales[cluster].Length > 1 && MixesUnits(scales[cluster]));
        if (mixed.Length > 0)
            work.Warn(
                $"The items of {Wording.List(mixed.Select(cluster => partition.Clusters[cluster].Name))} have "
                    + "very different "
                    + "ranges, so their mean may mix units. -As Component standardises them first."
            );
    }

    private static void WarnOfAnswersOutside(ScaleItem[][] scales, Work work)
    {
        string[] outside =
        [
            .. scales
                .SelectMany(items => items)
                .Where(item => item.Code.IsNumeric && (item.IsReversed || item.IsRated))
                .Where(item => item.Answers.Minimum < item.Least || item.Answers.Maximum > item.Greatest)
                .Select(item => $"{Wording.Quote(item.Code.Name)} ({item.Ends}) has {Wording.Exact(item.Stray)}"),
        ];
        if (outside.Length > 0)
            work.Warn(
                $"Some answers lie outside their scale, and count as they are: {Wording.List(outside)}. "
                    + "If they are codes for no answer, name them in -MissingValue when clustering."
            );
    }

    [MethodImpl(Compile.Hot)]
    private static (double[] Means, int ThinRows) Means(ScaleItem[] items, int rowCount, ScaleRules rules)
    {
        double[] sums = new double[rowCount];
        int[] counts = new int[rowCount];
        foreach (ScaleItem item in items)
        {
            Column answers = item.Answers;
            double ends = (item.Least / Unit) + (item.Greatest / Unit);
            for (int row = 0; row < rowCount; row++)
            {
                if (answers.IsMissing(row))
                    continue;

                double answer = (answers.IsNumeric ? answers.Values[row] : answers.Codes[row] + 1) / Unit;
                sums[row] += item.IsReversed ? ends - answer : answer;
                counts[row]++;
            }
        }

        int needed = rules.AnswersNeeded(items.Length);
        for (int row = 0; row < rowCount; row++)
            sums[row] =
                counts[row] < needed
                    ? double.NaN
                    : Math.Clamp(sums[row] / counts[row] * Unit, double.MinValue, double.MaxValue);
        return (sums, counts.Count(count => count > 0 && 2 * count < items.Length));
    }

    /// <summary>A column for each cluster, and a sentence on the ends that were used.</summary>
    internal sealed record Scores(double[][] Values, string? Ends);
}
