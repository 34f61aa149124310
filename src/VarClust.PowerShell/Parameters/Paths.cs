namespace VarClust.Commands.Parameters;

/// <summary>Resolves paths against PowerShell's location and drives, not the process's folder.</summary>
internal static class Paths
{
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path,
                out ProviderInfo provider,
                out _
            );
            return provider.Name == "FileSystem"
                ? full
                : throw ClusterException.BadArgument(
                    "NotAFile",
                    $"{Wording.Quote(path)} is on a {provider.Name} drive. Give the path of a file.",
                    path
                );
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException or NotSupportedException)
        {
            throw new ClusterException(
                Fault.NotFound,
                "FileNotFound",
                $"Cannot resolve the path {Wording.Quote(path)}: {error.Message}",
                path
            );
        }
    }

    /// <summary>The files that a path names. A file of exactly that name wins over wildcards.</summary>
    public static string[] Existing(PSCmdlet cmdlet, string path, bool expandWildcards)
    {
        string full = Literal(cmdlet, path);
        if (File.Exists(full))
            return [full];
        if (Directory.Exists(full))
            throw ClusterException.BadArgument("NotAFile", $"{full} is a folder. Give the path of a file.", path);

        string[] matches =
            expandWildcards && WildcardPattern.ContainsWildcardCharacters(path) ? Expand(cmdlet, path) : [];
        return matches.Length > 0
            ? matches
            : throw new ClusterException(
                Fault.NotFound,
                "FileNotFound",
                $"There is no file {Wording.Shorten(full, 400)}. Check the path.",
                path
            );
    }

    private static string[] Expand(PSCmdlet cmdlet, string path)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(path, out _).Where(File.Exists)];
        }
        catch (Exception error) when (error is SessionStateException or WildcardPatternException)
        {
            return [];
        }
    }

    /// <summary>Whether two full paths name one file, through any links to it or to its folders.</summary>
    public static bool AreSame(string first, string second) =>
        WithoutLinks(first)
            .Equals(
                WithoutLinks(second),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    private static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not string folder)
            return path;

        string located = Path.Combine(WithoutLinks(folder), Path.GetFileName(path));
        FileSystemInfo entry = Directory.Exists(located) ? new DirectoryInfo(located) : new FileInfo(located);
        try
        {
            return entry.ResolveLinkTarget(returnFinalTarget: true) is { } target
                ? WithoutLinks(Path.TrimEndingDirectorySeparator(target.FullName))
                : located;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return located;
        }
    }
}
