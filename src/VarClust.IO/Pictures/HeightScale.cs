using VarClust.Groupings;

namespace VarClust.IO.Pictures;

/// <summary>
/// Places a tree's heights from 0 to 1: by their logarithm, if a few tall merges would flatten the rest.
/// </summary>
internal sealed class HeightScale
{
    // Of the whole range: a median merge below this lies flat against the axis.
    private const double FlatShare = 0.1;
    private const double LeastKneeShare = 1e-4;
    private const int AxisSteps = 6;

    private readonly double _lowest;
    private readonly double _highest;

    // Below this height the scale is nearly linear; null if all of it is.
    private readonly double? _knee;

    public HeightScale(Dendrogram tree)
    {
        double[] heights = [.. tree.Steps.Select(step => step.Height).DefaultIfEmpty().Order()];
        _lowest = Math.Min(0, heights[0]);
        _highest = Math.Max(0, heights[^1]);
        double median = Descriptive.Median(heights);
        if (tree.LeafCount > Screen.Lines && _lowest == 0 && median < FlatShare * _highest)
            _knee = Math.Max(median, LeastKneeShare * _highest);
    }

    public string Caption => _knee is null ? "Height grows to the right" : "Height grows to the right, on a log scale";

    public double Position(double height)
    {
        if (_knee is double knee)
            return Math.Log(1 + (height / knee)) / Math.Log(1 + (_highest / knee));
        return _highest > _lowest ? (height - _lowest) / (_highest - _lowest) : 0;
    }

    public double[] TicksAcross(double width)
    {
        if (_knee is not double knee)
            return Ticks.Between(_lowest, _highest, AxisSteps);

        List<double> ticks = [0];
        for (double tick = Ticks.RoundStep(knee / 2); tick <= _highest; tick = Ticks.RoundStep(1.5 * tick))
        {
            double needed = (TextSize.Width(Ticks.Label(tick) + Ticks.Label(ticks[^1])) / 2) + Svg.Margin;
            if (width * (Position(tick) - Position(ticks[^1])) >= needed)
                ticks.Add(tick);
        }

        return [.. ticks];
    }
}
