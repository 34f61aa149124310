using System.IO.Compression;
using System.Text;

namespace VarClust.IO.Formats.Excel;

/// <summary>What the library does not see in an .xlsx file's archive.</summary>
internal static class WorkbookPackage
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string StrictPrefix = "http://purl.oclc.org/ooxml/";
    private const string UsualPrefix = "http://schemas.openxmlformats.org/";

    // Namespaces are declared at the start of a part.
    private const int StartBytes = 1 << 16;

    public static bool CountsFrom1904(ZipArchive archive)
    {
        string start = WorkbookStart(archive);
        return start.Contains("date1904=\"1\"", StringComparison.Ordinal)
            || start.Contains("date1904=\"true\"", StringComparison.Ordinal);
    }

    public static bool IsStrict(ZipArchive archive) =>
        WorkbookStart(archive).Contains(StrictPrefix, StringComparison.Ordinal);

    /// <summary>A copy of a Strict Open XML workbook in the usual namespaces; its cells are written alike.</summary>
    public static MemoryStream WithUsualNamespaces(ZipArchive strict, Work work)
    {
        var copy = new MemoryStream();
        using (var usual = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in strict.Entries)
            {
                work.Check();
                using Stream source = entry.Open();
                using Stream target = usual.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                string start = ReadStart(source)
                    .Replace(
                        StrictPrefix + "spreadsheetml/",
                        UsualPrefix + "spreadsheetml/2006/",
                        StringComparison.Ordinal
                    )
                    .Replace(
                        StrictPrefix + "officeDocument/",
                        UsualPrefix + "officeDocument/2006/",
                        StringComparison.Ordinal
                    );
                target.Write(Encoding.Latin1.GetBytes(start));
                source.CopyTo(target);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static string WorkbookStart(ZipArchive archive)
    {
        using Stream? part = archive.GetEntry(WorkbookPart)?.Open();
        return part is null ? "" : ReadStart(part);
    }

    // Latin-1 gives every byte back as it was.
    private static string ReadStart(Stream part)
    {
        byte[] start = new byte[StartBytes];
        int count = part.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(start, 0, count);
    }
}
