namespace VarClust.Variables;

/// <summary>Each cluster's mean of the answered items, in their own units and with reversed items turned.</summary>
internal static class ScaleMeans
{
    // Sums are taken in this unit, a power of two, which costs no digit and keeps them finite.
    private const double Unit = 1 << 24;

    // An item that spans less than this share of its scale is probably in other units.
    private const double LeastShareOfScale = 0.4;

    /// <summary>A column for each cluster, with NaN where no item was answered.</summary>
    /// <param name="partition">Of variables.</param>
    /// <param name="rows">With the training table's columns.</param>
    /// <param name="work">Takes the warnings.</param>
    public static double[][] Of(Partition partition, Dataset rows, Work work)
    {
        VariableCode[] codes = partition.Subject.RequireCoding("Scoring").Variables;
        CheckOrdered(codes, work);
        if (partition.Subject.Origin.Transform is { } transform)
            work.Warn($"The means are of {transform.Units}. Cluster without -Transform for the items' own units.");
        MemoryBudget.Require(
            (double)sizeof(double) * rows.RowCount * partition.ClusterCount,
            "Holding the scores",
            "Score fewer rows at a time with -Data."
        );

        Item[][] scales = Array.ConvertAll(Vectors.Sequence(partition.ClusterCount), cluster =>
            ItemsOf(partition, cluster, codes, rows)
        );
        WarnOfUnits(scales, work);
        WarnOfAnswersOutside(scales, work);
        double[][] means = new double[scales.Length][];
        work.For(scales.Length, cluster => means[cluster] = Means(scales[cluster], rows.RowCount));
        return means;
    }

    private static void CheckOrdered(VariableCode[] codes, Work work)
    {
        string[] unordered = [.. codes.Where(code => code.Type == ColumnType.Categorical).Select(code => code.Name)];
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

    private static Item[] ItemsOf(Partition partition, int cluster, VariableCode[] codes, Dataset rows)
    {
        int[] members = partition.Grouping.Members(cluster).ToArray();
        var reversed = ((VariableCluster)partition.Clusters[cluster]).ReversedMembers.ToHashSet();

        // Nobody may have given one item's lowest answer, so the numbers of a scale share their ends.
        double least = members.Min(variable => codes[variable].Range?.Minimum) ?? double.NaN;
        double greatest = members.Max(variable => codes[variable].Range?.Maximum) ?? double.NaN;

        var items = new List<Item>();
        foreach (int variable in members.Where(variable => codes[variable].Type != ColumnType.Categorical))
        {
            VariableCode code = codes[variable];
            bool isReversed = reversed.Contains(code.Name);
            if (isReversed && code.IsNumeric && code.Range is null)
                throw partition.Subject.NoRows($"Finding the ends of the scale of {Wording.Quote(code.Name)}");
            items.Add(
                code.IsNumeric
                    ? new(code, rows.Columns[variable], isReversed, least, greatest)
                    : new(code, rows.Columns[variable], isReversed, 1, code.Categories.Count)
            );
        }

        return [.. items];
    }

    private static void WarnOfUnits(Item[][] scales, Work work)
    {
        static bool MixesUnits(Item[] items)
        {
            double span = items.Max(item => item.Greatest / Unit) - items.Min(item => item.Least / Unit);
            return items.Any(item => item.OwnSpan < LeastShareOfScale * span)
                || items.Where(item => !item.Code.IsNumeric).DistinctBy(item => item.Greatest).Count() > 1;
        }

        int[] mixed = Rows.Where(scales.Length, cluster => scales[cluster].Length > 1 && MixesUnits(scales[cluster]));
        if (mixed.Length > 0)
            work.Warn(
                $"The items of {Wording.List(mixed.Select(cluster => $"Cluster{cluster + 1}"))} have very different "
                    + "ranges, so their mean may mix units. -As Component standardises them first."
            );
    }

    private static void WarnOfAnswersOutside(Item[][] scales, Work work)
    {
        string[] outside =
        [
            .. scales
                .SelectMany(items => items)
                .Where(item => item.IsReversed && item.Code.IsNumeric)
                .Where(item => item.Answers.Minimum < item.Least || item.Answers.Maximum > item.Greatest)
                .Select(item =>
                    $"{Wording.Quote(item.Code.Name)} ({Wording.Exact(item.Least)} to {Wording.Exact(item.Greatest)})"
                ),
        ];
        if (outside.Length > 0)
            work.Warn(
                $"Some answers lie outside the scale on which their item is reversed: {Wording.List(outside)}. "
                    + "If they are codes for no answer, name them in -MissingValue when clustering."
            );
    }

    [MethodImpl(Compile.Hot)]
    private static double[] Means(Item[] items, int rowCount)
    {
        double[] sums = new double[rowCount];
        int[] counts = new int[rowCount];
        foreach (Item item in items)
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

        for (int row = 0; row < rowCount; row++)
            sums[row] = Math.Clamp(sums[row] / counts[row] * Unit, double.MinValue, double.MaxValue);
        return sums;
    }

    /// <summary>One item's answers, and the ends of its scale.</summary>
    private sealed record Item(VariableCode Code, Column Answers, bool IsReversed, double Least, double Greatest)
    {
        public double OwnSpan => ((Code.Range?.Maximum ?? Greatest) / Unit) - ((Code.Range?.Minimum ?? Least) / Unit);
    }
}
