namespace VarClust.Variables.Selection;

/// <summary>The kept column that explains most of a dropped one, and the share that it explains.</summary>
internal sealed record StandIn(string Dropped, string Kept, double RSquared);

/// <param name="Kept">By cluster, and best first.</param>
/// <param name="StandIns">One for each dropped column, in the table's order; none without correlations.</param>
internal sealed record Selection(VariableMember[] Kept, StandIn[] StandIns);
