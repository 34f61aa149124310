namespace VarClust.Runtime;

internal static class MemoryBudget
{
    private const double NotWorthChecking = 8 << 20;

    // The collector needs some room of its own.
    private const double UsableShare = 0.9;

    /// <summary>
    /// Refuses a job that cannot fit. The runtime's limit reflects a container's and DOTNET_GCHeapHardLimit.
    /// </summary>
    public static void Require(double bytes, string job, string wayOut)
    {
        if (bytes < NotWorthChecking || bytes <= Available(collect: false))
            return;

        double available = Available(collect: true);
        if (bytes > available)
        {
            throw new ClusterException(
                Fault.Limit,
                "NotEnoughMemory",
                $"{job} needs about {Size(bytes)} of memory, and {Size(Math.Max(0, available))} is available. {wayOut}"
            );
        }
    }

    /// <summary>How many jobs of this size fit side by side; at least one.</summary>
    public static int Fitting(double bytes) =>
        (int)Math.Clamp(Available(collect: false) / Math.Max(1, bytes), 1, int.MaxValue);

    private static double Available(bool collect) =>
        (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * UsableShare) - GC.GetTotalMemory(collect);

    private static string Size(double bytes) => bytes >= 1e9 ? $"{bytes / 1e9:N1} GB" : $"{bytes / 1e6:N0} MB";
}
