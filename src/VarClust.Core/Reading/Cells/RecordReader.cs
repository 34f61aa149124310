using System.Runtime.InteropServices;

namespace VarClust.Reading.Cells;

/// <summary>The rows of a file, one at a time, whatever its format.</summary>
internal abstract class RecordReader : IDisposable
{
    // Of a wide table fewer records are read as text: up to so many fields, but no fewer than so many records.
    private const int MostTextFields = 20_000;
    private const int FewestTextRecords = 3;

    public abstract int FieldCount { get; }

    /// <summary>Where the current record starts in the file, from 1.</summary>
    public abstract int Line { get; }

    /// <summary>The share of the file read so far, or 0 if that is unknown.</summary>
    public virtual double ShareRead => 0;

    /// <summary>False where a record simply ends at its last value, as in a worksheet.</summary>
    public virtual bool HasFixedWidth => true;

    public abstract bool Read();

    public abstract string Text(int field);

    /// <summary>The cell as it is in the file: typed, if the format has types.</summary>
    public virtual object? Value(int field) => Text(field);

    /// <summary>Stores the record's first fields, one for each column given.</summary>
    public virtual void CopyTo(ReadOnlySpan<RawColumn> columns, int row)
    {
        for (int field = 0; field < columns.Length; field++)
            columns[field].SetText(row, Text(field));
    }

    public abstract void Dispose();

    /// <summary>
    /// Adds the record as a row. Columns beyond its last field are empty, and fields beyond the last column are left.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void AddRowTo(RawTable table)
    {
        int row = table.AddRow(Line);
        int count = FieldCount;
        Span<RawColumn> columns = CollectionsMarshal.AsSpan(table.Columns);
        CopyTo(columns[..Math.Min(count, columns.Length)], row);
        for (int column = count; column < columns.Length; column++)
            columns[column].SetEmpty(row);
    }

    public bool IsBlankFrom(int firstField)
    {
        for (int field = firstField; field < FieldCount; field++)
        {
            if (!string.IsNullOrWhiteSpace(Text(field)))
                return false;
        }

        return true;
    }

    public TextRecord AsText()
    {
        // One field past the limit is enough for the table to refuse the record.
        string[] fields = new string[Math.Min(FieldCount, RawTable.MostColumns + 1)];
        for (int field = 0; field < fields.Length; field++)
            fields[field] = Text(field).Trim();
        return new(Line, fields);
    }

    /// <summary>The next records that are not blank, as text.</summary>
    public List<TextRecord> ReadTexts(int mostRecords)
    {
        var records = new List<TextRecord>();
        long fieldsRead = 0;
        while (
            records.Count < mostRecords && (fieldsRead < MostTextFields || records.Count < FewestTextRecords) && Read()
        )
        {
            if (IsBlankFrom(0))
                continue;

            records.Add(AsText());
            fieldsRead += records[^1].Fields.Length;
        }

        if (HasFixedWidth || records.Count == 0)
            return records;
        int width = records.Max(record => record.Fields.Length);
        return records.ConvertAll(record => record.PaddedTo(width));
    }
}
