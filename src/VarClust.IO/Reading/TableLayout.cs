using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>Finds, in a file's first records, where the table starts and what its columns are called.</summary>
internal sealed class TableLayout
{
    // The first columns of a wide table say enough about a row.
    private const int ColumnsExamined = 200;

    private readonly List<TextRecord> _head;
    private readonly int _width;
    private readonly int _usedColumns;
    private readonly bool[] _isNumeric;

    public TableLayout(List<TextRecord> head, ReadOptions options, string name, Work work)
    {
        (_head, _width) = (head, CommonWidth(head));
        List<TextRecord> body = head.GetRange(head.Count / 2, head.Count - (head.Count / 2));
        _isNumeric = new bool[Math.Min(_width, ColumnsExamined)];
        for (int column = 0; column < _isNumeric.Length; column++)
        {
            int numbers = 0,
                words = 0;
            foreach (TextRecord record in body.GetRange(Math.Max(0, body.Count - 8), Math.Min(8, body.Count)))
                (numbers, words) = (
                    numbers + (IsNumber(record, column) ? 1 : 0),
                    words + (IsWord(record, column) ? 1 : 0)
                );
            _isNumeric[column] = numbers > words;
            _usedColumns += numbers + words > 0 ? 1 : 0;
        }

        int first = options.HasHeader == true ? 0 : FindFirstRecord();
        if (first > 0)
            work.Explain(
                $"Skipped {Wording.Count(first, "title line")} of {name}; the table starts on line {head[first].Line}."
            );
        HasHeader = options.Header is null && (options.HasHeader ?? GuessHeader(first, name, work));
        FirstLine = head[first].Line + (HasHeader ? 1 : 0);
        Names = options.Header
            ?? (HasHeader ? HeaderNames(first, name, work) : [.. Enumerable.Repeat("", head[first].Fields.Length)]);
        if (
            HasHeader
            && options.HasHeader is null
            && Array.IndexOf(_isNumeric, true) < 0
            && IsLikeNoOtherRecord(first + 1)
        )
            work.Warn(
                $"Line {head[first + 1].Line} of {name} is read as data, but looks like a header: none of its values comes again. If it is one, remove the extra line or use Import-ClusterData -SkipRow."
            );
    }

    /// <summary>A name for each field of a record; empty where the file gives none.</summary>
    public string[] Names { get; }

    public bool HasHeader { get; }

    /// <summary>Records that start on this line or later are data.</summary>
    public int FirstLine { get; }

    // On a tie the wider wins, since titles are narrow.
    private static int CommonWidth(List<TextRecord> head)
    {
        (int best, int bestCount) = (0, 0);
        foreach (TextRecord record in head)
        {
            int width = record.Fields.Length,
                count = head.FindAll(other => other.Fields.Length == width).Count;
            if (
                (width > 1 && best == 1 && count > 1)
                || ((width > 1 || best <= 1) && (count > bestCount || (count == bestCount && width > best)))
            )
                (best, bestCount) = (width, count);
        }

        return best;
    }

    private static string Cell(TextRecord record, int column) =>
        column < record.Fields.Length ? record.Fields[column] : "";

    private static bool IsNumber(TextRecord record, int column) => CellText.IsNumber(Cell(record, column));

    private static bool IsWord(TextRecord record, int column) =>
        !CellText.IsMissing(Cell(record, column)) && !IsNumber(record, column);

    private static int Filled(TextRecord record) => Array.FindAll(record.Fields, field => field.Length > 0).Length;

    // Numbers, and no word, in the numeric columns.
    private bool LooksLikeData(TextRecord record)
    {
        int numbers = 0,
            words = 0;
        for (int column = 0; column < _isNumeric.Length; column++)
        {
            if (_isNumeric[column])
                (numbers, words) = (
                    numbers + (IsNumber(record, column) ? 1 : 0),
                    words + (IsWord(record, column) ? 1 : 0)
                );
        }

        return numbers > 0 && words == 0;
    }

    // A title is a record that is sparser than the table, or a comment, and has the header or the data still to come.
    private int FindFirstRecord()
    {
        bool hasNumbers = Array.IndexOf(_isNumeric, true) >= 0;
        int first = 0;
        while (first < _head.Count - 2 && IsTitle(_head[first], _head[first + 1], hasNumbers))
            first++;
        return first;
    }

    private bool IsTitle(TextRecord record, TextRecord next, bool hasNumbers)
    {
        int filled = Filled(record);
        if (filled == 1 && _usedColumns > 2)
            return record.Fields.Length == 1 || !LooksLikeData(record);
        if (!hasNumbers)
            return record.Fields.Length < _width - 1
                || (filled == 1 && _usedColumns > 1 && next.Line > record.Line + 1);

        // Otherwise only when words, not numbers, come next: then the header is still to come.
        bool wordsFollow =
            !Enumerable.Range(0, _isNumeric.Length).Any(column => _isNumeric[column] && IsNumber(next, column))
            && Enumerable
                .Range(0, next.Fields.Length)
                .Any(column =>
                    IsWord(next, column)
                    && (
                        next.Fields.Length != _width
                        || Filled(next) == 1
                        || (column < _isNumeric.Length && _isNumeric[column])
                    )
                );
        return wordsFollow
            && (
                (filled < _usedColumns && (filled == 1 || filled < Filled(next)))
                || record.Fields.Length != _width
                || record.Fields[0].StartsWith('#')
            );
    }

    private bool GuessHeader(int first, string name, Work work)
    {
        TextRecord record = _head[first];
        if (first + 1 == _head.Count)
            return !LooksLikeData(record);
        if (Array.IndexOf(_isNumeric, true) >= 0 ? !LooksLikeData(record) : !RecursBelow(first))
            return true;

        bool isHeader =
            (IsSteadySequence(record) && !IsSteadySequence(_head[first + 1]))
            || (
                IsRisingWholeNumbers(record)
                && _head.GetRange(first + 1, _head.Count - first - 1).TrueForAll(HasFraction)
            );
        work.Warn(
            isHeader
                ? $"The first row of {name} is a run of numbers, and is taken as the column names. If it is data, say so with Import-ClusterData -HasHeader:$false."
                : $"The first row of {name} looks like data, so the columns are named Column1, Column2 and so on. Name them with Import-ClusterData -Header, or use -HasHeader if that row holds the names."
        );
        return isHeader;
    }

    private bool RecursBelow(int first)
    {
        int recurring = Enumerable
            .Range(0, _isNumeric.Length)
            .Count(column =>
                Cell(_head[first], column) is { Length: > 0 } text
                && _head.Skip(first + 1).Any(record => Cell(record, column) == text)
            );
        return 2 * recurring > _usedColumns;
    }

    // Years, wavelengths, or the 0, 1, 2 of pandas: numbers that rise in equal steps, or years in any steps.
    private bool IsSteadySequence(TextRecord record)
    {
        double[] numbers = NumbersOf(record);
        double[] steps = [.. numbers.Skip(1).Zip(numbers, (next, last) => next - last)];
        bool years = numbers.All(number => double.IsInteger(number) && number is >= 1800 and <= 2200);
        return steps.Length >= (years || record.Fields[0].Length == 0 ? 1 : 2)
            && steps.All(step => step > 0 && (years || Math.Abs(step - steps[0]) < 1e-6 * step));
    }

    private bool IsRisingWholeNumbers(TextRecord record) =>
        NumbersOf(record) is { Length: >= 3 } numbers
        && !HasFraction(record)
        && numbers.Zip(numbers[1..]).All(pair => pair.First < pair.Second);

    private bool HasFraction(TextRecord record) => !Array.TrueForAll(NumbersOf(record), double.IsInteger);

    private double[] NumbersOf(TextRecord record) =>
        [
            .. Enumerable
                .Range(0, _isNumeric.Length)
                .Where(column => _isNumeric[column] && IsNumber(record, column))
                .Select(column => CellText.AnyNumber(record.Fields[column])),
        ];

    // Without numbers, only this tells a second header from data: every column repeats its values, but never this record's.
    private bool IsLikeNoOtherRecord(int index) =>
        _head.Count > index + 4
        && _usedColumns > 1
        && Enumerable
            .Range(0, _isNumeric.Length)
            .All(column =>
                _head.Skip(index + 1).Select(record => Cell(record, column)).ToArray() is var below
                && !below.Contains(Cell(_head[index], column))
                && 2 * below.Distinct().Count() <= below.Length
            );

    private string[] HeaderNames(int first, string name, Work work)
    {
        string[] names = [.. _head[first].Fields];
        List<TextRecord> data = _head.GetRange(first + 1, _head.Count - first - 1);

        // NumPy writes its header as a comment.
        if (names[0] == "#" && names.Length == _width + 1)
            names = names[1..];
        else if (
            names[0].StartsWith("# ", StringComparison.Ordinal)
            && !names[0].StartsWith("# of ", StringComparison.OrdinalIgnoreCase)
        )
            names[0] = names[0][2..];

        // R leaves out the header's cell above its row names.
        bool hasRowNames =
            data.Count > 0
            && data.TrueForAll(record => record.Fields.Length == names.Length + 1)
            && data.Exists(record => record.Fields[^1].Length > 0)
            && data.DistinctBy(record => record.Fields[0]).Count() == data.Count;
        double[] numbers = hasRowNames ? [.. data.Select(record => CellText.AnyNumber(record.Fields[0]))] : [];
        if (!hasRowNames || Array.Exists(numbers, number => !double.IsNaN(number) && !double.IsInteger(number)))
            return names;
        if (numbers.Zip(numbers[1..]).Any(pair => pair.First > pair.Second))
            work.Warn(
                $"The header of {name} is one cell short, so the first field of each row is taken as its label, as R writes them. If it is not, mend the header."
            );
        return ["", .. names];
    }
}
