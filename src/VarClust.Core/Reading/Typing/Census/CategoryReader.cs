using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing.Census;

/// <summary>
/// Turns cells into category codes. Spellings that differ only by case or outer spaces are one category.
/// </summary>
internal static class CategoryReader
{
    /// <summary>
    /// Reads the categories that the column has, sorted. Spellings that were merged are added to the list.
    /// </summary>
    public static Column Read(ColumnCensus column, List<string> mergedSpellings)
    {
        bool areDeclared = column.Cells.DeclaredCategories.Count > 0;
        var found = new Dictionary<string, int>(
            areDeclared ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );
        var spellings = new List<string>();
        var reported = new HashSet<int>();
        int[] codes = Code(column, (text, _) =>
        {
            string key = CellText.Normalize(text);
            if (!found.TryGetValue(key, out int code))
            {
                code = spellings.Count;
                found[key] = code;
                spellings.Add(text);
            }
            else if (spellings[code] != text && reported.Add(code))
            {
                mergedSpellings.Add(
                    $"{Wording.Quote(spellings[code])} and {Wording.Quote(text)} in {Wording.Quote(column.Name)}"
                );
            }

            return code;
        });

        string[] names = [.. spellings.Select(text => text.Trim())];
        int[] order = SortOrder(names);
        int[] rank = new int[names.Length];
        for (int i = 0; i < order.Length; i++)
            rank[order[i]] = i;
        for (int row = 0; row < codes.Length; row++)
            codes[row] = codes[row] < 0 ? Column.MissingCode : rank[codes[row]];
        return new Column(column.Name, ColumnType.Categorical, codes, Rows.Take(names, order).AsReadOnly());
    }

    /// <summary>
    /// Reads against a given list of categories.
    /// A text that is not in it is passed on with its first row, and counts as missing.
    /// </summary>
    public static Column ReadKnown(
        ColumnCensus column,
        ColumnType type,
        IReadOnlyList<string> categories,
        Action<string, int> onUnknown
    )
    {
        Func<string, int> codeOf = Matcher(categories);
        int[] codes = Code(column, (text, row) =>
        {
            // An exported table has an apostrophe before what a spreadsheet would run.
            int code = codeOf(text);
            if (code == Column.MissingCode && text is ['\'', '=' or '+' or '-' or '@', ..])
                code = codeOf(text[1..]);
            if (code == Column.MissingCode)
                onUnknown(text.Trim(), row);
            return code;
        });
        if (codeOf(Column.Unticked) is not Column.MissingCode and int unticked)
        {
            foreach (int row in Rows.Where(codes.Length, row => column.Cells.Forms[row] == CellForm.Empty))
                codes[row] = unticked;
        }

        return new Column(column.Name, type, codes, categories);
    }

    /// <summary>Finds a text among the categories: as it is, in any case, or as a number.</summary>
    public static Func<string, int> Matcher(IReadOnlyList<string> categories)
    {
        var exactly = new Dictionary<string, int>(StringComparer.Ordinal);
        var byName = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var byNumber = new Dictionary<double, int>();
        for (int code = 0; code < categories.Count; code++)
        {
            exactly.TryAdd(categories[code], code);
            byName.TryAdd(CellText.Normalize(categories[code]), code);
            if (CellText.IsNumber(categories[code]))
                byNumber.TryAdd(CellText.AnyNumber(categories[code]), code);
        }

        return text =>
            exactly.TryGetValue(text.Trim(), out int code)
            || byName.TryGetValue(CellText.Normalize(text), out code)
            || byNumber.TryGetValue(CellText.AnyNumber(text), out code)
                ? code
                : Column.MissingCode;
    }

    // By value when every name is a number, so that 10 follows 9, and otherwise by text.
    public static int[] SortOrder(string[] names)
    {
        double[] numbers = Array.ConvertAll(names, CellText.AnyNumber);
        bool allNumbers = !Array.Exists(numbers, double.IsNaN);
        int[] order = Vectors.Sequence(names.Length);
        Array.Sort(order, (a, b) =>
            allNumbers && numbers[a] != numbers[b] ? numbers[a].CompareTo(numbers[b]) : CompareTexts(names[a], names[b])
        );
        return order;
    }

    private static int CompareTexts(string first, string second) =>
        StringComparer.OrdinalIgnoreCase.Compare(first, second) is not 0 and int order
            ? order
            : string.CompareOrdinal(first, second);

    // Asks for the code of each distinct cell once.
    [MethodImpl(Compile.Hot)]
    private static int[] Code(ColumnCensus column, Func<string, int, int> codeOf)
    {
        const int Unseen = Column.MissingCode - 1;
        RawColumn cells = column.Cells;
        int[] codes = new int[column.RowCount];
        int[] ofText = new int[cells.Texts.Count];
        Array.Fill(ofText, Unseen);
        var ofNumber = new Dictionary<(double, byte), int>();

        for (int row = 0; row < codes.Length; row++)
        {
            byte form = cells.Forms[row];
            if (form == CellForm.Text)
            {
                int text = cells.TextIndex(row);
                if (ofText[text] == Unseen)
                    ofText[text] = column.TextCounts[text] == 0 ? Column.MissingCode : codeOf(cells.Texts[text], row);
                codes[row] = ofText[text];
            }
            else if (form == CellForm.Empty || column.Missing.Matches(cells.Values[row]))
            {
                codes[row] = Column.MissingCode;
            }
            else if (!ofNumber.TryGetValue((cells.Values[row], form), out codes[row]))
            {
                codes[row] = codeOf(cells.TextOf(row), row);
                ofNumber[(cells.Values[row], form)] = codes[row];
            }
        }

        return codes;
    }
}
