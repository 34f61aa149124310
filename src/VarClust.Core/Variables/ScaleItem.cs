namespace VarClust.Variables;

/// <summary>One item's answers, its direction, and the ends of its scale.</summary>
internal sealed record ScaleItem(VariableCode Code, Column Answers, bool IsReversed, double Least, double Greatest)
{
    private static readonly (string No, string Yes)[] Truths =
    [
        ("false", "true"),
        ("no", "yes"),
        ("n", "y"),
        ("f", "t"),
    ];

    /// <summary>Whether the ends are those of a rating scale, and no mere extremes.</summary>
    public bool IsRated { get; init; }

    public string Ends => $"{Wording.Exact(Least)} to {Wording.Exact(Greatest)}";

    public double Stray => Answers.Minimum < Least ? Answers.Minimum : Answers.Maximum;

    /// <summary>How far its training answers spread.</summary>
    public double SpanIn(double unit) =>
        ((Code.Range?.Maximum ?? Greatest) / unit) - ((Code.Range?.Minimum ?? Least) / unit);

    public static ScaleItem[] Of(Partition partition, int cluster, VariableCode[] codes, Dataset rows, ScaleRules rules)
    {
        int[] members = Array.FindAll(partition.Grouping.Members(cluster).ToArray(), variable =>
            HasOrder(codes[variable])
        );
        bool[] isReversed = Reversals(partition, cluster, members, codes);
        int[] numbers = Array.FindAll(members, variable => codes[variable].IsNumeric);
        var ends = numbers.Zip(numbers.Length == 0 ? [] : ScaleEnds.Of(Rows.Take(codes, numbers))).ToDictionary();

        ScaleItem ItemOf(int variable, int place)
        {
            VariableCode code = codes[variable];
            Column answers = rows.Columns[variable];
            if (YesOf(code) is int yes)
            {
                double[] ticks = Array.ConvertAll(answers.Codes, answer => answer < 0 ? double.NaN
                    : answer == yes ? 1
                    : 0);
                return new(code, new(code.Name, ticks, ticks.Length), isReversed[place], 0, 1);
            }

            if (!code.IsNumeric)
                return new(code, answers, isReversed[place], 1, code.Categories.Count);
            if (isReversed[place] && (rules.Range ?? code.Range) is null)
                throw partition.Subject.NoRows($"Finding the ends of the scale of {Wording.Quote(code.Name)}");

            (double least, double greatest) = rules.Range ?? ends[variable];
            return new(code, answers, isReversed[place], least, greatest)
            {
                IsRated = rules.Range is not null || code.Tally is not null,
            };
        }

        return [.. members.Select(ItemOf)];
    }

    // The summary has turned the ordered items. A yes or no follows them, or else the majority.
    private static bool[] Reversals(Partition partition, int cluster, int[] members, VariableCode[] codes)
    {
        var reversed = ((VariableCluster)partition.Clusters[cluster]).ReversedMembers.ToHashSet();
        bool[] isReversed = Array.ConvertAll(members, variable => reversed.Contains(codes[variable].Name));
        if (members.All(variable => YesOf(codes[variable]) is null))
            return isReversed;

        var summary = (VariableSummary)partition.Summary;
        int TrendOf(int variable)
        {
            if (codes[variable].IsNumeric)
                return Math.Sign(summary.Coefficients[summary.ScoreCoding.FirstColumn(variable)]);

            double[] parts = summary.ScoreCoding.SumByCategory(variable, (column, value) =>
                summary.Coefficients[column] * value
            );
            return Math.Sign(YesOf(codes[variable]) is int yes ? parts[yes] - parts[1 - yes] : parts[^2] - parts[0]);
        }

        int[] trends = Array.ConvertAll(members, TrendOf);
        int[] ordered = Rows.Where(members.Length, place => YesOf(codes[members[place]]) is null);
        int votes =
            ordered.Length > 0
                ? ordered.Sum(place => isReversed[place] ? -trends[place] : trends[place])
                : trends.Sum();
        int way = votes != 0 ? votes : trends[0];
        return
        [
            .. members.Select(
                (variable, place) => YesOf(codes[variable]) is null ? isReversed[place] : trends[place] * way < 0
            ),
        ];
    }

    /// <summary>Of a column of yes and no, the code of yes.</summary>
    private static int? YesOf(VariableCode code)
    {
        string[] names = code is { Type: ColumnType.Categorical, Categories.Count: 2 }
            ? [.. code.Categories.Select(name => name.ToLowerInvariant())]
            : [];
        return Truths
            .Where(truth => names.Contains(truth.No) && names.Contains(truth.Yes))
            .Select(truth => (int?)Array.IndexOf(names, truth.Yes))
            .FirstOrDefault();
    }

    public static bool HasOrder(VariableCode code) => code.Type != ColumnType.Categorical || YesOf(code) is not null;
}
