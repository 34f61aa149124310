using VarClust.Reading.Cells;
using VarClust.Reading.Layout.Rules;

namespace VarClust.Reading.Layout;

/// <summary>Finds, in a file's first records, where the table starts and what its columns are called.</summary>
internal sealed class TableLayout
{
    private readonly ReadOptions _options;

    public TableLayout(List<TextRecord> records, ReadOptions options, string name, SetAside aside, Work work)
    {
        _options = options;
        Head = new TableHead(records);
        int first = FirstRecord(options, aside);
        if (first > 0)
            work.Explain(
                $"Skipped {Wording.Count(first, "title line")} of {name}; "
                    + $"the table starts on line {records[first].Line}."
            );

        bool? isStated = options.HeaderRowCount is int count ? count > 0 : options.HasHeader;
        HasHeader =
            options.Header is null
            && (isStated ?? (StartsTwoRows(first) || HeaderGuess.IsHeader(Head, first, name, work)));
        int end = first;
        if (!HasHeader)
        {
            Names = options.Header ?? [.. Enumerable.Repeat("", records[first].Fields.Length)];
        }
        else if (options.HeaderRowCount is int rows)
        {
            if (rows > records.Count - first)
                throw ClusterException.BadArgument(
                    "TooManyHeaderRows",
                    $"-HeaderRowCount can be at most {records.Count - first} for {name}. Lines above the names are for "
                        + "-SkipRow.",
                    rows
                );
            end = first + rows;
            Names =
                rows == 1
                    ? NamesInOneRow(first, end, name, work)
                    : HeaderNames.Join(records[first..end], keepsEveryPart: true);
        }
        else
        {
            end = HeaderRows.End(Head, first);
            Names = NamesInRows(first, end, name, aside, work);
            if (options.HasHeader is null)
                WarnOfDoubtfulRow(first, end, name, work);
        }

        Above = records[..end];
        HeaderRecords = records[first..end];
        FirstLine = HasHeader ? records[end - 1].Line + 1 : records[first].Line;
    }

    public TableHead Head { get; }

    /// <summary>The titles and the header rows.</summary>
    public List<TextRecord> Above { get; }

    public List<TextRecord> HeaderRecords { get; }

    /// <summary>A name for each field of a record; empty where the file gives none.</summary>
    public string[] Names { get; }

    public bool HasHeader { get; }

    /// <summary>Records that start on this line or later are data.</summary>
    public int FirstLine { get; }

    private int FirstRecord(ReadOptions options, SetAside aside)
    {
        if (options.HasHeader == true || (options.HeaderRowCount is not null && options.SkipRow > 0))
            return 0;

        int titles = TitleLines.Count(Head);
        int first = KeyValueLines.End(Head, titles);
        bool hasKeys = first > titles;
        if (options.HeaderRowCount is int rows)
        {
            // A sparse upper row passes for a title.
            int missing = rows - (HeaderRows.End(Head, first) - first);
            for (; missing > 0 && first > 0 && Head.Records[first - 1].Extent > 1 && !hasKeys; missing--)
                first--;
        }
        else if (options.Header is null && options.HasHeader is null && HeaderRows.HasGroupsAbove(Head, first))
        {
            first--;
        }

        if (hasKeys && first > titles)
            aside.Add("notes", Head.Records[0], Head.Records[first - 1].Line);
        return first;
    }

    // An upper row of years looks like data.
    private bool StartsTwoRows(int first) => first + 2 < Head.Records.Count && HeaderRows.IsLowerHalf(Head, first + 1);

    // Rows are joined for as long as that tells more columns apart, and the rest are set aside.
    private string[] NamesInRows(int first, int end, string name, SetAside aside, Work work)
    {
        List<TextRecord> records = Head.Records;
        string[] names = NamesInOneRow(first, end, name, work);
        int used = first + 1;
        while (used < end)
        {
            string[] joined = HeaderNames.Join(records[first..(used + 1)], keepsEveryPart: false);
            if (HeaderNames.DistinctCount(joined[1..]) <= HeaderNames.DistinctCount(names[1..]))
                break;
            names = joined;
            used++;
        }

        if (used > first + 1)
            work.Explain($"The names of {name} are joined from {used - first} rows.");
        if (used == end)
            return names;

        // pandas writes the name of its index in a row of its own.
        TextRecord last = records[end - 1];
        if (last.Extent == 1)
            names[0] = last.Cell(0);
        aside.Add(end - used == 1 ? "a further header row" : "further header rows", records[used], last.Line);
        aside.Advise($"{_options.Command($"-HeaderRowCount {used - first}")} reads what is under the names as data");
        return names;
    }

    private void WarnOfDoubtfulRow(int first, int end, string name, Work work)
    {
        if (end >= Head.Records.Count)
            return;

        bool isDoubtful = Head.HasNumericColumn
            ? HeaderRows.HasWordForDate(Head, end)
            : HeaderGuess.IsLikeNoOtherRecord(Head, end);
        if (isDoubtful)
            work.Warn(
                $"Line {Head.Records[end].Line} of {name} is read as data, but looks like a header. "
                    + $"If it is one, use {_options.Command($"-HeaderRowCount {end - first + 1}")}"
            );
    }

    private string[] NamesInOneRow(int first, int end, string name, Work work)
    {
        string[] names = WithoutCommentMark(Head.Records[first].Fields, Head.Width);
        List<TextRecord> data = Head.Below(end - 1);

        // R leaves out the header's cell above its row names, which are distinct, and whole if they are numbers.
        bool mayHaveRowNames =
            data.Count > 0
            && data.TrueForAll(record => record.Fields.Length == names.Length + 1)
            && data.Exists(record => record.Fields[^1].Length > 0)
            && data.DistinctBy(record => record.Fields[0]).Count() == data.Count;
        if (!mayHaveRowNames)
            return names;

        double[] numbers = [.. data.Select(record => CellText.AnyNumber(record.Fields[0]))];
        if (Array.Exists(numbers, number => !double.IsNaN(number) && !double.IsInteger(number)))
            return names;

        if (numbers.Zip(numbers[1..]).Any(pair => pair.First > pair.Second))
            work.Warn(
                $"The header of {name} is one cell short, so the first field of each row is taken as its label, "
                    + "as R writes them. If it is not, mend the header."
            );
        return ["", .. names];
    }

    // NumPy writes its header as a comment. In "# of rooms" the mark is part of the name.
    private static string[] WithoutCommentMark(string[] fields, int width)
    {
        const string Mark = "# ";
        if (fields[0] == "#" && fields.Length == width + 1)
            return fields[1..];

        string[] names = [.. fields];
        if (
            names[0].StartsWith(Mark, StringComparison.Ordinal)
            && !names[0].StartsWith("# of ", StringComparison.OrdinalIgnoreCase)
        )
            names[0] = names[0][Mark.Length..];
        return names;
    }
}
