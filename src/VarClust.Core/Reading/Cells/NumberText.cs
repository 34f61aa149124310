using System.Text;

namespace VarClust.Reading.Cells;

/// <summary>
/// Numbers as people write them: grouped, signed in any way, with a currency or percent sign, or in brackets.
/// </summary>
internal static class NumberText
{
    private const int LongestNumber = 400;
    private const int PercentExponent = -2;
    private const int GroupLength = 3;
    private const int IndianGroupLength = 2;

    private const char MinusSign = '\u2212';
    private const char EnDash = '\u2013';

    // After the dot and the comma: a plain, a no-break, a narrow and a thin space, and two apostrophes.
    private const string GroupSeparators = "., \u00A0\u202F\u2009'\u2019";

    private static readonly string[] CurrencyNames =
    [
        "US$",
        "R$",
        "A$",
        "C$",
        "CHF",
        "EUR",
        "USD",
        "GBP",
        "kr.",
        "kr",
        "zł",
        "Kč",
    ];

    /// <returns>
    /// The value if <paramref name="mark"/> is the decimal mark, which may be infinite; or NaN if it is no number so.
    /// </returns>
    public static double Parse(ReadOnlySpan<char> text, char mark)
    {
        text = text.Trim();
        if (text.Length is 0 or > LongestNumber)
            return double.NaN;

        bool negative = false;
        bool percent = false;
        bool signed = false;
        bool priced = false;

        // Each round peels one sign, bracket, percent sign or currency off the ends, until there is none.
        int before = 0;
        while (before != text.Length && !text.IsEmpty)
        {
            before = text.Length;
            if (!signed && text is ['(', .. var inner, ')'])
            {
                signed = true;
                negative = true;
                text = inner;
            }
            else if (!signed && (text[0] == '+' || IsMinus(text[0])))
            {
                signed = true;
                negative = text[0] != '+';
                text = text[1..];
            }
            else if (!signed && IsMinus(text[^1]))
            {
                signed = true;
                negative = true;
                text = text[..^1];
            }
            else if (!percent && text[^1] == '%')
            {
                text = text[..^1];
                percent = true;
            }
            else if (!priced)
            {
                text = WithoutCurrency(text);
                priced = text.Length != before;
            }

            text = text.Trim();
        }

        int exponent = percent ? PercentExponent : 0;
        double value = IsInfinity(text) ? double.PositiveInfinity : ParseUnsigned(text, mark, exponent);
        return negative ? -value : value;
    }

    private static bool IsMinus(char character) => character is '-' or MinusSign or EnDash;

    private static bool IsInfinity(ReadOnlySpan<char> text) =>
        text is "\u221E"
        || text.Equals("inf", StringComparison.OrdinalIgnoreCase)
        || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        foreach (string name in CurrencyNames)
        {
            if (text.Length <= name.Length)
                continue;

            // A name needs a space, or codes such as EUR001 would pass for prices.
            if (text.StartsWith(name) && (name[^1] == '$' || char.IsWhiteSpace(text[name.Length])))
                return text[name.Length..];
            if (text.EndsWith(name) && char.IsWhiteSpace(text[^(name.Length + 1)]))
                return text[..^name.Length];
        }

        if (IsCurrencySymbol(text[0]))
            return text[1..];
        return IsCurrencySymbol(text[^1]) ? text[..^1] : text;
    }

    private static bool IsCurrencySymbol(char character) =>
        char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;

    private static double ParseUnsigned(ReadOnlySpan<char> text, char mark, int exponent)
    {
        if (text.IsEmpty || !(char.IsAsciiDigit(text[0]) || text[0] == mark))
            return double.NaN;

        int exponentAt = text.IndexOfAny('e', 'E');
        if (exponentAt >= 0)
        {
            string written = text[(exponentAt + 1)..].ToString().Replace(MinusSign, '-');
            if (!short.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short power))
                return double.NaN;
            exponent += power;
            text = text[..exponentAt];
        }

        int markAt = text.IndexOf(mark);
        ReadOnlySpan<char> whole = markAt < 0 ? text : text[..markAt];
        ReadOnlySpan<char> fraction = markAt < 0 ? [] : text[(markAt + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
            return double.NaN;

        var digits = new StringBuilder();
        if (!TryUngroup(whole, digits))
            return double.NaN;

        bool isGrouped = digits.Length != whole.Length;
        if (isGrouped && exponentAt >= 0)
            return double.NaN;

        digits.Append('.').Append(fraction).Append(CultureInfo.InvariantCulture, $"0e{exponent}");
        return double.Parse(digits.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    // Groups have three digits, or two before the last as in India, and one separator throughout.
    private static bool TryUngroup(ReadOnlySpan<char> whole, StringBuilder digits)
    {
        int firstAt = whole.IndexOfAnyExceptInRange('0', '9');
        if (firstAt < 0)
        {
            digits.Append(whole);
            return true;
        }

        char separator = whole[firstAt];
        if (
            firstAt is 0 or > GroupLength
            || whole[0] == '0'
            || !GroupSeparators.Contains(separator, StringComparison.Ordinal)
        )
            return false;

        foreach (Range range in whole.Split(separator))
        {
            ReadOnlySpan<char> group = whole[range];
            bool isFirst = digits.Length == 0;
            bool isIndian = separator == ',' && group.Length == IndianGroupLength && range.End.Value < whole.Length;
            bool hasRightLength = isFirst || group.Length == GroupLength || isIndian;
            if (!hasRightLength || group.ContainsAnyExceptInRange('0', '9'))
                return false;
            digits.Append(group);
        }

        return true;
    }
}
