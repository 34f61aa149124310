namespace VarClust.Tests.Runtime;

public sealed class MemoryBudgetTests
{
    [Theory]
    [InlineData(16, 16, 1, 1, 14.4)] // alone on the machine
    [InlineData(16, 16, 13, 1, 3.6)] // others hold 12
    [InlineData(16, 16, 13, 13, 14.4)] // the load is our own garbage
    [InlineData(16, 16, 0, 2, 14.4)] // no load was measured yet
    [InlineData(1, 16, 13, 1, 0.9)] // the others do not come out of a heap limit
    public void OnlyOtherProgramsLowerTheCeiling(double limit, double machine, double load, double own, double left) =>
        Assert.Equal(left, MemoryBudget.Ceiling(limit, machine, load, own), 1e-12);

    [Theory]
    [InlineData("0::/a/b", "a", "memory.max", "1000", 300)]
    [InlineData("0::/", "", "memory.max", "max", 0)]
    [InlineData("4:memory:/docker/a", "memory", "memory.limit_in_bytes", "1000", 400)]
    [InlineData("4:memory:/", "memory", "memory.limit_in_bytes", "9223372036854771712", 0)]
    public void FileCacheIsReadFromTheGroupThatLimitsUs(string own, string group, string file, string limit, int cache)
    {
        DirectoryInfo root = Directory.CreateTempSubdirectory();
        try
        {
            string folder = root.CreateSubdirectory(Path.Join("sys/fs/cgroup", group)).FullName;
            File.WriteAllText(Path.Join(root.CreateSubdirectory("proc/self").FullName, "cgroup"), own);
            File.WriteAllLines(Path.Join(folder, file), [limit]);
            File.WriteAllLines(
                Path.Join(folder, "memory.stat"),
                ["inactive_file 7", "active_file 300", "total_active_file 400"]
            );

            Assert.Equal(cache, ContainerCache.ActiveBytes(1000, root.FullName));
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }
}
