using System.Text;

namespace VarClust.Data.Reading;

/// <summary>Numbers as people write them: grouped, signed in any way, with a currency or percent sign, or in brackets.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;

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

    /// <returns>The value if <paramref name="mark"/> is the decimal mark, which may be infinite; or NaN if it is no number so.</returns>
    public static double Parse(ReadOnlySpan<char> text, char mark)
    {
        text = text.Trim();
        if (text.Length is 0 or > LongestNumber)
            return double.NaN;

        bool negative = false,
            percent = false,
            signed = false,
            priced = false;
        for (int before = 0; before != text.Length && !text.IsEmpty; text = text.Trim())
        {
            before = text.Length;
            if (!signed && text is ['(', .. var inner, ')'])
            {
                text = inner;
                signed = negative = true;
            }
            else if (!signed && (text[0] == '+' || IsMinus(text[0])))
            {
                (signed, negative) = (true, text[0] != '+');
                text = text[1..];
            }
            else if (!signed && IsMinus(text[^1]))
            {
                text = text[..^1];
                signed = negative = true;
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
        }

        double value = IsInfinity(text) ? double.PositiveInfinity : ParseUnsigned(text, mark, percent ? -2 : 0);
        return negative ? -value : value;
    }

    private static bool IsMinus(char character) => character is '-' or '\u2212' or '\u2013';

    private static bool IsInfinity(ReadOnlySpan<char> text) =>
        text is "\u221E"
        || text.Equals("inf", StringComparison.OrdinalIgnoreCase)
        || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        foreach (string name in CurrencyNames)
        {
            // A name needs a space, or codes such as EUR001 would pass for prices.
            if (
                text.Length > name.Length
                && text.StartsWith(name)
                && (name[^1] == '$' || char.IsWhiteSpace(text[name.Length]))
            )
                return text[name.Length..];
            if (text.Length > name.Length && text.EndsWith(name) && char.IsWhiteSpace(text[^(name.Length + 1)]))
                return text[..^name.Length];
        }

        return char.GetUnicodeCategory(text[0]) == UnicodeCategory.CurrencySymbol ? text[1..]
            : char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol ? text[..^1]
            : text;
    }

    private static double ParseUnsigned(ReadOnlySpan<char> text, char mark, int exponent)
    {
        if (text.IsEmpty || !(char.IsAsciiDigit(text[0]) || text[0] == mark))
            return double.NaN;

        int exponentAt = text.IndexOfAny('e', 'E');
        if (exponentAt >= 0)
        {
            string written = text[(exponentAt + 1)..].ToString().Replace('\u2212', '-');
            if (!short.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short power))
                return double.NaN;
            exponent += power;
            text = text[..exponentAt];
        }

        int markAt = text.IndexOf(mark);
        ReadOnlySpan<char> whole = markAt < 0 ? text : text[..markAt],
            fraction = markAt < 0 ? [] : text[(markAt + 1)..];
        var digits = new StringBuilder();
        if (
            whole.Length + fraction.Length == 0
            || fraction.ContainsAnyExceptInRange('0', '9')
            || !TryUngroup(whole, digits)
            || (exponentAt >= 0 && digits.Length != whole.Length)
        )
        {
            return double.NaN;
        }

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
            firstAt is 0 or > 3
            || whole[0] == '0'
            || separator is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019')
        )
            return false;

        foreach (Range range in whole.Split(separator))
        {
            ReadOnlySpan<char> group = whole[range];
            bool indian = separator == ',' && group.Length == 2 && range.End.Value < whole.Length;
            if (group.ContainsAnyExceptInRange('0', '9') || (digits.Length > 0 && group.Length != 3 && !indian))
                return false;
            digits.Append(group);
        }

        return true;
    }
}
