using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>Finds, in a file's first records, where the table starts and what its columns are called.</summary>
internal sealed class TableLayout
{
    public TableLayout(List<TextRecord> records, ReadOptions options, string name, Work work)
    {
        var head = new TableHead(records);
        int first = options.HasHeader == true ? 0 : TitleLines.Count(head);
        if (first > 0)
            work.Explain(
                $"Skipped {Wording.Count(first, "title line")} of {name}; "
                    + $"the table starts on line {records[first].Line}."
            );

        HasHeader = options.Header is null && (options.HasHeader ?? HeaderGuess.IsHeader(head, first, name, work));
        FirstLine = records[first].Line + (HasHeader ? 1 : 0);
        if (HasHeader)
            Names = HeaderNames(head, first, name, work);
        else
            Names = options.Header ?? [.. Enumerable.Repeat("", records[first].Fields.Length)];

        bool headerIsGuessed = HasHeader && options.HasHeader is null;
        if (headerIsGuessed && !head.HasNumericColumn && HeaderGuess.IsLikeNoOtherRecord(head, first + 1))
            work.Warn(
                $"Line {records[first + 1].Line} of {name} is read as data, but looks like a header: "
                    + "none of its values comes again. "
                    + "If it is one, remove the extra line or use Import-ClusterData -SkipRow."
            );
    }

    /// <summary>A name for each field of a record; empty where the file gives none.</summary>
    public string[] Names { get; }

    public bool HasHeader { get; }

    /// <summary>Records that start on this line or later are data.</summary>
    public int FirstLine { get; }

    private static string[] HeaderNames(TableHead head, int first, string name, Work work)
    {
        string[] names = WithoutCommentMark(head.Records[first].Fields, head.Width);
        List<TextRecord> data = head.Below(first);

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
