using System.Text;

namespace VarClust.IO.Reading;

/// <summary>A text file with its encoding, preamble and delimiter worked out.</summary>
internal sealed class TextTableFile : ITableFile
{
    private const int FirstHeadBytes = 1 << 15;

    private readonly InputFile _file;
    private readonly Encoding _encoding;
    private readonly int _markLength;
    private readonly int _preambleBytes;
    private readonly int _preambleLines;
    private readonly char _delimiter;
    private readonly bool _padsQuotes;

    /// <summary>Reading throws <see cref="DecoderFallbackException"/> if the file is taken for UTF-8 and is not.</summary>
    public TextTableFile(InputFile file, ReadOptions options, Work work)
    {
        _file = file;
        (Encoding? marked, _markLength) = TextEncodings.Detect(file.Peek(512));
        _encoding = (_markLength > 0 ? marked : options.Encoding ?? marked) ?? Encoding.UTF8;
        byte[] head = ReadHead(options.SkipRow);
        char? hinted = null;
        for (; _preambleBytes < head.Length; _preambleLines++)
        {
            ReadOnlySpan<byte> line = NextLine(head.AsSpan(_preambleBytes), out int length).Trim((byte)'"');
            if (
                line.Length >= 5
                && Ascii.EqualsIgnoreCase(line[..4], "sep="u8)
                && line[4] is < 128 and not (byte)'"'
                && !line[5..].ContainsAnyExcept(line[4])
            )
                hinted = (char)line[4];
            else if (_preambleLines >= options.SkipRow && !line.StartsWith("#TYPE "u8) && !line.IsEmpty)
                break;
            _preambleBytes += length;
        }

        string text = Encoding.UTF8.GetString(head.AsSpan(_preambleBytes));
        char? delimiter = options.Delimiter ?? hinted ?? DelimiterGuess.Of(text);
        IsWrappedInQuotes = delimiter is null && DelimiterGuess.IsWrappedInQuotes(text);
        _delimiter = delimiter ?? ',';
        _padsQuotes =
            text.Contains(_delimiter + " \"", StringComparison.Ordinal)
            || text.Contains("\" ", StringComparison.Ordinal)
            || text.Contains("  \"", StringComparison.Ordinal);
        work.Explain(
            $"Reading {file.Name} as {_encoding.WebName}, with the delimiter '{(_delimiter == '\t' ? "tab" : _delimiter.ToString())}'."
        );
    }

    public string PlaceWord => "line";

    public bool DistrustsDots => _delimiter == ';';

    public bool EncodingIsGuessed { get; init; }

    public bool IsWrappedInQuotes { get; }

    public RecordReader OpenRecords()
    {
        Stream utf8 = OpenUtf8();
        utf8.ReadExactly(new byte[_preambleBytes]);
        return _delimiter == DelimiterGuess.Spaces
            ? new SpacedRecordReader(_file, utf8, _preambleLines)
            : new CsvRecordReader(_file, utf8, _delimiter, _padsQuotes, _preambleLines);
    }

    /// <summary>The file that was inside the quotes, with its lines where they were.</summary>
    public MemoryStream Unwrap()
    {
        var unwrapped = new MemoryStream();
        using RecordReader records = OpenRecords();
        for (int line = 1; records.Read(); line = records.Line)
        {
            string fields = string.Join(',', Enumerable.Range(0, records.FieldCount).Select(records.Text));
            unwrapped.Write(Encoding.UTF8.GetBytes(new string('\n', records.Line - line) + fields));
        }

        return unwrapped;
    }

    private static ReadOnlySpan<byte> NextLine(ReadOnlySpan<byte> text, out int lengthWithEnd)
    {
        int end = text.IndexOfAny((byte)'\r', (byte)'\n');
        lengthWithEnd = end < 0 ? text.Length : end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1);
        return end < 0 ? text : text[..end];
    }

    private Stream OpenUtf8()
    {
        Stream content = _file.Open();
        content.ReadExactly(new byte[_markLength]);
        return _encoding.CodePage == Encoding.UTF8.CodePage
            ? content
            : Encoding.CreateTranscodingStream(content, _encoding, Encoding.UTF8);
    }

    // Whole lines from the start, enough of them to tell the delimiter.
    private byte[] ReadHead(int skippedLines)
    {
        for (int length = FirstHeadBytes; ; length = Math.Min(8 * length, ReadLimits.RecordBytes))
        {
            using Stream utf8 = OpenUtf8();
            byte[] buffer = GC.AllocateUninitializedArray<byte>(length);
            Span<byte> head = buffer.AsSpan(0, utf8.ReadAtLeast(buffer, length, throwOnEndOfStream: false));
            if (head[..Math.Min(head.Length, FirstHeadBytes)].ContainsAnyInRange((byte)0, (byte)7))
            {
                throw ClusterException.BadData(
                    "BinaryFile",
                    $"{_file.Name} is a binary file, not a table of text or an Excel workbook. Save it as CSV; if it is text, name its -Encoding on Import-ClusterData.",
                    _file.Name
                );
            }

            if (head.Length < length)
                return head.ToArray();
            int lastEnd = head.LastIndexOfAny((byte)'\r', (byte)'\n');
            bool isLast = length == ReadLimits.RecordBytes;
            if (
                lastEnd >= 0
                && (isLast || Math.Max(head.Count((byte)'\n'), head.Count((byte)'\r')) >= skippedLines + 5L)
            )
                return head[..(lastEnd + 1)].ToArray();
            if (isLast)
                throw ReadLimits.RecordTooLong(_file.Name, 1);
        }
    }
}
