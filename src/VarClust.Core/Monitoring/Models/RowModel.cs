namespace VarClust.Monitoring.Models;

/// <summary>What ordinary rows look like, on their columns' scales.</summary>
internal abstract record RowModel
{
    /// <summary>The rows that a thread takes at a time.</summary>
    protected const int RangeRows = 256;

    public abstract Judgement Judge(PlacedRows rows, Work work);
}

/// <summary>What a model makes of some rows.</summary>
/// <param name="Distances">How far each row is from ordinary.</param>
/// <param name="Blame">For a row, the cell that is most out of place.</param>
internal sealed record Judgement(double[] Distances, Func<int, Culprit> Blame)
{
    /// <summary>For each variable that has a group, its innovations less what the group predicts; else null.</summary>
    public double[]?[] Residuals { get; init; } = [];
}

/// <param name="Variable">The cell's column.</param>
/// <param name="Expected">What the model expected to be measured there: a value, a change or a category's code.</param>
internal readonly record struct Culprit(int Variable, double Expected);
