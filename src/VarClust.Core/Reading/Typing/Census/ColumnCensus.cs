using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing.Census;

/// <summary>
/// What a column's cells are, counted: missing, numbers or words, and which decimal mark the numbers show.
/// </summary>
internal sealed class ColumnCensus
{
    // The first distinct texts speak for the column.
    private const int TextsSampled = 300;

    private readonly double[] _underDot;
    private readonly double[] _underComma;
    private int? _distinctTexts;
    private int? _distinctCells;

    [MethodImpl(Compile.Hot)]
    public ColumnCensus(RawColumn cells, int rowCount, MissingMarkers missing)
    {
        Cells = cells;
        RowCount = rowCount;
        Missing = cells.DeclaredCategories.Count > 0 ? missing.Except(cells.DeclaredCategories) : missing;
        int texts = cells.Texts.Count;
        TextCounts = texts == 0 ? [] : new int[texts];
        _underDot = texts == 0 ? [] : new double[texts];
        _underComma = texts == 0 ? [] : new double[texts];

        int numbers = 0;
        int marks = 0;
        int provenMarks = 0;
        for (int row = 0; row < rowCount; row++)
        {
            byte form = cells.Forms[row];
            if (form == CellForm.Text)
            {
                TextCounts[cells.TextIndex(row)]++;
            }
            else if (form != CellForm.Empty)
            {
                numbers++;
                marks |= form;
                provenMarks |= CellForm.IsAmbiguous(form, cells.Values[row]) ? 0 : form;
            }
        }

        NumberCount = numbers;
        HasDots = (marks & CellForm.Dot) != 0;
        HasCommas = (marks & CellForm.Comma) != 0;
        ProvesDot = (provenMarks & CellForm.Dot) != 0;
        ProvesComma = (provenMarks & CellForm.Comma) != 0;
        if (texts > 0)
            CountTexts();
    }

    public RawColumn Cells { get; }

    public int RowCount { get; }

    public MissingMarkers Missing { get; }

    public string Name => Cells.Name;

    /// <summary>How often each text occurs; 0 for one that means missing.</summary>
    public int[] TextCounts { get; }

    public int NumberCount { get; private set; }

    /// <summary>Cells that are neither missing nor a number under either decimal mark.</summary>
    public int WordCount { get; private set; }

    public int DistinctWordCount { get; private set; }

    public int PresentCount => NumberCount + WordCount;

    /// <summary>Some number has a dot, whether as its decimal mark or between thousands.</summary>
    public bool HasDots { get; private set; }

    public bool HasCommas { get; private set; }

    /// <summary>Some number reads only with a decimal dot.</summary>
    public bool ProvesDot { get; private set; }

    public bool ProvesComma { get; private set; }

    /// <summary>
    /// Texts that differ only by case count as one where that is the rule, and apart where it is the exception, as
    /// among names.
    /// </summary>
    public int DistinctTexts => _distinctTexts ??= CountDistinctTexts();

    public int DistinctCells => _distinctCells ??= DistinctTexts + (NumberCount == 0 ? 0 : DistinctNumbers());

    public int DistinctNumbers()
    {
        var seen = new HashSet<double>();
        foreach (double value in Cells.Values.AsSpan(0, RowCount))
        {
            if (!double.IsNaN(value))
                seen.Add(value);
        }

        return seen.Count;
    }

    public bool MostWords(Func<string, bool> test)
    {
        long balance = 0;
        for (int text = 0; text < Math.Min(TextsSampled, TextCounts.Length); text++)
        {
            if (IsWord(text))
                balance += test(Cells.Texts[text]) ? TextCounts[text] : -TextCounts[text];
        }

        return balance > 0;
    }

    public bool HasOnlyWholeNumbers()
    {
        for (int row = 0; row < RowCount; row++)
        {
            if (Cells.Forms[row] == CellForm.Empty)
                continue;

            bool isText = Cells.Forms[row] == CellForm.Text;
            double value = isText ? ValueOfText(Cells.TextIndex(row), '.') : Cells.Values[row];
            if (!double.IsInteger(value))
                return false;
        }

        return true;
    }

    /// <summary>Whether some numbers are percentages and others not, or they are in different currencies.</summary>
    public bool MixesUnits()
    {
        int[] numbers = Rows.Where(TextCounts.Length, text => TextCounts[text] > 0);
        int percentages = numbers
            .Where(text => Cells.Texts[text].Contains('%', StringComparison.Ordinal))
            .Sum(text => TextCounts[text]);
        if (percentages > 0 && percentages < NumberCount)
            return true;

        IEnumerable<char> currencies = numbers
            .SelectMany(text => Cells.Texts[text])
            .Where(character => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol);
        return currencies.Distinct().Count() > 1;
    }

    /// <summary>A cell such as "125 b" whose flag was dropped, if there is one.</summary>
    public string? FlaggedExample { get; private set; }

    /// <summary>There are words, and each is a number with a flag.</summary>
    public bool HasOnlyFlaggedWords =>
        WordCount > 0
        && Enumerable
            .Range(0, TextCounts.Length)
            .All(text => !IsWord(text) || CellText.IsFlaggedNumber(Cells.Texts[text]));

    /// <summary>Counts numbers with a flag as numbers.</summary>
    public void DropFlags()
    {
        for (int i = 0; i < TextCounts.Length; i++)
        {
            if (!IsWord(i) || !CellText.IsFlaggedNumber(Cells.Texts[i]))
                continue;

            FlaggedExample ??= Cells.Texts[i].Trim();
            WordCount -= TextCounts[i];
            DistinctWordCount--;
            ReadOnlySpan<char> number = CellText.WithoutFlags(Cells.Texts[i]);
            _underDot[i] = NumberText.Parse(number, '.');
            _underComma[i] = NumberText.Parse(number, ',');
            CountNumber(i);
        }
    }

    /// <summary>Counts the words that have a value, such as durations, as numbers.</summary>
    public void CountAsNumbers(Func<string, double> valueOf)
    {
        for (int i = 0; i < TextCounts.Length; i++)
        {
            if (!IsWord(i) || valueOf(Cells.Texts[i]) is not (double value and not double.NaN))
                continue;

            WordCount -= TextCounts[i];
            DistinctWordCount--;
            NumberCount += TextCounts[i];
            _underDot[i] = _underComma[i] = value;
        }
    }

    /// <summary>The census in which these marks of a missing value are words.</summary>
    public ColumnCensus Keeping(IEnumerable<string> texts)
    {
        string[] marks = [.. texts.Where(text => CellText.IsMissing(text))];
        return marks.Length == 0 || TextCounts.Length == 0 ? this : new(Cells, RowCount, Missing.Except(marks));
    }

    public IEnumerable<int> PresentRows => Enumerable.Range(0, RowCount).Where(IsPresent);

    public bool IsPresent(int row) =>
        Cells.Forms[row] switch
        {
            CellForm.Empty => false,
            CellForm.Text => TextCounts[Cells.TextIndex(row)] > 0,
            _ => !Missing.Matches(Cells.Values[row]),
        };

    public bool IsWord(int text) =>
        TextCounts[text] > 0 && double.IsNaN(_underDot[text]) && double.IsNaN(_underComma[text]);

    public double ValueOfText(int text, char mark) => mark == '.' ? _underDot[text] : _underComma[text];

    private int CountDistinctTexts()
    {
        HashSet<string> exact = new(StringComparer.Ordinal);
        HashSet<string> folded = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in Cells.Texts)
        {
            if (exact.Add(text.Trim()))
                folded.Add(text.Trim());
        }

        bool foldingMergesAThird = 3 * folded.Count <= 2 * exact.Count;
        return foldingMergesAThird ? folded.Count : exact.Count;
    }

    private void CountTexts()
    {
        for (int i = 0; i < TextCounts.Length; i++)
        {
            string text = Cells.Texts[i];
            double dot = NumberText.Parse(text, '.');
            double comma = NumberText.Parse(text, ',');
            _underDot[i] = dot;
            _underComma[i] = comma;

            if (Missing.Matches(text))
            {
                TextCounts[i] = 0;
            }
            else if (IsWord(i))
            {
                WordCount += TextCounts[i];
                DistinctWordCount++;
            }
            else if (TextCounts[i] > 0)
            {
                CountNumber(i);
            }
        }
    }

    private void CountNumber(int text)
    {
        double dot = _underDot[text];
        double comma = _underComma[text];
        NumberCount += TextCounts[text];
        ProvesDot |= double.IsNaN(comma);
        ProvesComma |= double.IsNaN(dot);
        HasDots |= dot != comma && Cells.Texts[text].Contains('.', StringComparison.Ordinal);
        HasCommas |= dot != comma && Cells.Texts[text].Contains(',', StringComparison.Ordinal);
    }
}
