using VarClust.Reading.Shaping.Transforms;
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

            bool hadWords = !code.Categories.Any(text => text.Any(char.IsAsciiDigit));
            if (bearsBadColumns && hadWords && column.IsAllMissing && table.HoldsOnlyNumbers(at))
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

    /// <summary>Takes the values that have no logarithm for unseen ones, and makes them gaps.</summary>
    public void SetAsideBeforeLogarithms(Column[] columns, TableTransform? transform, int rowCount)
    {
        for (int variable = 0; variable < columns.Length; variable++)
        {
            Column column = columns[variable];
            if (
                transform is not { Kind: ColumnTransform.Log or ColumnTransform.LogDifference }
                || transform.Find(column.Name) is not { } learnt
            )
                continue;
            if (!Logarithms.Lacks(column.Minimum, learnt))
                continue;

            double[] values = column.AsNumbers();
            int[] codes = [.. Enumerable.Repeat(Column.MissingCode, rowCount)];
            var texts = new List<string>();
            foreach (int row in Rows.Where(rowCount, row => Logarithms.Lacks(values[row], learnt)))
            {
                codes[row] = texts.Count;
                texts.Add(Wording.Exact(values[row]));
                values[row] = double.NaN;
            }

            columns[variable] = new(column.Name, values, rowCount);
            Unseen[variable] = new(column.Name, ColumnType.Categorical, codes, texts);
        }
    }

    /// <summary>Leaves only the rows that a transform kept; null is all.</summary>
    public void Keep(int[]? rows)
    {
        foreach (int variable in rows is null ? [] : Unseen.Keys.ToArray())
            Unseen[variable] = Unseen[variable].Take(rows!);
    }
}
