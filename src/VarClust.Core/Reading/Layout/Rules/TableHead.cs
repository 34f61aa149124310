using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>A file's first records, and what the last of them, which should be data, show about its columns.</summary>
internal sealed class TableHead
{
    // The first columns of a wide table say enough about a row.
    private const int MostColumnsExamined = 200;
    private const int MostRecordsExamined = 8;

    private readonly bool[] _isNumeric;

    public TableHead(List<TextRecord> records)
    {
        Records = records;
        Width = CommonWidth(records);

        // The first half may be titles and headers.
        int firstExamined = Math.Max(records.Count / 2, records.Count - MostRecordsExamined);
        _isNumeric = new bool[Math.Min(Width, MostColumnsExamined)];
        for (int column = 0; column < _isNumeric.Length; column++)
        {
            int numbers = 0;
            int words = 0;
            for (int i = firstExamined; i < records.Count; i++)
            {
                if (records[i].IsNumber(column))
                    numbers++;
                else if (records[i].IsWord(column))
                    words++;
            }

            _isNumeric[column] = numbers > words;
            HasNumericColumn |= _isNumeric[column];
            if (numbers + words > 0)
            {
                UsedColumns++;
                Extent = column + 1;
            }
        }
    }

    public List<TextRecord> Records { get; }

    /// <summary>The usual number of fields in a record.</summary>
    public int Width { get; }

    /// <summary>How many of the examined columns have a value.</summary>
    public int UsedColumns { get; }

    /// <summary>How many of the examined columns there are up to the last that has a value.</summary>
    public int Extent { get; }

    public bool HasNumericColumn { get; }

    public IEnumerable<int> NumericColumns => ExaminedColumns.Where(IsNumeric);

    public IEnumerable<int> ExaminedColumns => Enumerable.Range(0, _isNumeric.Length);

    public bool IsNumeric(int column) => column < _isNumeric.Length && _isNumeric[column];

    public List<TextRecord> Below(int index) => Records.GetRange(index + 1, Records.Count - index - 1);

    /// <summary>Whether the record has numbers, and no word, in the numeric columns.</summary>
    public bool LooksLikeData(TextRecord record)
    {
        bool hasNumber = false;
        for (int column = 0; column < _isNumeric.Length; column++)
        {
            if (!_isNumeric[column])
                continue;
            if (record.IsWord(column))
                return false;
            hasNumber |= record.IsNumber(column);
        }

        return hasNumber;
    }

    /// <summary>The record's numbers in the numeric columns.</summary>
    public double[] NumbersOf(TextRecord record) =>
        [
            .. ExaminedColumns
                .Where(column => _isNumeric[column] && record.IsNumber(column))
                .Select(column => CellText.AnyNumber(record.Fields[column])),
        ];

    private static int CommonWidth(List<TextRecord> records)
    {
        int best = 0;
        int bestCount = 0;
        foreach (TextRecord record in records)
        {
            int width = record.Fields.Length;
            int count = records.FindAll(other => other.Fields.Length == width).Count;

            // Titles are narrow. So the wider wins a tie, and single fields give way to any width that comes twice.
            bool isCommoner = count > bestCount || (count == bestCount && width > best);
            bool mayReplace = width > 1 || best <= 1;
            bool outranksSingleFields = width > 1 && best == 1 && count > 1;
            if (outranksSingleFields || (mayReplace && isCommoner))
            {
                best = width;
                bestCount = count;
            }
        }

        return best;
    }
}
