using System.Collections;
using VarClust.Commands.Conversion;
using VarClust.Variables.Selection;

namespace VarClust.Commands.Parameters;

/// <summary>Checks the parameters that choose which columns to keep.</summary>
internal static class SelectionParameters
{
    private const int MostNamesListed = 15;

    public static Representatives Read(
        ClusterResult result,
        int first,
        string[]? keep,
        IDictionary? rank,
        double? minimumRSquared,
        RepresentativeOrder? by = null
    )
    {
        HashSet<string> kept = [.. (keep ?? []).SelectMany(pattern => Matches(pattern, result.Subject.Items.All))];
        return new(first, by ?? RepresentativeOrder.RSquaredRatio, rank is null ? null : Scores(rank), kept)
        {
            MinimumRSquared = minimumRSquared,
            UsesTarget = by is null,
        };
    }

    private static Dictionary<string, double> Scores(IDictionary rank)
    {
        var scores = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (object key in rank.Keys)
        {
            string name = Inputs.Text(key);
            string text = Inputs.Text(rank[key]);
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double score);
            if (!isNumber || double.IsNaN(score))
            {
                throw ClusterException.BadArgument(
                    "InvalidRank",
                    $"-Rank gives {Wording.Quote(name)} the score {Wording.Quote(text)}, which is not a number.",
                    key
                );
            }

            scores[name] = score;
        }

        return scores;
    }

    private static string[] Matches(string pattern, IReadOnlyList<string> names)
    {
        string[] exact = [.. names.Where(name => name.Equals(pattern, StringComparison.OrdinalIgnoreCase))];
        string[] found = exact.Length > 0 ? exact : [.. names.Where(Inputs.Wildcard(pattern))];
        return found.Length > 0
            ? found
            : throw new ClusterException(
                Fault.NotFound,
                "ColumnNotFound",
                $"-Keep names {Wording.Quote(pattern)}, but no variable matches.{NameHints.Hint(pattern, names)} "
                    + $"They are {Wording.QuotedList(names, MostNamesListed)}.",
                pattern
            );
    }
}
