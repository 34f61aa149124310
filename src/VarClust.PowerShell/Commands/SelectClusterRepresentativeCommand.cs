using System.Collections;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Variables.Selection;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Select, "ClusterRepresentative")]
[OutputType(typeof(VariableMember))]
public sealed class SelectClusterRepresentativeCommand : ResultCommand
{
    private const int MostNamesListed = 15;

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int First { get; set; } = 1;

    [Parameter, OneChoice]
    public RepresentativeOrder By { get; set; }

    [Parameter, ValidateNotNull]
    public IDictionary? Rank { get; set; }

    [Parameter, SupportsWildcards]
    public string[]? Keep { get; set; }

    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Variable, "Get-ClusterProfile");
        Partition partition = AsPartition(result);
        var choice = new Representatives(
            First,
            By,
            Rank is null ? null : Scores(Rank),
            (Keep ?? []).SelectMany(pattern => Matches(pattern, result.Subject.Items.All)).ToHashSet()
        );
        WriteObject(Compute(work => choice.Select(partition, work)), enumerateCollection: true);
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
                $"-Keep names {Wording.Quote(pattern)}, but no variable matches. "
                    + $"They are {Wording.QuotedList(names, MostNamesListed)}.",
                pattern
            );
    }
}
