using System.Text.RegularExpressions;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Excel;

/// <summary>A worksheet's first records, and whether they are data or notes about the data.</summary>
internal sealed partial class SheetSample(int index, string name, List<TextRecord> records)
{
    public const int RecordsExamined = 30;

    private const int FewestWordsInSentence = 4;
    private const int KeyAndValue = 2;
    private const double LeastNumericShare = 0.7;

    private readonly List<string[]> _columns = ColumnsOf(records);

    public int Index => index;

    public string Name => name;

    /// <summary>False for a sheet that has only words, one to a row.</summary>
    public bool HasTable =>
        records.Count > 1 && records.Exists(record => record.FilledCount > 1 || record.Fields.Any(CellText.IsNumber));

    /// <summary>If not, the other sheets need no look.</summary>
    public bool MayBeNotes => HasNameOfNotes || NumericColumnCount < 2 || HasSentences;

    private bool HasNameOfNotes => NamesOfNotes().IsMatch(name);

    private bool HasSentences => _columns.Exists(IsProse);

    private int NumericColumnCount => _columns.Count(IsNumeric);

    private string[] Header => records.MaxBy(record => record.FilledCount)!.Fields;

    /// <summary>Whether it is a cover sheet, or the code book of one of the sheets.</summary>
    public bool IsNotes(List<SheetSample> sheets) =>
        IsCover() || (MayBeNotes && sheets.Exists(other => other != this && ListsColumnsOf(other)));

    private bool IsCover()
    {
        if (records.Count >= RecordsExamined)
            return HasNameOfNotes && HasSentences && NumericColumnCount == 0;
        if (HasNameOfNotes)
            return NumericColumnCount < 2 || HasSentences;

        bool isKeysAndValues = records.TrueForAll(record => record.FilledCount <= KeyAndValue);
        return NumericColumnCount == 0 && !_columns.Exists(IsCategorical) && (HasSentences || isKeysAndValues);
    }

    private bool ListsColumnsOf(SheetSample other)
    {
        var names = other
            .Header.Where(text => text.Length > 0 && !CellText.IsNumber(text))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return _columns.Exists(cells =>
        {
            int listed = cells.Distinct().Count(names.Contains);
            return listed > 1 && 2 * listed > cells.Length;
        });
    }

    private bool IsNumeric(string[] cells)
    {
        int numbers = cells.Count(CellText.IsNumber);
        int others = cells.Count(cell => !CellText.IsMissing(cell)) - 1;
        return numbers >= Math.Min(2, records.Count - 1) && numbers >= LeastNumericShare * others;
    }

    private static bool IsCategorical(string[] cells) => cells.Distinct().Count() < cells.Length - 1;

    private static bool IsProse(string[] cells) =>
        2 * cells.Distinct().Count(cell => cell.Split(' ').Length >= FewestWordsInSentence) > Math.Max(2, cells.Length);

    private static List<string[]> ColumnsOf(List<TextRecord> records)
    {
        var columns = new List<string[]>();
        for (int column = 0; records.Count > 0 && column < records[0].Fields.Length; column++)
            columns.Add([.. records.Select(record => record.Cell(column)).Where(cell => cell.Length > 0)]);
        return columns;
    }

    [GeneratedRegex(
        @"^\W*(about|cover|read ?me|notes?|info(rmation)?|intro(duction)?|(table of )?contents|instructions"
            + @"|meta ?data|code ?book|(data )?dictionary|legend|description|definitions|variables)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NamesOfNotes();
}
