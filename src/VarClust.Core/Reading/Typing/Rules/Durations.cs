using System.Text.RegularExpressions;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>
/// Spans such as 00:12:05.125 and 1.02:00:00 are numbers of seconds, unless they may be times of day.
/// </summary>
internal static partial class Durations
{
    // Times of day rise, or are seldom mostly at night.
    private const double EndOfNight = 6 * TimeSpan.SecondsPerHour;

    public static bool AreIn(ColumnCensus column)
    {
        if (column.WordCount == 0 || column.NumberCount > 0 || !column.MostWords(Span().IsMatch))
            return false;

        double[] seconds = [.. column.PresentRows.Select(row => Seconds(column.Cells.TextOf(row)))];
        if (Array.Exists(seconds, double.IsNaN))
            return false;
        if (SpanName().IsMatch(column.Name) || Array.Exists(seconds, value => value is < 0 or > TimeSpan.SecondsPerDay))
            return true;

        int falls = seconds.Zip(seconds[1..]).Count(pair => pair.Second < pair.First);
        bool isInOrder = Math.Min(falls, seconds.Length - 1 - falls) <= 1;
        return !isInOrder && !ClockName().IsMatch(column.Name) && Descriptive.Median(seconds) < EndOfNight;
    }

    /// <summary>NaN for any other text.</summary>
    public static double Seconds(string text)
    {
        if (Span().Match(text) is not { Success: true, Groups: var parts })
            return double.NaN;

        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        double seconds =
            (Part("days") * TimeSpan.SecondsPerDay)
            + (Part("hours") * TimeSpan.SecondsPerHour)
            + (Part("minutes") * TimeSpan.SecondsPerMinute)
            + Part("seconds");
        return parts["minus"].Success ? -seconds : seconds;
    }

    [GeneratedRegex(
        @"^\s*(?<minus>-)?(?:(?<days>[0-9]+)(?:\.| days? ))?"
            + @"(?<hours>[0-9]+):(?<minutes>[0-5][0-9]):(?<seconds>[0-5][0-9](?:[.,][0-9]+)?)\s*$"
    )]
    private static partial Regex Span();

    [GeneratedRegex(
        "cpu|processor|duration|elapsed|latency|(?:up|run|total|wait)[ _]?time",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SpanName();

    [GeneratedRegex(
        "^(?:t|ts|time|when|zeit|hora)$|stamp|clock|start|end|[ _]at$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ClockName();
}
