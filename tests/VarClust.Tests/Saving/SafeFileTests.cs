using VarClust.IO.Saving;

namespace VarClust.Tests;

public sealed class SafeFileTests : IDisposable
{
    private const int SharingViolation = unchecked((int)0x80070020);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public SafeFileTests()
    {
        File.WriteAllText(Draft, "new");
        File.WriteAllText(Target, "earlier");
    }

    private string Draft => Path.Combine(_folder.FullName, "draft.tmp");

    private string Target => Path.Combine(_folder.FullName, "members.csv");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void ReplacingLeavesNoBackup()
    {
        SafeFile.ReplaceKeepingAccess(Draft, Target, File.Replace);
        Assert.Equal("new", File.ReadAllText(Target));
        Assert.Single(_folder.GetFiles());
    }

    [Fact]
    public void AFileSystemThatCannotReplaceRenames()
    {
        SafeFile.ReplaceKeepingAccess(Draft, Target, (_, _, _) => throw new PlatformNotSupportedException());
        Assert.Equal("new", File.ReadAllText(Target));
    }

    [Fact]
    public void AReplacementThatFailsHalfwayPutsTheEarlierFileBack()
    {
        Assert.Throws<IOException>(() => SafeFile.ReplaceKeepingAccess(Draft, Target, FailHalfway));
        Assert.Equal("earlier", File.ReadAllText(Target));
    }

    [Fact]
    public void AFileInUseGetsTheHintToCloseIt()
    {
        ClusterException error = Assert.Throws<ClusterException>(() =>
            SafeFile.Write(Target, false, new Work(), _ => throw InUse())
        );
        Assert.Contains("open in Excel", error.Message, StringComparison.Ordinal);
    }

    private static IOException InUse() => new("The file is in use.", SharingViolation);

    private static void FailHalfway(string draft, string target, string backup)
    {
        File.Move(target, backup);
        throw InUse();
    }
}
