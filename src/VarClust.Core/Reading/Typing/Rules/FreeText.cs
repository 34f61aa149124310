using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Sentences that mostly differ are no categories.</summary>
internal static class FreeText
{
    // A category's name may be a phrase, but is seldom this long with this many words.
    private const int LongestPhrase = 40;
    private const int FewestSpacesInProse = 6;

    public static bool IsIn(ColumnCensus column) => Identifiers.MostDiffer(column) && IsProse(column);

    public static bool IsProse(ColumnCensus column) =>
        column.MostWords(text => text.Length > LongestPhrase && text.AsSpan().Count(' ') >= FewestSpacesInProse);
}
