namespace VarClust.Variables.Selection;

/// <param name="First">How many to take of each cluster.</param>
/// <param name="By">The order, and the tie-break among the user's scores.</param>
/// <param name="Scores">The user's own scores by name, highest first.</param>
/// <param name="Kept">Variables that must stay; they fill their cluster's places first.</param>
internal sealed record Representatives(
    int First,
    RepresentativeOrder By,
    IReadOnlyDictionary<string, double>? Scores,
    IReadOnlySet<string> Kept
)
{
    // Merits that agree to this many decimals tie, and the earlier variable wins.
    private const int TieDecimals = 10;

    public VariableMember[] Select(Partition partition, Work work)
    {
        if (partition.Summary is not VariableSummary && Scores is null)
            throw new ClusterException(
                Fault.Operation,
                "NoLoadings",
                "These variables came from a matrix without correlations, so they have no loadings to choose by. "
                    + "Give your own scores with -Rank."
            );
        if (Scores is not null)
            ReportGaps(Scores, partition.Subject.Items.All, work);

        return
        [
            .. partition.Clusters.SelectMany(cluster =>
                BestOf(partition.Summary.MemberRows(cluster.Index).Cast<VariableMember>())
            ),
        ];
    }

    private IEnumerable<VariableMember> BestOf(IEnumerable<VariableMember> members)
    {
        VariableMember[] ranked =
        [
            .. members
                .OrderByDescending(IsKept)
                .ThenByDescending(member => Scores?.GetValueOrDefault(member.Name, double.NegativeInfinity))
                .ThenBy(member => Math.Round(Demerit(member), TieDecimals)),
        ];
        return ranked.Take(Math.Max(First, ranked.Count(IsKept)));
    }

    private bool IsKept(VariableMember member) => Kept.Contains(member.Name);

    private double Demerit(VariableMember member) =>
        By switch
        {
            RepresentativeOrder.RSquaredRatio => member.RSquaredRatio ?? double.MaxValue,
            RepresentativeOrder.SquaredLoading => -member.SquaredLoading ?? 0,
            _ => throw new InvalidOperationException($"{By} is not an order of representatives."),
        };

    private static void ReportGaps(IReadOnlyDictionary<string, double> scores, IReadOnlyList<string> names, Work work)
    {
        string[] unknown =
        [
            .. scores.Keys.Except(names, StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal),
        ];
        string[] unscored = [.. names.Where(name => !scores.ContainsKey(name))];
        if (unscored.Length == names.Count)
            throw new ClusterException(
                Fault.NotFound,
                "ColumnNotFound",
                $"-Rank scores none of the variables, which are {Wording.QuotedList(names)}.",
                "Rank"
            );
        if (unknown.Length > 0)
            work.Warn($"-Rank scores {Wording.QuotedList(unknown)}, which the partition does not have.");
        if (unscored.Length > 0)
            work.Explain($"-Rank has no score for {Wording.QuotedList(unscored)}, so they come last.");
    }
}
