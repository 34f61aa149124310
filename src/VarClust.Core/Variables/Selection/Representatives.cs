using VarClust.Results;
using VarClust.Variables.Information;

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

    // Of near copies the more complete stays, if their shares of gaps differ by about this much.
    private const double GapsThatMatter = 0.05;

    // Below this share, a kept column is no stand-in for a dropped one.
    private const double BarelyRelated = 0.2;
    private const int MostStandInsListed = 5;

    /// <summary>
    /// If given, the kept columns are few that explain every other this far, whatever their clusters. The order then
    /// decides only between equally few.
    /// </summary>
    public double? MinimumRSquared { get; init; }

    /// <summary>Whether a table's target ranks the variables, after the user's scores and before the order.</summary>
    public bool UsesTarget { get; init; } = true;

    public Selection Choose(Partition partition, Work work)
    {
        Check(partition, work);
        VariableMember[] members = MembersOf(partition);
        int[] preferred = BestFirst(members, partition.Subject.Coding);
        ILookup<int, int> ranked = preferred.ToLookup(variable => members[variable].Cluster);
        VariableSubject? subject = (partition.Subject as VariableSubject)?.AsInnovations(work);
        Redundancy? redundancy = subject is null ? null : new(subject, work);
        StandInCheck? check = subject is null ? null : new(subject, redundancy!);
        TargetFit? target = null;

        // The candidates to stand in for each variable: kept ones, the best first.
        var candidates = new IReadOnlyList<int>[members.Length];
        bool[] isKept = new bool[members.Length];
        if (MinimumRSquared is double minimum)
        {
            Relation covers = redundancy!.Covers(minimum, work);
            int places = First > 1 ? First : 0;
            int[] forced = [.. ranked.SelectMany(group => BestOf(group, places, members))];
            do
            {
                isKept = SetCover.Find(covers, preferred, forced, work);
            } while (RemoveUnsound(covers, isKept, (kept, dropped) => check!.Holds(kept, dropped, minimum), work));

            candidates = Coverers(covers, preferred.Where(variable => isKept[variable]));
            target = KeepForTarget(partition.Subject, isKept, work);
        }
        else
        {
            foreach (IGrouping<int, int> cluster in ranked)
            {
                int[] best = BestOf(cluster, First, members);
                foreach (int variable in best)
                    isKept[variable] = true;
                foreach (int variable in cluster)
                    candidates[variable] = best;
            }
        }

        StandIn[] standIns = redundancy is null
            ? []
            : Array.ConvertAll(Rows.Where(members.Length, variable => !isKept[variable]), dropped =>
                BestStandIn(dropped, candidates[dropped], members, check!)
            );

        // Mutual information groups columns that are rightly related without any correlation.
        if (MinimumRSquared is null && partition.Recipe is not InformationRecipe)
            WarnOfUnrelated(standIns, work);

        IEnumerable<VariableMember> kept = preferred.Where(variable => isKept[variable]).Select(i => members[i]);
        return new([.. kept.OrderBy(member => member.Cluster)], standIns) { Target = target };
    }

    private static VariableMember[] MembersOf(Partition partition)
    {
        var members = new VariableMember[partition.Subject.Items.Count];
        for (int cluster = 0; cluster < partition.ClusterCount; cluster++)
        {
            int place = 0;
            foreach (VariableMember member in partition.Summary.MemberRows(cluster).Cast<VariableMember>())
                members[partition.Grouping.Members(cluster)[place++]] = member;
        }

        return members;
    }

    // Checking a pair reads its rows, so only the pairs that a choice rests on are checked.
    private static bool RemoveUnsound(Relation covers, bool[] isKept, Func<int, int, bool> holds, Work work)
    {
        bool anyRemoved = false;
        int[] buffer = new int[covers.Count];
        foreach (int kept in Rows.Where(isKept.Length, variable => isKept[variable]))
        {
            foreach (int dropped in covers.CoveredBy(kept, buffer))
            {
                work.Check();
                if (isKept[dropped] || holds(kept, dropped))
                    continue;

                covers.Remove(kept, dropped);
                anyRemoved = true;
            }
        }

        return anyRemoved;
    }

    private TargetFit? KeepForTarget(ClusterSubject subject, bool[] isKept, Work work)
    {
        if (!UsesTarget || subject.Origin.TargetShares is null)
            return null;

        TargetFit? fit = subject.Data is { Target: not null } data ? TargetCover.Complete(data, isKept, work) : null;
        if (fit is null && isKept.Contains(false))
            work.Warn(
                "A dropped column may tell more about the target than its stand-in. That was not checked, since "
                    + (
                        subject.Data is null
                            ? "the result holds no rows."
                            : "there are too many columns for a model of the target."
                    )
            );
        return fit;
    }

    private static List<int>[] Coverers(Relation covers, IEnumerable<int> kept)
    {
        List<int>[] coverers = Array.ConvertAll(Vectors.Sequence(covers.Count), _ => new List<int>());
        int[] buffer = new int[covers.Count];
        foreach (int coverer in kept)
        {
            foreach (int item in covers.CoveredBy(coverer, buffer))
                coverers[item].Add(coverer);
        }

        return coverers;
    }

    private static void WarnOfUnrelated(StandIn[] standIns, Work work)
    {
        string[] unrelated =
        [
            .. standIns
                .Where(standIn => standIn.RSquared < BarelyRelated)
                .OrderBy(standIn => standIn.RSquared)
                .Select(standIn =>
                    $"{Wording.Quote(standIn.Kept)} explains {Wording.Percent(standIn.RSquared)} of "
                    + Wording.Quote(standIn.Dropped)
                ),
        ];
        if (unrelated.Length > 0)
            work.Warn(
                $"{Wording.Count(unrelated.Length, "dropped column is", "dropped columns are")} barely related to the "
                    + $"one kept: {Wording.List(unrelated, MostStandInsListed)}. "
                    + "-MinimumRSquared 0.5 drops only columns of which a kept one explains half."
            );
    }

    private void Check(Partition partition, Work work)
    {
        if (MinimumRSquared is not (null or (> 0 and <= 1)))
            throw ClusterException.BadArgument(
                "InvalidMinimumRSquared",
                $"-MinimumRSquared is {Wording.Exact(MinimumRSquared.Value)}. Give a share above 0 and at most 1, "
                    + "such as 0.5.",
                "MinimumRSquared"
            );
        if (partition.Summary is not VariableSummary && MinimumRSquared is not null)
            throw new ClusterException(
                Fault.Operation,
                "NoLoadings",
                "These variables came from a matrix without correlations, so how far one explains another is unknown. "
                    + "Cluster the table or its correlations, or use Select-ClusterRepresentative with -Rank alone."
            );
        if (partition.Summary is not VariableSummary && Scores is null)
            throw new ClusterException(
                Fault.Operation,
                "NoLoadings",
                "These variables came from a matrix without correlations, so they have no loadings to choose by. "
                    + "Give your own scores with -Rank."
            );
        if (Scores is not null)
            ReportGaps(Scores, partition.Subject.Items.All, work);
    }

    private int[] BestFirst(VariableMember[] members, Coding? coding) =>
        [
            .. Vectors
                .Sequence(members.Length)
                .OrderByDescending(i => IsKept(members[i]))
                .ThenByDescending(i => Scores?.GetValueOrDefault(members[i].Name, double.NegativeInfinity))
                .ThenByDescending(i => UsesTarget ? Math.Round(members[i].TargetRSquared ?? 0, TieDecimals) : 0)
                .ThenBy(i =>
                    MinimumRSquared is null ? 0 : Math.Round((coding?.Variables[i].MissingShare ?? 0) / GapsThatMatter)
                )
                .ThenBy(i => Math.Round(Demerit(members[i]), TieDecimals)),
        ];

    private int[] BestOf(IEnumerable<int> ranked, int places, VariableMember[] members) =>
        [.. ranked.Where((variable, place) => place < places || IsKept(members[variable]))];

    private StandIn BestStandIn(int dropped, IReadOnlyList<int> kept, VariableMember[] members, StandInCheck check)
    {
        int best = kept.MaxBy(variable => Math.Round(check.Share(variable, dropped), TieDecimals));
        double share = check.Share(best, dropped);

        // A share that met the minimum but for rounding must not read as missing it.
        if (MinimumRSquared is double minimum && Math.Abs(share - minimum) <= Redundancy.Rounding)
            share = minimum;
        return new(members[dropped].Name, members[best].Name, share);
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
