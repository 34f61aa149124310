namespace VarClust.Observations.Divisive;

/// <summary>The best question that a search found for a leaf.</summary>
internal sealed record Proposal(Question Question, SplitMerit Merit);
