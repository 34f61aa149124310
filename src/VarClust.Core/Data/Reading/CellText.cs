using System.Text;
using System.Text.RegularExpressions;

namespace VarClust.Data.Reading;

/// <summary>What a text stands for when it is not a number.</summary>
internal static partial class CellText
{
    private const string Month =
        "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?";
    private const string Day =
        """\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?(?:\d{4}|\d\d)|(?:19|20)\d\d[-/](?:0\d|1[012])"""
        + $"""|\d\d?(?:st|nd|rd|th|\.)?[- /]?{Month}(?:[- /,]*\d\d(?:\d\d)?)?|{Month}[- /]\d\d?(?:st|nd|rd|th)?(?:[- /,]+\d\d(?:\d\d)?|\d\d)?""";

    private const string Clock =
        """(?:(?:\d+\.)?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?|\d\d?\.\d\d\.\d\d)(?:\s?[ap]m)?(?:\s?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?))?""";

    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        Span<char> upper = stackalloc char[4];
        return text.Length <= upper.Length
            && upper[..text.ToUpperInvariant(upper)] is "" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "." or "?";
    }

    /// <summary>Trimmed, and with one spelling for letters that Unicode can write in several ways.</summary>
    public static string Normalize(string text, NormalizationForm form = NormalizationForm.FormKC) =>
        (
            Ascii.IsValid(text)
            || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            || text.AsSpan().ContainsAny('\uFFFE', '\uFFFF')
                ? text
                : text.Normalize(form)
        ).Trim();

    /// <summary>What follows the number in a text such as "39.1 mm"; null for any other text.</summary>
    public static string? UnitOf(string text) =>
        text.AsSpan().IndexOfAnyExceptInRange(' ', '9') is > 0 and int start && IsNumber(text[..start])
            ? text[start..]
            : null;

    public static bool IsNumber(string text) => !double.IsNaN(AnyNumber(text));

    /// <summary>The number under a decimal dot, or else under a decimal comma, or else NaN.</summary>
    public static double AnyNumber(string text) =>
        NumberText.Parse(text, '.') is var dotted && !double.IsNaN(dotted) ? dotted : NumberText.Parse(text, ',');

    public static bool IsDateOrTime(string text) =>
        text.Length is >= 4 and <= 60
        && text.AsSpan().ContainsAnyInRange('0', '9')
        && DateOrTime().IsMatch(text.AsSpan().Trim());

    [GeneratedRegex(
        $"^(?:(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:{Day})(?:[T ,:]+{Clock})?|{Clock})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateOrTime();
}
