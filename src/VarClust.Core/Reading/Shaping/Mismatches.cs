using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping;

/// <summary>
/// Where new rows differ in form from the training table, by variable, for a caller that reports that itself.
/// </summary>
/// <param name="bearsBadColumns">Whether a column that is absent or unreadable is listed, and read as all gaps.</param>
internal sealed class Mismatches(bool bearsBadColumns)
{
    private const int MostListed = 3;

    public bool BearsBadColumns => bearsBadColumns;

    public HashSet<int> Absent { get; } = [];

    /// <summary>For a column that has changed between numbers and text: how that shows.</summary>
    public Dictionary<int, string> Unreadable { get; } = [];

    /// <summary>For a column with categories that training lacked: those, and a gap in every other row.</summary>
    public Dictionary<int, Column> Unseen { get; } = [];

    /// <summary>The rows of the same table that came in earlier parts, after which these are numbered.</summary>
    public long EarlierRows { get; init; }

    /// <summary>Reads a variable's column, if it has one, and notes what does not fit.</summary>
    public Column Read(
        TypedTable table,
        int? index,
        int variable,
        VariableCode code,
        TableOrigin training,
        int rowCount
    )
    {
        Column AllGaps() =>
            code.IsNumeric
                ? new(code.Name, [.. Enumerable.Repeat(double.NaN, rowCount)], rowCount)
                : new(code.Name, code.Type, [.. Enumerable.Repeat(Column.MissingCode, rowCount)], code.Categories);

        if (index is not int at)
        {
            Absent.Add(variable);
            return AllGaps();
        }

        try
        {
            var unseen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            Column column = table.ReadLike(at, code, training, text => unseen.Add(text));
            if (unseen.Count == 0)
                return column;

            if (bearsBadColumns && column.IsAllMissing && table.HoldsOnlyNumbers(at))
                Unreadable[variable] =
                    $"It has numbers, where it had {Wording.QuotedList(code.Categories, MostListed)}.";
            Column own = table.Read(at, ColumnType.Categorical);
            int[] codes =
            [
                .. own.Codes.Select((category, row) => column.IsMissing(row) ? category : Column.MissingCode),
            ];
            Unseen[variable] = new(code.Name, ColumnType.Categorical, codes, own.Categories);
            return column;
        }
        catch (ClusterException error) when (bearsBadColumns && error.Fault == Fault.Data)
        {
            // The last sentence names options for reading, which do not apply here.
            int advice = error.Message.LastIndexOf(". ", StringComparison.Ordinal);
            Unreadable[variable] = advice < 0 ? error.Message : error.Message[..(advice + 1)];
            return AllGaps();
        }
    }

    /// <summary>Leaves only the rows that a transform kept; null is all.</summary>
    public void Keep(int[]? rows)
    {
        foreach (int variable in rows is null ? [] : Unseen.Keys.ToArray())
            Unseen[variable] = Unseen[variable].Take(rows!);
    }
}
