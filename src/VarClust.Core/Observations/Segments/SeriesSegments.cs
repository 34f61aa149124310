using VarClust.Groupings;
using VarClust.Series;

namespace VarClust.Observations.Segments;

/// <summary>
/// Finds the segments of rows that may be a series. Wherever a drifting series lingers it makes a clump, so the search
/// is repeated on every few rows, until those within a segment no longer repeat each other.
/// </summary>
internal static class SeriesSegments
{
    // Rows within segments count as independent up to this span.
    private const double MostSpan = 2;

    public static Segmentation Find(Dataset data, SegmentOptions options, Work work)
    {
        Segmentation found = new SegmentSearch(data, options, work).Find();
        if (found.Count == 1 || SerialDependence.SeriesIn(data) is not { } line)
            return found;

        int[] rows = line.Order;
        while (found.Count > 1 && SpanWithin(found, Take(data, rows), work) is > MostSpan and double span)
        {
            rows = Rows.Thin(rows, Math.Max(2, (int)(rows.Length / span)));
            found = new SegmentSearch(Take(data, rows), options, work).Find();
        }

        string thinned = $"; successive rows repeat each other, so only {Wording.Count(rows.Length, "row")} counted";
        return rows.Length == data.RowCount ? found : found with { Reason = found.Reason + thinned };
    }

    private static Dataset Take(Dataset data, int[] rows) =>
        data.Take(rows, data.Weights is null ? null : Rows.Take(data.Weights, rows), isResample: true);

    // A machine that is on for hours and then off has states, though each lasts long. What counts is the drift within
    // them.
    private static double SpanWithin(Segmentation found, Dataset inOrder, Work work)
    {
        Grouping segments = found.Apply(inOrder, work).Segments;
        double CorrelationOf(Column column)
        {
            double[] values = column.AsNumbers();
            foreach (int[] members in segments.AllMembers())
            {
                double mean = Descriptive.Mean(Array.FindAll(Rows.Take(values, members), double.IsFinite));
                foreach (int row in members)
                    values[row] -= mean;
            }

            return SerialDependence.AtLagOne(values);
        }

        IEnumerable<Column> used = inOrder.Columns.Where(
            (column, variable) => column.IsNumeric && found.Regions.Uses(variable)
        );
        return SerialDependence.Span(used.Select(CorrelationOf).DefaultIfEmpty().Average());
    }
}
