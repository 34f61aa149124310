namespace VarClust.Runtime;

/// <summary>Guesses which name a user meant.</summary>
internal static class NameHints
{
    // One slip in this many letters is still a misspelling.
    private const int LettersPerSlip = 3;

    /// <summary>" Did you mean 'Discus'?", or nothing if no name is close.</summary>
    public static string Hint(string typed, IEnumerable<string> names)
    {
        string wanted = Letters(typed);
        int fewest = 1 + Math.Max(1, wanted.Length / LettersPerSlip);
        string? nearest = null;
        foreach (string name in wanted.Length is > 1 and <= Wording.LongestName ? names : [])
        {
            string letters = Letters(name);
            if (
                Math.Abs(letters.Length - wanted.Length) < fewest
                && Slips(wanted, letters) is int slips
                && slips < fewest
            )
                (nearest, fewest) = (name, slips);
        }

        return nearest is null ? "" : $" Did you mean {Wording.Quote(nearest)}?";
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Damerau's distance: the letters added, dropped, changed or swapped with their neighbour.</summary>
    private static int Slips(string left, string right)
    {
        int[] twoBack = [];
        int[] previous = [.. Enumerable.Range(0, right.Length + 1)];
        for (int i = 1; i <= left.Length; i++)
        {
            int[] current = new int[right.Length + 1];
            current[0] = i;
            for (int j = 1; j <= right.Length; j++)
            {
                int changed = previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                current[j] = Math.Min(changed, 1 + Math.Min(previous[j], current[j - 1]));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
            }

            (twoBack, previous) = (previous, current);
        }

        return previous[^1];
    }
}
