using System.Text.Json;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Json;

/// <summary>Reads JSON a token or a value at a time, holding no more than one row in memory.</summary>
internal sealed class JsonStream(EncodedFile file) : IDisposable
{
    private const int FirstBufferBytes = 1 << 16;

    private readonly Stream _stream = file.Open();
    private JsonReaderState _state = new(
        new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true }
    );
    private byte[] _buffer = new byte[FirstBufferBytes];

    // The parser sees the bytes from _start to _ready. Those from there to _end may be half of a NaN.
    private int _start;
    private int _ready;
    private int _end;
    private long _linesDropped;
    private bool _hasEnded;
    private bool _isInText;
    private bool _isEscaped;

    /// <summary>The key that was read last by <see cref="ReadToken"/>.</summary>
    public string Key { get; private set; } = "";

    /// <summary>The depth of the token that was read last; 0 at the top.</summary>
    public int Depth { get; private set; }

    /// <summary>By <see cref="ReadToken"/>.</summary>
    public long TokensRead { get; private set; }

    public string FileName => file.Name;

    public long Line => _linesDropped + _buffer.AsSpan(0, _start).Count((byte)'\n') + 1;

    /// <returns>None at the end of the file.</returns>
    public JsonTokenType ReadToken()
    {
        TokensRead++;
        return Read(wholeValue: false, out _);
    }

    /// <summary>Passes over the value whose first token has just been read.</summary>
    public void Skip(JsonTokenType first)
    {
        int depth = Depth;
        bool isOpen = first is JsonTokenType.StartArray or JsonTokenType.StartObject;
        while (isOpen)
            isOpen = ReadToken() != JsonTokenType.None && Depth > depth;
    }

    public void SkipTo(long token)
    {
        while (TokensRead < token)
            ReadToken();
    }

    /// <returns>Null at the end of the array or of the file.</returns>
    public JsonDocument? ReadValue()
    {
        Read(wholeValue: true, out JsonDocument? value);
        return value;
    }

    /// <summary>For what the parser throws on bytes or escapes that are no Unicode.</summary>
    public ClusterException NotUnicode() =>
        ClusterException.BadData(
            "InvalidEncoding",
            $"A text near line {Line} of {file.Name} is not valid UTF-8. Name the file's -Encoding on "
                + "Import-ClusterData.",
            file.Name
        );

    public void Dispose() => _stream.Dispose();

    private JsonTokenType Read(bool wholeValue, out JsonDocument? value)
    {
        value = null;
        try
        {
            while (true)
            {
                var reader = new Utf8JsonReader(_buffer.AsSpan(_start.._ready), _hasEnded, _state);
                bool hasToken = reader.Read();
                JsonTokenType token = hasToken ? reader.TokenType : JsonTokenType.None;
                bool needsValue = wholeValue && token != JsonTokenType.EndArray;
                if (hasToken && (!needsValue || JsonDocument.TryParseValue(ref reader, out value)))
                {
                    Key = token == JsonTokenType.PropertyName ? reader.GetString()! : Key;
                    Depth = reader.CurrentDepth;
                    _start += (int)reader.BytesConsumed;
                    _state = reader.CurrentState;
                    return token;
                }

                if (_hasEnded)
                    return JsonTokenType.None;
                Refill();
            }
        }
        catch (JsonException error)
        {
            throw ClusterException.BadData(
                "InvalidJson",
                $"{file.Name} is not valid JSON on line {error.LineNumber + 1}, at byte "
                    + $"{error.BytePositionInLine + 1}: "
                    + "it is mistyped, cut short or nested too deeply there. Mend that place, or export it again.",
                file.Name
            );
        }
        catch (InvalidOperationException)
        {
            throw NotUnicode();
        }
    }

    private void Refill()
    {
        _linesDropped = Line - 1;
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _ready -= _start;
        _end -= _start;
        _start = 0;
        if (_end == ReadLimits.RecordBytes)
            throw ReadLimits.RecordTooLong(file.Name, Line);
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, Math.Min(2 * _buffer.Length, ReadLimits.RecordBytes));

        _end += _stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _hasEnded = _end < _buffer.Length;
        RespellNonNumbers();
    }

    // Python writes NaN and Infinity, which JSON lacks. Each becomes valid JSON of the same length and meaning.
    [MethodImpl(Compile.Hot)]
    private void RespellNonNumbers()
    {
        int last = _hasEnded ? _end : _end - "Infinity"u8.Length;
        for (; _ready < last; _ready++)
        {
            Span<byte> rest = _buffer.AsSpan(_ready.._end);
            if (!_isInText && rest[0] == 'N' && rest.StartsWith("NaN"u8))
                "\"\" "u8.CopyTo(rest);
            else if (!_isInText && rest[0] == 'I' && rest.StartsWith("Infinity"u8))
                "1e999999"u8.CopyTo(rest);

            _isInText ^= rest[0] == '"' && !_isEscaped;
            _isEscaped = _isInText && rest[0] == '\\' && !_isEscaped;
        }
    }
}
