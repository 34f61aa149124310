namespace VarClust.IO.Saving;

/// <summary>
/// Writes beside the target and then renames, so a failed or interrupted write leaves the earlier file as it was.
/// </summary>
internal static class SafeFile
{
    /// <summary>Fails early, before any work is done, if the file may not be written.</summary>
    public static void CheckTarget(string path, bool noClobber, bool force)
    {
        if (Directory.Exists(path))
            throw ClusterException.BadArgument("NotAFile", $"{path} is a folder. Give the path of a file.", path);
        if (!Directory.Exists(Path.GetDirectoryName(path)))
            throw new ClusterException(
                Fault.NotFound,
                "FolderNotFound",
                $"The folder of {path} does not exist. Create it first.",
                path
            );
        if (noClobber && File.Exists(path))
            throw new ClusterException(
                Fault.Exists,
                "FileExists",
                $"{path} already exists. Leave out -NoClobber to replace it.",
                path
            );
        if (!force && File.Exists(path) && IsReadOnly(path))
            throw new ClusterException(
                Fault.Write,
                "FileIsReadOnly",
                $"{path} is read-only. Use -Force to replace it.",
                path
            );
    }

    public static void Write(string path, bool noClobber, Work work, Action<Stream> write)
    {
        string? draft = null;
        try
        {
            // A link stays a link: the file that it points to is replaced.
            string target = File.Exists(path)
                ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path
                : path;
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            work.Check();
            Replace(draft, target, noClobber);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.Replace(draft ?? path, path, StringComparison.Ordinal);
            throw new ClusterException(
                Fault.Write,
                "FileNotWritable",
                $"Cannot write {path}: {cause} Any earlier file is unchanged.",
                path
            );
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static bool IsReadOnly(string path) =>
        OperatingSystem.IsWindows()
            ? new FileInfo(path).IsReadOnly
            : !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserWrite);

    // Windows will not rename onto a read-only file.
    private static void Replace(string draft, string target, bool noClobber)
    {
        bool isLocked = OperatingSystem.IsWindows() && !noClobber && File.Exists(target) && IsReadOnly(target);
        if (isLocked)
            new FileInfo(target).IsReadOnly = false;
        try
        {
            File.Move(draft, target, overwrite: !noClobber);
        }
        finally
        {
            if (isLocked)
                new FileInfo(target).IsReadOnly = true;
        }
    }
}
