namespace VarClust.IO.Saving;

/// <summary>
/// Writes beside the target and then renames, so a failed or interrupted write leaves the earlier file as it was.
/// </summary>
internal static class SafeFile
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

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
            string hint = MayBeOpen(error, path)
                ? " If it is open in Excel or another program, close it there and try again."
                : "";
            throw new ClusterException(
                Fault.Write,
                "FileNotWritable",
                $"Cannot write {path}: {cause} Any earlier file is unchanged.{hint}",
                path
            );
        }
        catch (ArgumentOutOfRangeException error)
            when (error.TargetSite?.Module == typeof(FileStream).Module && error.ParamName == "value")
        {
            // That is how .NET reports a file that passes the system's limit of size.
            throw new ClusterException(
                Fault.Write,
                "FileNotWritable",
                $"Cannot write {path}: it is larger than the system allows a file to be. Any earlier file is "
                    + "unchanged.",
                path
            );
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>Puts the draft in the target's place, with the target's access control list on Windows.</summary>
    /// <param name="draft">The new file.</param>
    /// <param name="target">The earlier file.</param>
    /// <param name="replace"><see cref="File.Replace(string, string, string)"/>, or a test's failing stand-in.</param>
    internal static void ReplaceKeepingAccess(string draft, string target, Action<string, string, string> replace)
    {
        // Without a backup name, Windows can delete the earlier file and then fail to rename the draft.
        string backup = Path.ChangeExtension(draft, ".bak");
        try
        {
            replace(draft, target, backup);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            if (!File.Exists(target) && File.Exists(backup))
                PutBack(backup, target);
            if (IsInUse(error))
                throw;

            // Some network and virtual file systems can only rename.
            File.Move(draft, target, overwrite: true);
        }

        try
        {
            File.Delete(backup);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // The new file is in place, so a backup that a virus scanner holds is no failure to write.
        }
    }

    private static void PutBack(string backup, string target)
    {
        try
        {
            File.Move(backup, target);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new ClusterException(
                Fault.Write,
                "FileNotWritable",
                $"Cannot write {target}: {error.Message} The earlier file is kept as {backup}. Rename it to get it "
                    + "back.",
                target
            );
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or NotSupportedException;

    private static bool IsInUse(Exception error) => error.HResult is SharingViolation or LockViolation;

    // Windows reports a rename onto an open file as "access denied".
    private static bool MayBeOpen(Exception error, string path) =>
        IsInUse(error) || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException && File.Exists(path));

    private static bool IsReadOnly(string path) =>
        OperatingSystem.IsWindows()
            ? new FileInfo(path).IsReadOnly
            : !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserWrite);

    // Windows will not rename onto a read-only file.
    private static void Replace(string draft, string target, bool noClobber)
    {
        if (!OperatingSystem.IsWindows() || noClobber || !File.Exists(target))
        {
            File.Move(draft, target, overwrite: !noClobber);
            return;
        }

        bool isLocked = IsReadOnly(target);
        if (isLocked)
            new FileInfo(target).IsReadOnly = false;
        try
        {
            ReplaceKeepingAccess(draft, target, File.Replace);
        }
        finally
        {
            if (isLocked && File.Exists(target))
                new FileInfo(target).IsReadOnly = true;
        }
    }
}
