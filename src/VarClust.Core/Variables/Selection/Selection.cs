namespace VarClust.Variables.Selection;

/// <summary>The kept column that explains most of a dropped one, and the share that it explains.</summary>
internal sealed record StandIn(string Dropped, string Kept, double RSquared);

/// <param name="Kept">By cluster, and best first.</param>
/// <param name="StandIns">One for each dropped column, in the table's order; none without correlations.</param>
internal sealed record Selection(VariableMember[] Kept, StandIn[] StandIns)
{
    public TargetFit? Target { get; init; }
}

/// <summary>The adjusted shares of the target that the kept columns explain together, and that all do.</summary>
internal sealed record TargetFit(string Name, double OfKept, double OfAll)
{
    public override string ToString() =>
        $"The kept columns explain {Wording.Percent(OfKept)} of {Wording.Quote(Name)}, and all columns "
        + $"{Wording.Percent(OfAll)}.";
}
