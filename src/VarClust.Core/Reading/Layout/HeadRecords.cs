using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout;

/// <summary>Picks the records that show a table's layout: its first ones, without what would mislead.</summary>
internal static class HeadRecords
{
    private const int MostRecords = 60;
    private const int FewestLongComments = 20;
    private const int MostComments = 5000;
    private const int FewestRows = 3;

    public static List<TextRecord> Read(ITableFile file, SetAside aside)
    {
        List<TextRecord> head;
        bool isSheet;
        using (RecordReader records = file.OpenRecords())
        {
            head = records.ReadTexts(MostRecords);
            isSheet = !records.HasFixedWidth;
        }

        if (head.Count > 1 && IsComment(head[0].Cell(0)) && IsComment(head[1].Cell(0)))
            head = AfterComments(file, aside) ?? head;
        if (isSheet)
            UnmergeTitles(head);
        return FirstBlock(head);
    }

    private static bool IsComment(string text) => text is ['#' or '!' or '%' or '^', ..];

    // Comments may outnumber the head, or be as wide as the table. The last is kept, as it may be the header.
    private static List<TextRecord>? AfterComments(ITableFile file, SetAside aside)
    {
        var lines = new List<int>();
        TextRecord? first = null;
        TextRecord? last = null;
        using (RecordReader records = file.OpenRecords())
        {
            while (lines.Count < MostComments && records.Read())
            {
                if (records.IsBlankFrom(0))
                    continue;
                if (!IsComment(records.Text(0).TrimStart()))
                    break;
                last = records.AsText();
                first ??= last;
                lines.Add(last.Line);
            }
        }

        bool isLong = lines.Count >= FewestLongComments;
        if (first is null || last is null || lines.Count < 2 || (!isLong && last.FilledCount > 1))
            return null;

        using RecordReader again = file.OpenRecords();
        bool hasMore = again.Read();
        while (hasMore && again.Line < lines[^2])
            hasMore = again.Read();
        List<TextRecord> head = again.ReadTexts(MostRecords);
        if (head.Count <= FewestRows || IsComment(head[1].Cell(0)))
            return null;

        if (isLong || first.Cell(0)[0] != '#')
            aside.Add("comments", first, lines[^2]);
        return head;
    }

    private static void UnmergeTitles(List<TextRecord> head)
    {
        for (int i = 0; i < head.Count - FewestRows; i++)
        {
            string[] fields = head[i].Fields;
            if (head[i].IsOneTextRepeated)
                fields.AsSpan(Array.FindIndex(fields, text => text.Length > 0) + 1).Fill("");
            if (head[i].FilledCount > 1)
                return;
        }
    }

    // What follows a short table, after a blank line, says nothing about its columns.
    private static List<TextRecord> FirstBlock(List<TextRecord> head)
    {
        for (int end = FewestRows; end < head.Count; end++)
        {
            TextRecord last = head[end - 1];
            if (last.IsRightAbove(head[end]) || head[end].HasNumber)
                continue;

            List<TextRecord> rows = head.GetRange(end - FewestRows, FewestRows);
            bool areAdjacent = last.Line - rows[0].Line == FewestRows - 1;
            if (areAdjacent && rows.TrueForAll(row => row.HasNumber && row.Extent > 2 && row.Extent == last.Extent))
                return head.GetRange(0, end);
        }

        return head;
    }
}
