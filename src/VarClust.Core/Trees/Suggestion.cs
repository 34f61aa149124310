namespace VarClust.Trees;

/// <summary>A number of clusters, and the rule that chose it.</summary>
internal readonly record struct Suggestion(int ClusterCount, string Reason);
