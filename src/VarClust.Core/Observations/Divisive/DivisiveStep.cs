namespace VarClust.Observations.Divisive;

/// <summary>A node of a divisive tree and the question that splits it.</summary>
internal sealed record DivisiveStep(int Node, Question Question, double Height, double ExplainedInertia);
