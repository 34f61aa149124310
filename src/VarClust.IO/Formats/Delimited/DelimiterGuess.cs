using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Delimited;

/// <summary>
/// Picks the delimiter under which most of the first lines have the same number of fields. CsvHelper's own detection
/// knows neither runs of spaces nor titles above the header.
/// </summary>
internal static class DelimiterGuess
{
    public const char Spaces = ' ';

    private const int MostLines = 60;
    private const int FewestLongComments = 10;
    private const int MostFieldsPerLine = 200;

    // On a tie the earlier wins: a comma is the likeliest to be part of the values.
    private const string Candidates = "\t;|,";

    /// <returns>Null when every candidate leaves one column.</returns>
    public static char? Of(string text)
    {
        text = WithoutLongComments(text);
        char? best = null;
        int bestLines = 0;
        foreach (char candidate in Candidates)
        {
            int lines = text.Contains(candidate, StringComparison.Ordinal) ? AgreeingLines(text, candidate) : 0;
            if (lines > bestLines)
            {
                best = candidate;
                bestLines = lines;
            }
        }

        int spacedLines = text.Contains(' ', StringComparison.Ordinal) ? AgreeingLines(text, Spaces) : 0;
        if (best == '\t' && spacedLines >= bestLines && HasSpacedNumbersBetweenTabs(text))
            return Spaces;
        if (spacedLines <= bestLines)
            return best;

        // Spaces also occur within texts, so they must set more numbers apart, or have no rival and fit every line.
        if (CountNumbers(text, Spaces) > CountNumbers(text, best ?? '\n'))
            return Spaces;
        return best is null && spacedLines == FieldCounts(text, Spaces).Count ? Spaces : best;
    }

    /// <summary>
    /// Whether every line is one quoted field with delimiters inside, as when a CSV file was saved from a single
    /// column.
    /// </summary>
    public static bool IsWrappedInQuotes(string text) =>
        text.StartsWith('"')
        && !FieldCounts(text, ',').Exists(count => count > 1)
        && Of(text.Replace("\"", "", StringComparison.Ordinal)) is not (null or Spaces);

    // Comments that fill most of the examined lines would outvote the table.
    private static string WithoutLongComments(string text)
    {
        int start = 0;
        int comments = 0;
        while (start < text.Length && text[start] is '#' or '!' or '%' or '\r' or '\n')
        {
            int end = text.IndexOf('\n', start);
            if (end < 0)
                return text;
            start = end + 1;
            comments++;
        }

        return comments >= FewestLongComments && text.AsSpan(start).Count('\n') > 2 ? text[start..] : text;
    }

    // Columns lined up with spaces, and a tab among them.
    private static bool HasSpacedNumbersBetweenTabs(string text)
    {
        string[] lines = [.. text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Take(MostLines)];
        return 2 * lines.Count(line => line.Split('\t').Take(MostFieldsPerLine).Any(IsSeveralNumbers)) > lines.Length;
    }

    private static bool IsSeveralNumbers(string field)
    {
        string[] parts = field.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool isLinedUp = field.Trim().Contains("  ", StringComparison.Ordinal);
        return parts.Length > (isLinedUp ? 1 : 2)
            && !CellText.IsNumber(field)
            && Array.TrueForAll(parts, CellText.IsNumber);
    }

    private static int AgreeingLines(string text, char delimiter)
    {
        List<int> counts = FieldCounts(text, delimiter);
        bool isTriangle = EndsAsTriangle(counts);
        int most = 0;
        foreach (int count in counts)
        {
            int agreeing = 0;
            foreach (int other in counts)
            {
                if (other == count || (isTriangle && other > 1))
                    agreeing++;
            }

            if (count > 1)
                most = Math.Max(most, agreeing);
        }

        return most;
    }

    // The lines of a triangular matrix each have one field more, or each one fewer, than the line before.
    private static bool EndsAsTriangle(List<int> counts)
    {
        if (counts.Count < 3)
            return false;
        int step = counts[^1] - counts[^2];
        return Math.Abs(step) == 1 && counts[^2] - counts[^3] == step;
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> FieldCounts(string text, char delimiter)
    {
        // Spaced fields are counted as they start. Delimited ones are one more than the delimiters.
        bool isSpaced = delimiter == Spaces;
        int fieldsAtLineStart = isSpaced ? 0 : 1;

        var counts = new List<int>();
        int fields = fieldsAtLineStart;
        bool quoted = false;
        bool atFieldStart = true;
        bool blank = true;
        for (int i = 0; i <= text.Length && counts.Count < MostLines; i++)
        {
            // The end of the text ends its last line, even within quotes.
            bool atEnd = i == text.Length;
            char character = atEnd ? '\n' : text[i];
            if (quoted && !atEnd)
            {
                bool isDoubledQuote = character == '"' && i + 1 < text.Length && text[i + 1] == '"';
                if (isDoubledQuote)
                    i++;
                else if (character == '"')
                    quoted = false;
            }
            else if (character is '\n' or '\r')
            {
                if (!blank)
                    counts.Add(fields);
                fields = fieldsAtLineStart;
                atFieldStart = true;
                blank = true;
            }
            else if (character == delimiter || (isSpaced && character == '\t'))
            {
                if (!isSpaced)
                    fields++;
                atFieldStart = true;
            }
            else if (character != ' ')
            {
                if (isSpaced && atFieldStart)
                    fields++;
                quoted = character == '"' && atFieldStart;
                atFieldStart = false;
                blank = false;
            }
        }

        return counts;
    }

    private static int CountNumbers(string text, char delimiter) =>
        text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Take(MostLines)
            .SelectMany(line => line.Split(delimiter == Spaces ? [' ', '\t'] : [delimiter]).Take(MostFieldsPerLine))
            .Count(field => !field.EndsWith(',') && CellText.IsNumber(field.Trim('"')));
}
