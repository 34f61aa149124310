using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace VarClust.Reading.Cells;

/// <summary>What a text stands for when it is not a number.</summary>
internal static partial class CellText
{
    private const string Month =
        "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?";
    private const string Ending = "st|nd|rd|th";
    private const string Weekday = "(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*";

    // 2024-03-01, 1.3.2024, 2024-03, 1st March 2024 and March 1, 2024.
    private const string YearMonthDay = """\d{4}[-/.]\d\d?[-/.]\d\d?""";
    private const string YearLast = """\d\d?[-/.] ?\d\d?[-/.] ?(?:\d{4}|\d\d)""";
    private const string YearMonth = """(?:19|20)\d\d[-/](?:0\d|1[012])""";
    private const string DayThenMonthName = $"""\d\d?(?:{Ending}|\.)?[- /]?{Month}(?:[- /,]*\d\d(?:\d\d)?)?""";
    private const string MonthNameThenDay = $"""{Month}[- /]\d\d?(?:{Ending})?(?:[- /,]+\d\d(?:\d\d)?|\d\d)?""";
    private const string Day = $"{YearMonthDay}|{YearLast}|{YearMonth}|{DayThenMonthName}|{MonthNameThenDay}";

    // 9:30, 2.09:30:15.5 (a duration with days) and 9.30.15, then am or pm, then a time zone.
    private const string ColonTime = """(?:\d+\.)?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?""";
    private const string DottedTime = """\d\d?\.\d\d\.\d\d""";
    private const string Zone = """z|utc|gmt|[+-]\d\d(?::?\d\d)?""";
    private const string Clock = $"""(?:{ColonTime}|{DottedTime})(?:\s?[ap]m)?(?:\s?(?:{Zone}))?""";

    // Windows PowerShell's ConvertTo-Json writes milliseconds since 1970.
    private const string JsonDate = """\\?/Date\(-?\d+(?:[+-]\d{4})?\)\\?/""";

    private const int ShortestDateOrTime = 4;
    private const int LongestDateOrTime = 60;
    private const int LongestMissingMarker = 13;

    // Eurostat's letters for a break in the series, an estimate, a provisional value and so on.
    private const int MostFlags = 4;
    private static readonly SearchValues<char> Flags = SearchValues.Create("bcdefinprsuz");

    /// <summary>With the marks of statistics offices, and a spreadsheet's error values.</summary>
    public static readonly string[] MissingTexts =
    [
        .. TableOrigin.CommonMissingTexts,
        "..",
        "...",
        ":",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#FIELD!",
        "#BLOCKED!",
        "#CONNECT!",
        "#BUSY!",
        "#UNKNOWN!",
        "#GETTING_DATA",
        "#ERROR!",
    ];

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingLookup = new HashSet<string>(
        MissingTexts,
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.Length <= LongestMissingMarker && (MissingLookup.Contains(text) || WithoutFlags(text) is ":");
    }

    /// <summary>"125" for Eurostat's "125 bp". Any other text is only trimmed.</summary>
    public static ReadOnlySpan<char> WithoutFlags(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int last = text.LastIndexOfAnyExcept(Flags);
        bool isFlagged = last > 0 && text[last] == ' ' && text.Length - last - 1 <= MostFlags;
        return isFlagged ? text[..last].TrimEnd() : text;
    }

    /// <summary>Such as "125 b". Only its table can tell it from a number with a unit, such as "5 d".</summary>
    public static bool IsFlaggedNumber(string text)
    {
        ReadOnlySpan<char> number = WithoutFlags(text);
        return number.Length < text.AsSpan().Trim().Length && IsNumber(number.ToString());
    }

    /// <summary>Trimmed, and with one spelling for letters that Unicode can write in several ways.</summary>
    public static string Normalize(string text, NormalizationForm form = NormalizationForm.FormKC)
    {
        if (Ascii.IsValid(text))
            return text.Trim();

        // string.Normalize throws on a lone surrogate or a non-character.
        bool mayBeInvalid =
            text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') || text.AsSpan().ContainsAny('\uFFFE', '\uFFFF');
        return mayBeInvalid ? text.Trim() : text.Normalize(form).Trim();
    }

    /// <summary>What follows the number in a text such as "39.1 mm"; null for any other text.</summary>
    public static string? UnitOf(string text)
    {
        // From the space to '9', ASCII has the digits, signs, marks and brackets of a number.
        int unitStart = text.AsSpan().IndexOfAnyExceptInRange(' ', '9');
        return unitStart > 0 && IsNumber(text[..unitStart]) ? text[unitStart..] : null;
    }

    public static bool IsNumber(string text) => !double.IsNaN(AnyNumber(text));

    /// <summary>The number under a decimal dot, or else under a decimal comma, or else NaN.</summary>
    public static double AnyNumber(string text)
    {
        double underDot = NumberText.Parse(text, '.');
        return double.IsNaN(underDot) ? NumberText.Parse(text, ',') : underDot;
    }

    public static bool IsDateOrTime(string text) =>
        text.Length is >= ShortestDateOrTime and <= LongestDateOrTime
        && text.AsSpan().ContainsAnyInRange('0', '9')
        && DateOrTime().IsMatch(text.AsSpan().Trim());

    [GeneratedRegex(
        $"^(?:(?:{Weekday},? )?(?:{Day})(?:[T ,:]+{Clock})?|{Clock}|{JsonDate})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateOrTime();
}
