using System.Text;
using System.Text.RegularExpressions;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Delimited;

/// <summary>A text file with its encoding, preamble and delimiter worked out.</summary>
internal sealed class TextTableFile : ITableFile
{
    private const int EncodingSampleBytes = 512;
    private const int FirstHeadBytes = 1 << 15;
    private const int HeadGrowth = 8;
    private const long FewestHeadLines = 5;

    // No text has the control codes up to this one.
    private const byte LastBinaryCode = 7;

    private readonly InputFile _file;
    private readonly Encoding _encoding;
    private readonly int _markLength;
    private readonly Preamble _preamble;
    private readonly char _delimiter;
    private readonly bool _padsQuotes;

    /// <summary>
    /// Reading throws <see cref="DecoderFallbackException"/> if the file is taken for UTF-8 and is not.
    /// </summary>
    public TextTableFile(InputFile file, ReadOptions options, Work work)
    {
        _file = file;

        // A byte-order mark outranks the user's word, which outranks a guess.
        (Encoding? detected, _markLength) = TextEncodings.Detect(file.Peek(EncodingSampleBytes));
        Encoding? marked = _markLength > 0 ? detected : null;
        _encoding = marked ?? options.Encoding ?? detected ?? Encoding.UTF8;

        byte[] head = ReadHead(options.SkipRow);
        _preamble = Preamble.Of(head, options.SkipRow);

        string text = Encoding.UTF8.GetString(head.AsSpan(_preamble.Bytes));
        char? delimiter = options.Delimiter ?? _preamble.Delimiter ?? DelimiterGuess.Of(text);
        IsWrappedInQuotes = delimiter is null && DelimiterGuess.IsWrappedInQuotes(text);
        _delimiter = delimiter ?? ',';

        // Spaces beside a quote inside a quoted field are text.
        string mark = Regex.Escape(_delimiter.ToString());
        string outside = Regex.Replace(text, $"(?m)(?<=^|{mark})\"(?>(?:[^\"]+|\"\")*)\"(?={mark}|\r|$)", "");
        _padsQuotes =
            outside.Contains(_delimiter + " \"", StringComparison.Ordinal)
            || outside.Contains("\" ", StringComparison.Ordinal)
            || outside.Contains("  \"", StringComparison.Ordinal);

        string delimiterName = _delimiter == '\t' ? "tab" : _delimiter.ToString();
        work.Explain($"Reading {file.Name} as {_encoding.WebName}, with the delimiter '{delimiterName}'.");
    }

    public string PlaceWord => "line";

    public bool DistrustsDots => _delimiter == ';';

    public Encoding? GuessedEncoding { get; init; }

    public bool IsWrappedInQuotes { get; }

    public char? Delimiter => _delimiter == DelimiterGuess.Spaces ? null : _delimiter;

    public RecordReader OpenRecords()
    {
        Stream utf8 = OpenUtf8();
        utf8.ReadExactly(new byte[_preamble.Bytes]);
        return _delimiter == DelimiterGuess.Spaces
            ? new SpacedRecordReader(_file, utf8, _preamble.Lines)
            : new CsvRecordReader(_file, utf8, _delimiter, _padsQuotes, _preamble.Lines);
    }

    /// <summary>The file that was inside the quotes, with its lines where they were.</summary>
    public MemoryStream Unwrap()
    {
        var unwrapped = new MemoryStream();
        using RecordReader records = OpenRecords();
        int line = 1;
        while (records.Read())
        {
            string fields = string.Join(',', Enumerable.Range(0, records.FieldCount).Select(records.Text));
            unwrapped.Write(Encoding.UTF8.GetBytes(new string('\n', records.Line - line) + fields));
            line = records.Line;
        }

        return unwrapped;
    }

    private Stream OpenUtf8()
    {
        Stream content = _file.Open();
        content.ReadExactly(new byte[_markLength]);
        return _encoding.CodePage == Encoding.UTF8.CodePage && !ReferenceEquals(_encoding, StrayBytes.Lenient)
            ? content
            : Encoding.CreateTranscodingStream(content, _encoding, Encoding.UTF8);
    }

    // Whole lines from the start, enough of them to tell the delimiter.
    private byte[] ReadHead(int skippedLines)
    {
        int length = FirstHeadBytes;
        while (true)
        {
            Span<byte> head = ReadStart(length);
            RefuseBinary(head[..Math.Min(head.Length, FirstHeadBytes)]);
            bool isWholeFile = head.Length < length;
            if (isWholeFile)
                return head.ToArray();

            int lastLineEnd = head.LastIndexOfAny((byte)'\r', (byte)'\n');
            int lines = Math.Max(head.Count((byte)'\n'), head.Count((byte)'\r'));
            bool isAtLimit = length == ReadLimits.RecordBytes;
            if (lastLineEnd >= 0 && (isAtLimit || lines >= skippedLines + FewestHeadLines))
                return head[..(lastLineEnd + 1)].ToArray();
            if (isAtLimit)
                throw ReadLimits.RecordTooLong(_file.Name, 1);

            length = Math.Min(HeadGrowth * length, ReadLimits.RecordBytes);
        }
    }

    private Span<byte> ReadStart(int mostBytes)
    {
        using Stream utf8 = OpenUtf8();
        byte[] buffer = GC.AllocateUninitializedArray<byte>(mostBytes);
        int length = utf8.ReadAtLeast(buffer, mostBytes, throwOnEndOfStream: false);
        return buffer.AsSpan(0, length);
    }

    private void RefuseBinary(ReadOnlySpan<byte> start)
    {
        if (start.ContainsAnyInRange((byte)0, LastBinaryCode))
            throw ClusterException.BadData(
                "BinaryFile",
                $"{_file.Name} is a binary file, not a table of text or an Excel workbook. "
                    + "Save it as CSV; if it is text, name its -Encoding on Import-ClusterData.",
                _file.Name
            );
    }
}
