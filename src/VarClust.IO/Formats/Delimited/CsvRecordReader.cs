using CsvHelper;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Delimited;

/// <summary>Delimited UTF-8 text, split by CsvHelper.</summary>
internal sealed class CsvRecordReader : RecordReader
{
    private readonly CsvReader _reader;
    private readonly InputFile _file;
    private readonly int _linesSkipped;
    private int _lastLine;

    public CsvRecordReader(InputFile file, Stream utf8, char delimiter, bool padsQuotes, int linesSkipped)
    {
        _file = file;
        _linesSkipped = linesSkipped;
        _lastLine = linesSkipped;
        _reader = CsvReader.Create(
            utf8,
            new CsvReaderOptions
            {
                Separator = delimiter,
                HasHeader = false,
                TrackLineNumbers = true,
                TrimWhitespace = padsQuotes,
                MaxRecordSize = ReadLimits.RecordBytes,
                OnMalformedRecord = RefuseBadQuotes,
            }
        );
    }

    public override int FieldCount => _reader.FieldCount;

    public override int Line => _lastLine;

    public override double ShareRead => _file.ShareRead;

    public override bool Read()
    {
        try
        {
            if (!_reader.Read())
                return false;
        }
        catch (CsvFormatException)
        {
            throw ReadLimits.RecordTooLong(_file.Name, _lastLine + 1);
        }

        _lastLine = _linesSkipped + (int)_reader.LineNumber;
        return true;
    }

    public override string Text(int field) => TextEncodings.StrictUtf8.GetString(Field(field));

    [MethodImpl(Compile.Hot)]
    public override void CopyTo(ReadOnlySpan<RawColumn> columns, int row)
    {
        for (int field = 0; field < columns.Length; field++)
            columns[field].SetUtf8(row, Field(field));
    }

    public override void Dispose() => _reader.Dispose();

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<byte> Field(int field)
    {
        ReadOnlySpan<byte> text = _reader.GetSpan(field);
        return text.Length <= ReadLimits.FieldLength ? text : throw ReadLimits.FieldTooLong(_file.Name, Line);
    }

    // A quote inside a bare field, as in 5" nail, is only text.
    // Text after a closing quote means that it closed an earlier field's.
    private void RefuseBadQuotes(CsvMalformedRecord record)
    {
        if (record.Reason != CsvMalformedReason.StrayQuote)
            throw QuoteError.At(_file.Name, _linesSkipped + record.LineNumber);
    }
}
