using VarClust.Monitoring.Models;
using VarClust.Series;

namespace VarClust.Monitoring.Fit;

/// <summary>Compares each column of the new rows with its baseline, and words what differs.</summary>
internal sealed class ColumnChecks(Partition partition, Baseline baseline, ColumnTally[] tallies, long rowCount)
{
    // A spread that has changed by this factor suggests another unit.
    private const double UnitFactor = 1.5;

    // Changes of logarithms are the same in any unit. Such a level may stray by so many times its range in training.
    private const double MostDrift = 3;

    private const int MostListed = 3;

    private readonly VariableCode[] _variables = partition.Subject.Coding!.Variables;
    private readonly LabelList _names = partition.Subject.Coding!.Names;
    private readonly Significance _perColumn = new(tallies.Length);
    private readonly Significance _perShare = new(tallies.Sum(tally => tally.Counts.Length));

    public IEnumerable<FitCheck> All()
    {
        int[] every = Vectors.Sequence(tallies.Length);
        int[] present = Array.FindAll(every, variable => !tallies[variable].IsAbsent);
        int[] read = Array.FindAll(present, variable => tallies[variable].Unreadable is null);
        int[] filled = Array.FindAll(read, variable => tallies[variable].Present > 0);
        FitCheck[] values = Array.ConvertAll(filled, Values);

        // A column in another unit spoils what it predicts of its whole group.
        var spoilt = values.Where(check => check.Check == "Unit").Select(check => check.Cluster).ToHashSet();
        IEnumerable<int> comparable = filled.Where((_, at) => !spoilt.Contains(values[at].Cluster));
        return
        [
            .. every.Select(Presence),
            .. present.Select(Type),
            .. values,
            .. read.Select(Gaps),
            .. read.Where(variable => !_variables[variable].IsNumeric || tallies[variable].UnseenCount > 0)
                .Select(Categories),
            .. comparable.Select(Group).OfType<FitCheck>().OrderBy(check => check.Passed ? 1 : (double)check.Actual!),
        ];
    }

    private FitCheck Check(
        string name,
        int variable,
        object? expected,
        object? actual,
        bool passed,
        Func<string> finding
    ) =>
        new(name, expected, actual, passed, () => $"Column {Wording.Quote(_variables[variable].Name)} {finding()}")
        {
            Column = _variables[variable].Name,
            Peers = _names,
            Cluster = partition.Kind == ClusterKind.Variable ? partition.Grouping.ClusterOf[variable] + 1 : null,
        };

    private double SpanOf(int variable) => SerialDependence.Span(baseline.Columns[variable].Motion.Persistence);

    private double SampledRows(int variable) =>
        baseline.SampleSize * (1 - baseline.Columns[variable].GapShare) / SpanOf(variable);

    private FitCheck Presence(int variable)
    {
        bool isPresent = !tallies[variable].IsAbsent;
        return Check("Present", variable, true, isPresent, isPresent, () => "is missing. Look for a renamed column.");
    }

    private FitCheck Type(int variable)
    {
        string? reason = tallies[variable].Unreadable;
        ColumnType type = _variables[variable].Type;
        ColumnType other = type == ColumnType.Numeric ? ColumnType.Categorical : ColumnType.Numeric;
        return Check("Type", variable, type, reason is null ? type : other, reason is null, () =>
            $"has changed its type. {reason}"
        );
    }

    private FitCheck Gaps(int variable)
    {
        // The rows that training dropped may all have had their gap here.
        int dropped = partition.Subject.Origin.DroppedRowCount;
        double was =
            ((baseline.Columns[variable].GapShare * baseline.RowCount) + dropped) / (baseline.RowCount + dropped);
        double now = 1 - ((double)(tallies[variable].Present + tallies[variable].UnseenCount) / rowCount);
        bool passed = !_perColumn.ShareRose(was, baseline.RowCount, now, rowCount);
        return Check("Gaps", variable, was, now, passed, () =>
            $"is empty in {Wording.Percent(now)} of the rows, where it was in {Wording.Percent(was)}. Look at "
            + "its source."
        );
    }

    private FitCheck Categories(int variable)
    {
        ColumnTally tally = tallies[variable];
        (double was, double now) = (baseline.Columns[variable].SingleShare, (double)tally.UnseenCount / rowCount);
        bool passed = !_perColumn.ShareRose(was, baseline.RowCount, now, rowCount);
        string what = _variables[variable].IsNumeric ? "values that its transform cannot take" : "a new category";
        return Check("Category", variable, was, now, passed, () =>
            $"has {what} in {Wording.Percent(now)} of the rows: {Wording.QuotedList(tally.Unseen, MostListed)}."
        );
    }

    private FitCheck Values(int variable)
    {
        ColumnTally tally = tallies[variable];
        VariableCode code = _variables[variable];
        double[] before = baseline.Columns[variable].Scale.Shares;
        double[] now = Array.ConvertAll(tally.Counts, count => count / Math.Max(1, tally.Measured));
        int[] changed = Rows.Where(before.Length, at =>
            _perShare.SharesDiffer(before[at], SampledRows(variable), now[at], tally.Measured / SpanOf(variable))
        );
        bool passed = changed.Length == 0 && !HasStrayed(variable);
        if (!passed && tally.Present > 1 && tally.Minimum == tally.Maximum)
        {
            object stuck = code.IsNumeric ? tally.Minimum : code.Categories[(int)tally.Minimum];
            string text = code.IsNumeric ? Wording.Rounded(tally.Minimum) : Wording.Quote((string)stuck);
            return Check("Frozen", variable, null, stuck, passed, () => $"is frozen at {text}. Look at its source.");
        }

        if (code.IsNumeric)
            return Numbers(variable, passed);

        int most = (passed ? Vectors.Sequence(before.Length) : changed).MaxBy(at =>
            Significance.Effect(before[at], now[at])
        );
        return Check("Values", variable, before[most], now[most], passed, () =>
            $"is {Wording.Quote(code.Categories[most])} in {Wording.Percent(now[most])} of the rows, where it was in "
            + $"{Wording.Percent(before[most])}."
        );
    }

    private FitCheck Numbers(int variable, bool passed)
    {
        ColumnTally tally = tallies[variable];
        double mean = _variables[variable].Mean;
        string means = $"mean is {Wording.Rounded(tally.Mean)}, where it was {Wording.Rounded(mean)}";

        // A unit scales the mean with the spread, unless the mean is near zero.
        bool hasLevel = Math.Abs(mean) > _variables[variable].Deviation / 2;
        double factor = hasLevel ? tally.Mean / mean : tally.Spread;
        bool isRescaled =
            Math.Min(factor, tally.Spread) > UnitFactor || Math.Max(factor, tally.Spread) < 1 / UnitFactor;
        if (!passed && isRescaled && factor > 0)
            return Check("Unit", variable, mean, tally.Mean, passed, () =>
                $"is about {Wording.Rounded(factor)} times what it was: its {means}. Look for a change of unit."
            );

        string what = baseline.Columns[variable].Motion.Drifts ? "moves in other steps" : "has other values";
        return Check("Values", variable, mean, tally.Mean, passed, () =>
            $"{what} than before: its {means}, and its spread is {Wording.Rounded(tally.Spread)} times what it was. "
            + "Look for a change of unit or of source."
        );
    }

    private bool HasStrayed(int variable)
    {
        if (baseline.Columns[variable] is not { Motion.InLogs: true, Range: var (least, greatest) } || least <= 0)
            return false;

        double factor = Math.Max(UnitFactor, Math.Pow(greatest / least, MostDrift));
        return tallies[variable].Minimum > greatest * factor || tallies[variable].Maximum < least / factor;
    }

    private FitCheck? Group(int variable)
    {
        GroupAgreement agreement = tallies[variable].Agreement;
        if ((baseline.Columns[variable].Correlation, agreement.Correlation) is not (double was, double now))
            return null;

        bool passed = !_perColumn.CorrelationFell(was, SampledRows(variable), now, agreement.Count);
        return Check("Group", variable, was, now, passed, () =>
        {
            // A tree's file has the groups of one cut, whichever is tested.
            int[] members = Array
                .Find(((GroupModel)baseline.Model).Groups, group => group.Members.Contains(variable))!
                .Members;
            IEnumerable<string> others = members.Where(member => member != variable).Select(member => _names[member]);
            return $"no longer goes with {Wording.QuotedList(others, MostListed)}: their correlation is "
                + $"{Wording.Rounded(Math.Round(now, 2))}, where it was {Wording.Rounded(Math.Round(was, 2))}. "
                + "Look for a wrong join or a shuffled column.";
        });
    }
}
