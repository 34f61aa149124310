using VarClust.Reading.Cells;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>Puts labels that are numbers, dates or times in rising order.</summary>
internal static class TimeOrder
{
    /// <returns>The labels' indices in order, or null if they are not all numbers or all times.</returns>
    public static int[]? Of(List<string> labels)
    {
        double[]? values = Parse(labels, CellText.AnyNumber) ?? Times(labels);
        return values is null ? null : [.. Enumerable.Range(0, labels.Count).OrderBy(label => values[label])];
    }

    private static double[]? Times(List<string> labels)
    {
        var dayFirst = (DateTimeFormatInfo)DateTimeFormatInfo.InvariantInfo.Clone();
        dayFirst.ShortDatePattern = "dd/MM/yyyy";
        DateTimeFormatInfo[] formats = [DateTimeFormatInfo.InvariantInfo, dayFirst];

        // Where 01/02 reads both ways, the wrong one turns days into months, and so has the longer span.
        // A monthly series is the exception, but both readings order it alike.
        return formats
            .Select(format => Parse(labels, label => Ticks(label, format)))
            .OfType<double[]>()
            .OrderBy(times => times.Zip(times.Skip(1)).Any(pair => pair.First > pair.Second))
            .ThenBy(times => times.Max() - times.Min())
            .FirstOrDefault();
    }

    private static double Ticks(string label, DateTimeFormatInfo format)
    {
        string text = label.EndsWith(" UTC", StringComparison.OrdinalIgnoreCase) ? label[..^" UTC".Length] : label;
        return
            CellText.IsDateOrTime(label)
            && DateTimeOffset.TryParse(text, format, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time.UtcTicks - DateTimeOffset.UnixEpoch.UtcTicks
            : double.NaN;
    }

    private static double[]? Parse(List<string> labels, Func<string, double> parse)
    {
        double[] values = [.. labels.Select(parse).TakeWhile(value => !double.IsNaN(value))];
        return values.Length == labels.Count ? values : null;
    }
}
