using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Delimited;

/// <summary>Fields separated by runs of spaces or tabs, as R's write.table and printed tables have them.</summary>
internal sealed class SpacedRecordReader(InputFile file, Stream utf8, int linesSkipped) : RecordReader
{
    private const int EndOfFile = -1;
    private const int BufferBytes = 1 << 16;

    private readonly StreamReader _text = new(
        utf8,
        TextEncodings.StrictUtf8,
        detectEncodingFromByteOrderMarks: false,
        BufferBytes
    );
    private readonly List<string> _fields = [];
    private readonly StringBuilder _field = new();
    private int _line = linesSkipped;

    public override int FieldCount => _fields.Count;

    public override int Line => _line;

    public override double ShareRead => file.ShareRead;

    public override bool Read()
    {
        _fields.Clear();
        _line++;
        int next = _text.Read();
        if (next == EndOfFile)
            return false;

        long length = 0;
        while (!EndsLine(next))
        {
            if (next is ' ' or '\t')
            {
                next = _text.Read();
                continue;
            }

            next = next == '"' ? ReadQuoted() : ReadBare(next);
            _fields.Add(_field.ToString());
            length += _field.Length + 1;
            if (length > ReadLimits.RecordBytes)
                throw ReadLimits.RecordTooLong(file.Name, _line);
            _field.Clear();
        }

        if (next == '\r' && _text.Peek() == '\n')
            _text.Read();
        return true;
    }

    public override string Text(int field) => _fields[field];

    public override void Dispose() => _text.Dispose();

    private static bool EndsLine(int character) => character is EndOfFile or '\r' or '\n';

    private static bool EndsField(int character) => character is ' ' or '\t' || EndsLine(character);

    /// <returns>The character after the field.</returns>
    private int ReadBare(int first)
    {
        int next = first;
        while (!EndsField(next))
        {
            Append(next);
            next = _text.Read();
        }

        return next;
    }

    /// <returns>The character after the closing quote.</returns>
    private int ReadQuoted()
    {
        for (int next = _text.Read(); !EndsLine(next); next = _text.Read())
        {
            // R escapes a quote with a backslash, and others double it.
            if (next is '"' or '\\' && _text.Peek() == '"')
            {
                Append(_text.Read());
            }
            else if (next == '"')
            {
                int after = _text.Read();
                return EndsField(after) ? after : throw QuoteError.At(file.Name, _line);
            }
            else
            {
                Append(next);
            }
        }

        throw QuoteError.At(file.Name, _line);
    }

    private void Append(int character)
    {
        _field.Append((char)character);
        if (_field.Length > ReadLimits.FieldLength)
            throw ReadLimits.FieldTooLong(file.Name, _line);
    }
}
