using System.IO.Compression;

namespace VarClust.IO.Formats.Files;

/// <summary>Takes the one table out of a zip archive.</summary>
internal static class ZippedTable
{
    private const int MostEntriesListed = 20;

    private static readonly string[] NoteNames =
    [
        "readme",
        "read_me",
        "read me",
        "license",
        "licence",
        "copying",
        "citation",
        "changelog",
        "codebook",
        "metadata",
    ];
    private static readonly string[] NoteExtensions =
    [
        ".md",
        ".pdf",
        ".doc",
        ".docx",
        ".rtf",
        ".htm",
        ".html",
        ".names",
        ".png",
        ".jpg",
        ".ini",
    ];
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".xls"];

    /// <summary>Null if the file is no zip archive, or is one that a workbook's reader should judge.</summary>
    public static InputFile? Open(InputFile file, Work work)
    {
        if (file.Peek(sizeof(uint)) is not ([(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6]))
            return null;

        using ZipArchive? archive = TryOpen(file);
        if (archive is null || archive.Entries.Any(IsPartOfWorkbook))
            return null;
        if (archive.GetEntry("mimetype") is not null && archive.GetEntry("content.xml") is not null)
            throw ForeignFormats.OpenDocument(file.Name);
        if (file.IsFromArchive)
            throw ClusterException.BadData(
                "NestedArchive",
                $"{file.Name} is itself a zip archive. Unpack it with Expand-Archive first.",
                file.Name
            );

        ZipArchiveEntry entry = ChooseEntry(archive, file.Name, work);
        return new(Unpack(entry, file, work), $"{entry.Name} in {file.Name}", work) { IsFromArchive = true };
    }

    private static ZipArchive? TryOpen(InputFile file)
    {
        try
        {
            var archive = new ZipArchive(file.OpenSeekable(), ZipArchiveMode.Read, leaveOpen: true);

            // The directory is only read, and found damaged, when it is asked for.
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (IsDamage(error))
        {
            return null;
        }
    }

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    private static bool IsPartOfWorkbook(ZipArchiveEntry entry) =>
        entry.FullName.Replace('\\', '/').ToUpperInvariant()
            is "[CONTENT_TYPES].XML"
                or "_RELS/.RELS"
                or "XL/WORKBOOK.XML";

    private static ZipArchiveEntry ChooseEntry(ZipArchive archive, string name, Work work)
    {
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Length > 0 && !IsSystemFile(entry))];
        ZipArchiveEntry[] tables = [.. files.Where(entry => !IsNote(entry))];
        if (tables.Length == 0)
            tables = [.. files.Where(HasTableExtension)];
        if (tables.Length == 0)
            throw ClusterException.BadData(
                "NoTableInArchive",
                $"{name} is a zip archive without a table. It has "
                    + $"{(files.Length == 0 ? "no files with content" : List(files))}.",
                name
            );
        if (tables.Length > 1)
            throw ClusterException.BadData(
                "SeveralTablesInArchive",
                $"{name} is a zip archive of several files: {List(tables)}. Unpack it with Expand-Archive, and name "
                    + "the one to read.",
                name
            );

        work.Explain($"Reading {Wording.Quote(tables[0].FullName)} of the zip archive {name}.");
        ZipArchiveEntry[] passedOver = [.. files.Except(tables).Where(HasTableExtension)];
        if (passedOver.Length > 0)
            work.Warn($"Of {name}, {List(tables)} is read. Taken for notes and left out: {List(passedOver)}.");
        return tables[0];
    }

    private static string List(ZipArchiveEntry[] entries) =>
        Wording.List(entries.Select(entry => Wording.Literal(entry.FullName)), MostEntriesListed);

    private static bool IsSystemFile(ZipArchiveEntry entry) =>
        entry.FullName.Contains("__MACOSX", StringComparison.Ordinal) || entry.Name is ['.', ..] or "Thumbs.db";

    private static bool IsNote(ZipArchiveEntry entry) =>
        entry.Name == "Index"
        || NoteNames.Any(note => entry.Name.StartsWith(note, StringComparison.OrdinalIgnoreCase))
        || entry.Name.Contains("readme", StringComparison.OrdinalIgnoreCase)
        || HasExtension(entry, NoteExtensions);

    private static bool HasTableExtension(ZipArchiveEntry entry) => HasExtension(entry, TableExtensions);

    private static bool HasExtension(ZipArchiveEntry entry, string[] extensions) =>
        extensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);

    private static MemoryStream Unpack(ZipArchiveEntry entry, InputFile file, Work work)
    {
        const string WayOut = "Unpack it first.";
        if (entry.IsEncrypted)
            throw ClusterException.BadData(
                "ProtectedArchive",
                $"{file.Name} is protected by a password. {WayOut}",
                file.Name
            );
        if (entry.Length > Math.Min(ReadLimits.UnpackedBytes(file.Length), Array.MaxLength))
            throw ReadLimits.UnpacksTooFar(file.Name);

        MemoryBudget.Require(entry.Length, $"Unpacking {file.Name}", WayOut);
        work.Check();
        byte[] content = new byte[entry.Length];
        try
        {
            using Stream packed = entry.Open();
            packed.ReadExactly(content);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(file.Name);
        }

        // The runtime does not check the sum, and a damaged digit would pass for data.
        return Crc32.Of(content) == entry.Crc32 ? new(content, writable: false) : throw Damaged(file.Name);
    }

    private static ClusterException Damaged(string name) =>
        ClusterException.BadData(
            "DamagedArchive",
            $"{name} is a zip archive that is damaged, or packed by an unusual method. Copy it again, or unpack it "
                + "first.",
            name
        );
}
