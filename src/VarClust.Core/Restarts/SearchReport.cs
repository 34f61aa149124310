namespace VarClust.Restarts;

/// <summary>How an iterative method's best start ended.</summary>
internal sealed record SearchReport(int Iterations, bool Converged);
