using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Json;
using VarClust.IO.Formats.Typed;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats;

/// <summary>Tells by content the formats other than delimited text and workbooks.</summary>
internal static class FileFormats
{
    private const int SampleBytes = 4096;

    /// <summary>Null for delimited text and workbooks. A format that is known but not read is an error.</summary>
    public static NamedTable? Open(InputFile file, ReadOptions options, Work work)
    {
        byte[] start = file.Peek(SampleBytes);
        ForeignFormats.Refuse(start, file.Name);
        if (IsParquet(start))
        {
            RefuseLayout(options, file.Name, "Parquet");
            return options.Encoding is null
                ? OpenParquet(file, work)
                : throw ClusterException.NotApplicable("Encoding", $"{file.Name}, which is Parquet");
        }

        (Encoding? detected, int markLength) = TextEncodings.Detect(start);
        Encoding? encoding = markLength > 0 ? detected : options.Encoding ?? detected;
        var source = new EncodedFile(file, encoding, markLength);
        string text = (encoding ?? Encoding.UTF8).GetString(start.AsSpan(markLength)).TrimStart();
        if (text is ['{' or '[', ..] && options.Delimiter is null && JsonStart.Matches(text))
        {
            RefuseLayout(options, file.Name, "JSON");
            return JsonFile.Open(source, work);
        }

        // The rows of ARFF are delimited text too, for a user who describes them so.
        bool mayBeArff = text is ['%' or '@', ..] && LayoutOption(options) is null;
        return mayBeArff && ArffTable.StartsAsOne(source) ? new ArffTable(source, work) : null;
    }

    // The byte after the signature opens a page header or the metadata; a column called PAR1 has text there.
    private static bool IsParquet(ReadOnlySpan<byte> start) =>
        start.StartsWith("PAR1"u8) && start is [_, _, _, _, < (byte)' ' and not (9 or 10 or 13), ..];

    // Apart, so that no other format loads the Parquet library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ParquetTable OpenParquet(InputFile file, Work work) => new(file, work);

    private static void RefuseLayout(ReadOptions options, string name, string format)
    {
        if (LayoutOption(options) is string option)
            throw ClusterException.NotApplicable(option, $"{name}, which is {format} and names its own columns");
    }

    private static string? LayoutOption(ReadOptions options) =>
        options switch
        {
            { Worksheet: not null } => "Worksheet",
            { Delimiter: not null } => "Delimiter",
            { Header: not null } => "Header",
            { SkipRow: > 0 } => "SkipRow",
            { HeaderRowCount: not null } => "HeaderRowCount",
            { RowCount: not null } => "RowCount",
            _ => null,
        };
}
