using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>
/// Picks the delimiter under which most of the first lines have the same number of fields. CsvHelper's own detection
/// knows neither runs of spaces nor titles above the header.
/// </summary>
internal static class DelimiterGuess
{
    public const char Spaces = ' ';

    private const int MostLines = 60;

    // On a tie the earlier wins: a comma is the likeliest to be part of the values.
    private const string Candidates = "\t;|,";

    /// <returns>Null when every candidate leaves one column.</returns>
    public static char? Of(string text)
    {
        (char? best, int bestLines) = (null, 0);
        foreach (char candidate in Candidates)
        {
            if (
                text.Contains(candidate, StringComparison.Ordinal)
                && AgreeingLines(text, candidate) is var lines
                && lines > bestLines
            )
                (best, bestLines) = (candidate, lines);
        }

        if (!text.Contains(' ', StringComparison.Ordinal) || AgreeingLines(text, Spaces) <= bestLines)
            return best;
        return
            CountNumbers(text, Spaces) > CountNumbers(text, best ?? '\n')
            || (best is null && AgreeingLines(text, Spaces) == FieldCounts(text, Spaces).Count)
            ? Spaces
            : best;
    }

    /// <summary>Whether every line is one quoted field with delimiters inside, as when a CSV file was saved from a single column.</summary>
    public static bool IsWrappedInQuotes(string text) =>
        text.StartsWith('"')
        && !FieldCounts(text, ',').Exists(count => count > 1)
        && Of(text.Replace("\"", "", StringComparison.Ordinal)) is not (null or Spaces);

    private static int AgreeingLines(string text, char delimiter)
    {
        List<int> counts = FieldCounts(text, delimiter);
        int most = 0,
            step = counts.Count > 2 ? counts[^1] - counts[^2] : 0;
        bool isTriangle = Math.Abs(step) == 1 && counts[^2] - counts[^3] == step;
        foreach (int count in counts)
        {
            int same = 0;
            foreach (int other in counts)
                same += other == count || (isTriangle && other > 1) ? 1 : 0;
            if (count > 1 && same > most)
                most = same;
        }

        return most;
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> FieldCounts(string text, char delimiter)
    {
        var counts = new List<int>();
        bool quoted = false,
            atFieldStart = true,
            blank = true;
        int fields = delimiter == Spaces ? 0 : 1;
        for (int i = 0; i <= text.Length && counts.Count < MostLines; i++)
        {
            char character = i < text.Length ? text[i] : '\n';
            if (quoted)
            {
                if (character == '"' && i + 1 < text.Length && text[i + 1] == '"')
                    i++;
                else
                    quoted = character != '"' && i < text.Length;
                if (i < text.Length)
                    continue;
            }

            if (character is '\n' or '\r')
            {
                if (!blank)
                    counts.Add(fields);
                (fields, atFieldStart, blank) = (delimiter == Spaces ? 0 : 1, true, true);
            }
            else if (character == delimiter || (delimiter == Spaces && character == '\t'))
            {
                (fields, atFieldStart) = (fields + (delimiter == Spaces ? 0 : 1), true);
            }
            else if (character != ' ')
            {
                fields += delimiter == Spaces && atFieldStart ? 1 : 0;
                (quoted, atFieldStart, blank) = (character == '"' && atFieldStart, false, false);
            }
        }

        return counts;
    }

    private static int CountNumbers(string text, char delimiter) =>
        text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Take(MostLines)
            .SelectMany(line => line.Split(delimiter == Spaces ? [' ', '\t'] : [delimiter]).Take(200))
            .Count(field => !field.EndsWith(',') && CellText.IsNumber(field.Trim('"')));
}
