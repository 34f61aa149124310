using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Selection;

namespace VarClust.IO.Report;

/// <summary>Few variables that explain half of every other, and what dropping the others loses.</summary>
internal sealed class KeepSection(Partition partition, Selection selection, Selection onePerGroup)
{
    private const double MinimumRSquared = 0.5;
    private const int MostNamesTold = 8;
    private const int MostRowsListed = 15;
    private const int MostNamesListed = 30;

    private readonly Dictionary<string, StandIn> _standIns = selection.StandIns.ToDictionary(each => each.Dropped);

    private int VariableCount => partition.Subject.Items.Count;

    /// <summary>
    /// Null if dropping columns is no likely job, or the result does not know how far one variable explains another.
    /// </summary>
    public static KeepSection? For(Partition partition, Work work)
    {
        if (partition.Summary is not VariableSummary || !IsLikelyJob(partition.Subject))
            return null;

        var onePerGroup = new Representatives(1, RepresentativeOrder.RSquaredRatio, null, new HashSet<string>());
        try
        {
            Selection covering = (onePerGroup with { MinimumRSquared = MinimumRSquared }).Choose(partition, work);

            // The page itself says what this choice loses, so its warning is not passed on.
            return new(partition, covering, onePerGroup.Choose(partition, work.Nested(work.Threads)));
        }
        catch (ClusterException error)
        {
            work.Warn($"The report does not say which variables to keep. {error.Message}");
            return null;
        }
    }

    public string Answer()
    {
        StandIn[] dropped = selection.StandIns;
        if (dropped.Length == 0)
            return $"Keep all {VariableCount:N0} variables: none explains as much as half of another."
                + (onePerGroup.StandIns.Length == 0 ? "" : $" {FewerStill()}");

        string least = HtmlPage.Percent(dropped.Min(each => each.RSquared));
        return $"Keep {selection.Kept.Length:N0} of the {VariableCount:N0} variables{WhichToKeep()}. "
            + $"A kept variable explains at least {least} of each dropped one, and at most "
            + $"{Loss(selection)} of all the variance is lost."
            + (selection.Target is { } target ? $" {target}" : "");
    }

    public string AdviceFor(string variable) =>
        _standIns.TryGetValue(variable, out StandIn? standIn)
            ? $"drop: {standIn.Kept} explains {HtmlPage.Percent(standIn.RSquared)}"
            : "keep";

    public void Write(HtmlPage page)
    {
        if (selection.StandIns.Length == 0)
            return;

        page.Heading("What to keep");
        page.Paragraph(
            "A variable is dropped only if a kept one explains at least half of its variance. "
                + "Select-ClusterRepresentative -MinimumRSquared 0.5 gives the whole list."
        );
        WriteStandIns(page);
        if (onePerGroup.Kept.Length < selection.Kept.Length)
            page.Paragraph(FewerStill());
    }

    // Nobody drops stocks, genes or a questionnaire's items for being alike. With a target, a model is being built.
    private static bool IsLikelyJob(ClusterSubject subject)
    {
        TableOrigin origin = subject.Origin;
        if (origin.Target is not null)
            return true;

        bool isSeries =
            origin.OnInnovations
            || TableTransform.TakesDifferences(origin.Transform?.Kind)
            || subject.Data?.Timeline?.RegularShare >= Timeline.LeastRegularShare;
        bool isWide =
            origin.Shape is { IsTransposed: true } || subject.Items.Count > ClusterReport.MostVariablesInDetail;
        return !isSeries && !isWide && !IsQuestionnaire(subject);
    }

    // Most of its columns are rated on one scale.
    private static bool IsQuestionnaire(ClusterSubject subject)
    {
        static string? ScaleOf(VariableCode code) =>
            code switch
            {
                { Type: ColumnType.Ordinal or ColumnType.Categorical, Categories.Count: > 2 } => string.Join(
                    '|',
                    code.Categories.Order(StringComparer.Ordinal)
                ),
                { Tally.Answers: [_, _, _, ..] answers } => Wording.Exact(answers[^1]),
                _ => null,
            };

        return subject.Coding is not null
            && ScaleMeans
                .Tallied(subject)
                .Select(ScaleOf)
                .OfType<string>()
                .CountBy(scale => scale)
                .Any(scale => 2 * scale.Value > subject.Items.Count);
    }

    private string WhichToKeep()
    {
        if (selection.Kept.Length <= MostNamesTold)
            return $": {Wording.List(selection.Kept.Select(member => member.Name))}";
        if (selection.StandIns.Length <= MostNamesTold)
            return $": all but {Wording.List(selection.StandIns.Select(each => each.Dropped))}";
        return "";
    }

    private void WriteStandIns(HtmlPage page)
    {
        IGrouping<string, StandIn>[] byKept =
        [
            .. selection.StandIns.GroupBy(each => each.Kept).OrderByDescending(group => group.Count()),
        ];
        page.Table(["Keep", "In place of (share explained)"], byKept.Take(MostRowsListed).Select(Cells));
        if (byKept.Length > MostRowsListed)
            page.Paragraph($"These replace the most. The search box tells of any other variable.");

        string[] others = [.. selection.Kept.Select(member => member.Name).Except(byKept.Select(group => group.Key))];
        if (others.Length > 0)
            page.Paragraph($"Also keep: {Wording.List(others, MostNamesListed)}.");
    }

    private static string?[] Cells(IGrouping<string, StandIn> replaced)
    {
        IEnumerable<string> names = replaced
            .OrderByDescending(each => each.RSquared)
            .Select(each => $"{each.Dropped} ({HtmlPage.Percent(each.RSquared)})");
        return [replaced.Key, Wording.List(names)];
    }

    private string FewerStill()
    {
        StandIn worst = onePerGroup.StandIns.MinBy(each => each.RSquared)!;
        string alone = partition.Clusters.Any(cluster => cluster.Size == 1) ? " and those that stand alone" : "";
        return $"Keeping only each group's representative{alone} leaves {onePerGroup.Kept.Length:N0}, and loses up to "
            + $"{Loss(onePerGroup)} of the variance: {worst.Kept} explains {HtmlPage.Percent(worst.RSquared)} of "
            + $"{worst.Dropped}.";
    }

    // Each variable counts as one. Several kept variables together can only explain more than the best of them.
    private string Loss(Selection choice) =>
        HtmlPage.Percent(choice.StandIns.Sum(each => 1 - each.RSquared) / VariableCount);
}
