using System.Text.RegularExpressions;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>
/// Digits with leading zeros, and postal codes, are categories if they are few, and else are left out.
/// </summary>
internal static partial class NumericCodes
{
    // More would outweigh the other columns, and each say little.
    private const int MostCodeCategories = 50;

    public static bool AreTooMany(ColumnCensus column) => AreCodes(column) && !AreFew(column);

    public static bool AreCategories(ColumnCensus column) => AreCodes(column) && AreFew(column);

    private static bool AreFew(ColumnCensus column)
    {
        int distinct = column.DistinctCells;
        return distinct <= 2 || (distinct <= MostCodeCategories && distinct < column.PresentCount);
    }

    /// <summary>Digits of one length, some with a leading zero; or digits under a postal code's name.</summary>
    private static bool AreCodes(ColumnCensus column)
    {
        if (column.WordCount > 0 || column.NumberCount == 0)
            return false;

        bool isPostal = PostalName().IsMatch(column.Name);
        if (!isPostal && !column.Cells.Texts.Exists(text => text.AsSpan().Trim() is ['0', >= '0' and <= '9', ..]))
            return false;

        int? width = null;
        foreach (int row in column.PresentRows)
        {
            ReadOnlySpan<char> code = column.Cells.TextOf(row).AsSpan().Trim();
            width ??= code.Length;
            if (code.ContainsAnyExceptInRange('0', '9') || (code.Length != width && !isPostal))
                return false;
        }

        return true;
    }

    [GeneratedRegex(
        "^(?:zip|plz|(?:zip|post|postal)[ _.]?code)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PostalName();
}
