namespace VarClust.IO.Report;

/// <summary>What the user asked of a report; null where they did not say.</summary>
internal sealed record ReportOptions(string? Title = null, int? ClusterCount = null, Bootstrap? Bootstrap = null);

/// <summary>The resampling behind a report's section on stability.</summary>
internal sealed record Bootstrap(int ReplicateCount, int Seed);
