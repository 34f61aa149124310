using System.Text;

namespace VarClust.IO.Reading;

/// <summary>Fields separated by runs of spaces or tabs, as R's write.table and printed tables have them.</summary>
internal sealed class SpacedRecordReader(InputFile file, Stream utf8, int linesSkipped) : RecordReader
{
    private readonly StreamReader _text = new(utf8, new UTF8Encoding(false, throwOnInvalidBytes: true), false, 1 << 16);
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
        if (next < 0)
            return false;

        for (long length = 0; next is not (-1 or '\r' or '\n'); )
        {
            if (next is ' ' or '\t')
            {
                next = _text.Read();
                continue;
            }

            next = next == '"' ? ReadQuoted() : ReadBare(next);
            _fields.Add(_field.ToString());
            if ((length += _field.Length + 1) > ReadLimits.RecordBytes)
                throw ReadLimits.RecordTooLong(file.Name, _line);
            _field.Clear();
        }

        if (next == '\r' && _text.Peek() == '\n')
            _text.Read();
        return true;
    }

    public override string Text(int field) => _fields[field];

    public override void Dispose() => _text.Dispose();

    private static bool EndsField(int character) => character is -1 or ' ' or '\t' or '\r' or '\n';

    private int ReadBare(int next)
    {
        for (; !EndsField(next); next = _text.Read())
            Append(next);
        return next;
    }

    // R escapes a quote with a backslash, and others double it.
    private int ReadQuoted()
    {
        for (int next = _text.Read(); next is not (-1 or '\r' or '\n'); next = _text.Read())
        {
            if (next is '"' or '\\' && _text.Peek() == '"')
                next = _text.Read();
            else if (next == '"')
                return EndsField(next = _text.Read()) ? next : throw QuoteError.At(file.Name, _line);
            Append(next);
        }

        throw QuoteError.At(file.Name, _line);
    }

    private void Append(int character)
    {
        if (_field.Append((char)character).Length > ReadLimits.FieldLength)
            throw ReadLimits.FieldTooLong(file.Name, _line);
    }
}
