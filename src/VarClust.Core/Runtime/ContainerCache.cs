namespace VarClust.Runtime;

/// <summary>
/// Under a Linux control group's limit, the runtime counts recently read files as load, though the kernel drops them
/// on demand. Without such a limit it leaves all file cache out by itself.
/// </summary>
internal static class ContainerCache
{
    // The runtime's figure for the limit is rounded.
    private const double Slack = 1.01;

    /// <summary>The active file cache of the group that limits us to this much memory; 0 if there is none.</summary>
    public static double ActiveBytes(double memory, string root = "/")
    {
        try
        {
            foreach (string line in File.ReadLines(Path.Join(root, "proc/self/cgroup")))
            {
                double? bytes = line.Split(':', 3) switch
                {
                    [_, "", string group] => Find("", group, "memory.max", "active_file "),
                    [_, "memory", string group] => Find("memory", group, "memory.limit_in_bytes", "total_active_file "),
                    _ => null,
                };
                if (bytes is not null)
                    return bytes.Value;
            }

            return 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }

        double? Find(string mount, string? group, string limitFile, string key)
        {
            if (group is null)
                return null;

            string folder = Path.Join(root, "sys/fs/cgroup", mount, group);
            string limit = Path.Join(folder, limitFile);
            if (!File.Exists(limit) || !(Number(File.ReadAllText(limit)) <= memory * Slack))
                return Find(mount, Path.GetDirectoryName(group), limitFile, key);

            string? entry = File.ReadLines(Path.Join(folder, "memory.stat"))
                .FirstOrDefault(line => line.StartsWith(key, StringComparison.Ordinal));
            return Number(entry?[key.Length..]);
        }
    }

    private static double? Number(string? text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : null;
}
