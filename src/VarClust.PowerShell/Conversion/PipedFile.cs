namespace VarClust.Commands.Conversion;

/// <summary>
/// Finds the file that a piped object stands for by its PSPath. Binding by property name would also take Get-Content's
/// lines, and the rows of any table with a PSPath column.
/// </summary>
internal static class PipedFile
{
    private const string FileSystemPrefix = "FileSystem::";

    private static readonly HashSet<string> ProviderProperties = new(
        ["PSPath", "PSParentPath", "PSChildName", "PSDrive", "PSProvider", "PSIsContainer"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The literal path, or null if the object is a row or something else.</summary>
    public static string? PathOf(object? item)
    {
        if (
            item is not PSObject { BaseObject: not (string or FileSystemInfo) } value
            || value.Properties["PSPath"] is not PSNoteProperty note
            || Inputs.Unwrap(note.Value) is not string { Length: > 0 } path
            || IsOfAnotherMachine(value)
        )
            return null;
        if (value.Properties.All(property => ProviderProperties.Contains(property.Name)))
            return path;

        int prefix = path.IndexOf(FileSystemPrefix, StringComparison.OrdinalIgnoreCase);
        string file = prefix < 0 ? path : path[(prefix + FileSystemPrefix.Length)..];
        return DescribesFile(value) && File.Exists(file) ? file : null;
    }

    // Import-Csv gives only texts, so its rows pass none of these tests.
    private static bool DescribesFile(PSObject value) =>
        value.TypeNames.Contains("Deserialized.System.IO.FileInfo")
        || (value.BaseObject is not PSCustomObject && value.Properties["PSProvider"] is not null)
        || Inputs.Unwrap(value.Properties["LineNumber"]?.Value) is int or long or ulong;

    // A file of the same path on this machine is another file.
    private static bool IsOfAnotherMachine(PSObject value) =>
        value.Properties["PSComputerName"] is { } machine && Inputs.Text(machine.Value) != "localhost";
}
