namespace VarClust.Runtime;

internal static class MemoryBudget
{
    private const double NotWorthChecking = 8 << 20;

    // The collector needs some room of its own.
    private const double UsableShare = 0.9;

    private const double HighLoadShare = 0.9;

    // From this size on, a job is worth a quick collection, which makes the runtime measure the machine's load again.
    private const double WorthFreshLoad = 128 << 20;

    /// <summary>
    /// Refuses a job that cannot fit. The runtime's limit reflects a container's and DOTNET_GCHeapHardLimit,
    /// and what other programs use is not available.
    /// </summary>
    public static void Require(double bytes, string job, string wayOut)
    {
        if (bytes >= WorthFreshLoad)
            GC.Collect(1);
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

    public static bool Fits(double bytes) => bytes <= Available(collect: false);

    /// <summary>What our heap may grow to.</summary>
    /// <param name="heapLimit">The runtime's limit, which may be far below the machine's memory.</param>
    /// <param name="machine">The memory of the machine or container.</param>
    /// <param name="load">How much of that is in use.</param>
    /// <param name="notOthers">The part of the load that is this process, garbage included, or file cache.</param>
    public static double Ceiling(double heapLimit, double machine, double load, double notOthers) =>
        UsableShare * Math.Min(heapLimit, machine - Math.Max(0, load - notOthers));

    private static double Available(bool collect)
    {
        // The load may be measured before the collection hands our garbage back.
        long residentBefore = Environment.WorkingSet;
        long heap = GC.GetTotalMemory(collect);
        long resident = collect ? Math.Max(residentBefore, Environment.WorkingSet) : residentBefore;

        // The runtime tells the machine's memory only through its threshold, which is nine tenths of it or a bit more.
        GCMemoryInfo info = GC.GetGCMemoryInfo();
        double machine = Math.Max(info.TotalAvailableMemoryBytes, info.HighMemoryLoadThresholdBytes / HighLoadShare);

        // On macOS the load may include the file cache, which fills any machine.
        double load = OperatingSystem.IsMacOS() ? 0 : info.MemoryLoadBytes;
        double cache = collect && OperatingSystem.IsLinux() ? ContainerCache.ActiveBytes(machine) : 0;
        return Ceiling(info.TotalAvailableMemoryBytes, machine, load, resident + cache) - heap;
    }

    private static string Size(double bytes) => bytes >= 1e9 ? $"{bytes / 1e9:N1} GB" : $"{bytes / 1e6:N0} MB";
}
