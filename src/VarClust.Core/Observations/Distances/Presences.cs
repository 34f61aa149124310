namespace VarClust.Observations.Distances;

/// <summary>What Jaccard counts as present: 1, with 0 for absent and NaN for a gap.</summary>
internal static class Presences
{
    private static readonly HashSet<string> PresentWords = Words(
        "yes y true t 1 present presence p positive pos + on detected found seen observed checked selected x ja oui "
            + "si sí sim"
    );

    private static readonly HashSet<string> AbsentWords = Words(
        "no n false f 0 absent absence negative neg - off undetected unseen unobserved unchecked unselected none nein "
            + "non não"
    );

    private static readonly string[] Negations = ["not ", "not_", "not-", "no ", "no_", "non-", "non"];

    /// <summary>A number is present unless it is 0, and of yes and no only yes. Otherwise each category is.</summary>
    public static IEnumerable<double[]> Of(Column column)
    {
        if (column.IsNumeric)
            return [Array.ConvertAll(column.Values.ToArray(), value => double.IsNaN(value) ? value
                    : value != 0 ? 1
                    : 0)];
        if (AsFlag(column.Categories) is { } isPresent)
            return [Indicator(column, code => isPresent[code])];
        return Enumerable
            .Range(0, column.Categories.Count)
            .Select(category => Indicator(column, code => code == category));
    }

    public static void WarnOfUnknownPairs(Dataset data, Work work)
    {
        string[] pairs =
        [
            .. data
                .Columns.Where(column => column.Categories.Count == 2 && AsFlag(column.Categories) is null)
                .Select(column =>
                    $"{Wording.Quote(column.Categories[0])} and {Wording.Quote(column.Categories[1])} in "
                    + $"{Wording.Quote(column.Name)}"
                ),
        ];
        if (pairs.Length > 0)
            work.Warn(
                $"Jaccard counts both categories as a presence: {Wording.List(pairs)}. "
                    + "If one means absent, write the column as 1 and 0, or yes and no."
            );
    }

    /// <returns>Whether each category is a presence, or null unless they all say present or absent.</returns>
    private static bool[]? AsFlag(IReadOnlyList<string> categories)
    {
        bool Negates(string name, string other) =>
            Negations.Any(prefix => name.Equals(prefix + other, StringComparison.OrdinalIgnoreCase));

        if (categories.Contains(Column.Unticked))
            return [.. categories.Select(name => name != Column.Unticked)];

        if (categories is [string first, string second])
        {
            // A means absent only beside P.
            if (Negates(first, second) || (first is "A" or "a" && second is "P" or "p"))
                return [false, true];
            if (Negates(second, first))
                return [true, false];
        }

        bool IsAbsent(string name) => AbsentWords.Contains(name) || PresentWords.Any(word => Negates(name, word));
        bool isFlag = categories.All(name => PresentWords.Contains(name) || IsAbsent(name));
        bool isOneSided = categories.All(PresentWords.Contains) || categories.All(IsAbsent);
        return isFlag && (categories.Count == 1 || !isOneSided) ? [.. categories.Select(PresentWords.Contains)] : null;
    }

    private static double[] Indicator(Column column, Func<int, bool> isPresent) =>
        Array.ConvertAll(column.Codes, code => code == Column.MissingCode ? double.NaN
            : isPresent(code) ? 1
            : 0);

    private static HashSet<string> Words(string list) => new(list.Split(' '), StringComparer.OrdinalIgnoreCase);
}
