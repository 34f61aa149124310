using System.Text.RegularExpressions;
using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Reads labels as times: dates, months, quarters, times of day, or numbers.</summary>
internal static partial class Times
{
    private const int MonthsPerQuarter = 3;
    private const int MostWeeks = 53;

    private static readonly string[] MonthFormats =
    [
        "MMM-yy",
        "MMM yy",
        "MMMyy",
        "MMM-yyyy",
        "MMM yyyy",
        "MMMM yyyy",
        "yy-MMM",
        "yyyy-MMM",
        "yyyy MMM",
        "yyyy-MM",
        "yyyy/MM",
        "M/yyyy",
        "M.yyyy",
        "M-yyyy",
        "yyyy'M'M",
    ];

    private static readonly string[] NumberFormats = ["yyyyMM", "yyyyMMdd"];

    // Seconds, milliseconds, microseconds and nanoseconds, for times from 2001 to 2096.
    private static readonly decimal[] UnixUnits = [1, 1e3m, 1e6m, 1e9m];
    private static readonly (decimal Earliest, decimal Latest) UnixRange = (1e9m, 4e9m);

    /// <returns>Null unless every label is a time of one kind.</returns>
    public static Timeline? Of(string column, IReadOnlyList<string> labels)
    {
        if (labels.Count == 0)
            return null;
        if (AreYearsWithParts(labels))
            return new(column, [.. labels.Select(YearWithPart)], AreDates: false);
        if (Numbers(column, labels) is { } numbers)
            return numbers;
        if (Parse(labels, TimeOfDay) is { } clock)
            return new(column, AcrossMidnight(clock), AreDates: false);

        var dayFirst = (DateTimeFormatInfo)DateTimeFormatInfo.InvariantInfo.Clone();
        dayFirst.ShortDatePattern = "dd/MM/yyyy";
        List<Func<string, double>> readings =
        [
            Period,
            label => Exactly(label, MonthFormats),
            label => Date(label, DateTimeFormatInfo.InvariantInfo),
        ];
        if (!IsoDay().IsMatch(labels[0]))
            readings.Add(label => Date(label, dayFirst));

        // Jan-20 and 01/02 read in two ways. The wrong one is out of order, uneven, or turns days into months.
        return readings
            .Select(reading => Parse(labels, reading))
            .OfType<double[]>()
            .Select(times => new Timeline(column, times, AreDates: true))
            .OrderBy(line => !IsSorted(line.Times))
            .ThenByDescending(line => line.RegularShare)
            .ThenBy(line => line.Times.Max() - line.Times.Min())
            .FirstOrDefault();
    }

    /// <summary>Whether 2020.1 and 2020.10 are the first and the tenth month or week, and no equal numbers.</summary>
    public static bool AreYearsWithParts(IEnumerable<string> labels)
    {
        HashSet<string> parts = [];
        foreach (string label in labels)
        {
            if (YearAndPart().Match(label) is not { Success: true } match || Whole(match.Groups[2]) > MostWeeks)
                return false;
            parts.Add(match.Groups[2].Value);
        }

        return parts.Contains("1") && parts.Contains("10");
    }

    public static bool IsPeriod(string text) => !double.IsNaN(Period(text));

    /// <summary>How many of a Unix time's units make a second; null for any other number.</summary>
    public static decimal? UnixUnitOf(decimal value) =>
        UnixUnits
            .Where(unit => value >= UnixRange.Earliest * unit && value <= UnixRange.Latest * unit)
            .Cast<decimal?>()
            .FirstOrDefault();

    private static Timeline? Numbers(string column, IReadOnlyList<string> labels)
    {
        if (Parse(labels, CellText.AnyNumber) is not { } values)
            return null;
        if (Parse(labels, label => Exactly(label, NumberFormats)) is { } dates)
            return new(column, dates, AreDates: true);

        // A double cannot tell nanoseconds apart.
        static decimal? Exact(string label) =>
            decimal.TryParse(label, NumberStyles.Integer, CultureInfo.InvariantCulture, out decimal value)
                ? value
                : null;
        if (Exact(labels[0]) is not decimal first || !labels.All(label => Exact(label) is not null))
            return new(column, values, AreDates: false);

        double[]? seconds = UnixUnitOf(first) is decimal unit
            ? [.. labels.Select(label => (double)(Exact(label)!.Value / unit))]
            : null;
        if (
            seconds is not null
            && seconds.Distinct().Count() == labels.Distinct().Count()
            && seconds.Max() <= (double)UnixRange.Latest
            && seconds.Min() > 0
        )
            return new(column, seconds, AreDates: true);
        bool areExact = values.All(value => Math.Abs(value) < 1e15);
        return new(
            column,
            areExact ? values : [.. labels.Select(label => (double)((Exact(label)!.Value / 2) - (first / 2)))],
            AreDates: false
        );
    }

    private static double YearWithPart(string label)
    {
        GroupCollection parts = YearAndPart().Match(label).Groups;
        return Whole(parts[1]) + ((Whole(parts[2]) - 1.0) / MostWeeks);
    }

    private static double Period(string label)
    {
        if (Quarter().Match(label) is { Success: true, Groups: var quarter })
            return Seconds(
                new DateTime(Whole(quarter["year"]), 1 + (MonthsPerQuarter * (Whole(quarter["part"]) - 1)), 1)
            );
        return Week().Match(label) is { Success: true, Groups: var week } && Whole(week[2]) is >= 1 and <= MostWeeks
            ? Seconds(ISOWeek.ToDateTime(Whole(week[1]), Whole(week[2]), DayOfWeek.Monday))
            : double.NaN;
    }

    private static double Exactly(string label, string[] formats) =>
        DateTime.TryParseExact(label, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
        && date.Year is >= Dates.EarliestYear and <= Dates.LatestYear
            ? Seconds(date)
            : double.NaN;

    private static double Date(string label, DateTimeFormatInfo format)
    {
        string text = label.EndsWith(" UTC", StringComparison.OrdinalIgnoreCase) ? label[..^" UTC".Length] : label;
        return
            CellText.IsDateOrTime(label)
            && DateTimeOffset.TryParse(text, format, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? Seconds(time.UtcDateTime)
            : double.NaN;
    }

    private static double TimeOfDay(string label) =>
        ClockAlone().IsMatch(label) && TimeOnly.TryParse(label, CultureInfo.InvariantCulture, out TimeOnly time)
            ? time.ToTimeSpan().TotalSeconds
            : double.NaN;

    // Rows in order take the nearer way round the clock. Shuffled ones start after the longest pause.
    private static double[] AcrossMidnight(double[] clock)
    {
        const double Day = TimeSpan.SecondsPerDay;
        double[] times = [.. clock];
        for (int i = 1; i < times.Length; i++)
            times[i] = times[i - 1] + Math.IEEERemainder(clock[i] - clock[i - 1], Day);
        if (IsSorted(times))
            return times;

        double[] sorted = [.. clock.Order()];
        double start = sorted[
            Vectors
                .Sequence(sorted.Length)
                .MaxBy(i => i == 0 ? sorted[0] + Day - sorted[^1] : sorted[i] - sorted[i - 1])
        ];
        return Array.ConvertAll(clock, time => time < start ? time + Day : time);
    }

    private static bool IsSorted(double[] times) =>
        times.Zip(times.Skip(1), (time, next) => Math.Sign(next - time)).Where(sign => sign != 0).Distinct().Count()
        < 2;

    private static double Seconds(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static double[]? Parse(IReadOnlyList<string> labels, Func<string, double> parse)
    {
        double[] values = [.. labels.Select(parse).TakeWhile(double.IsFinite)];
        return values.Length == labels.Count ? values : null;
    }

    [GeneratedRegex(@"^((?:19|20)[0-9]{2})\.([1-9][0-9]?)$")]
    private static partial Regex YearAndPart();

    [GeneratedRegex(
        @"^(?:(?<year>[12][0-9]{3})[-:/ ]?Q(?<part>[1-4])|Q(?<part>[1-4])[-/ ]?(?<year>[12][0-9]{3}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Quarter();

    [GeneratedRegex("^([12][0-9]{3})-?W([0-9]{1,2})$")]
    private static partial Regex Week();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDay();

    [GeneratedRegex(@"^[0-9]{1,2}:[0-9:.]+(?:\s?[apAP][mM])?$")]
    private static partial Regex ClockAlone();
}
