namespace VarClust.Data;

/// <summary>When each row of a table was taken.</summary>
/// <param name="Column">The name of the time column.</param>
/// <param name="Times">For each row: seconds since 1970 if they are dates, and otherwise the column's own unit.</param>
/// <param name="AreDates">Whether the times are those seconds.</param>
internal sealed record Timeline(string Column, double[] Times, bool AreDates)
{
    /// <summary>Samples are taken at even steps, but for pauses such as weekends. Customers do not arrive so.</summary>
    public const double LeastRegularShare = 0.6;

    // Months differ in length by a tenth, and a sampler may be late.
    private const double StepTolerance = 0.2;

    private double? _step;
    private double? _regularShare;

    /// <summary>The rows from the earliest to the latest.</summary>
    public int[] Order => field ??= SortedOrder.Of(Times);

    /// <summary>The usual time between successive rows; 0 if all are at one time.</summary>
    public double Step => _step ??= Descriptive.LowMedian(Steps.Where(step => step > 0).DefaultIfEmpty());

    /// <summary>The share of the rows that come one step after the row before.</summary>
    public double RegularShare =>
        _regularShare ??= Steps
            .Select(step => Step > 0 && Math.Abs(step - Step) <= StepTolerance * Step ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    private IEnumerable<double> Steps => Order.Skip(1).Zip(Order, (next, row) => Times[next] - Times[row]);

    public Timeline Take(int[] rows) => new(Column, Rows.Take(Times, rows), AreDates);
}
