using System.Collections;
using VarClust.Commands.Parameters;
using VarClust.Variables.Selection;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Select, "ClusterRepresentative")]
[OutputType(typeof(VariableMember))]
public sealed class SelectClusterRepresentativeCommand : ResultCommand
{
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int First { get; set; } = 1;

    [Parameter, OneChoice]
    public RepresentativeOrder By { get; set; }

    [Parameter, ValidateNotNull]
    public IDictionary? Rank { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Keep { get; set; }

    [Parameter, Fraction]
    public double MinimumRSquared { get; set; }

    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Variable, "Get-ClusterProfile");
        Partition partition = AsPartition(result);
        Representatives choice = SelectionParameters.Read(result, First, Keep, Rank, Given(MinimumRSquared), Given(By));
        Selection selection = Compute(work => choice.Choose(partition, work));
        foreach ((string dropped, string kept, double share) in selection.StandIns)
            WriteVerbose($"{Wording.Quote(kept)} explains {Wording.Percent(share)} of {Wording.Quote(dropped)}.");
        if (selection.Target is { } target)
            WriteVerbose(target.ToString());
        WriteObject(selection.Kept, enumerateCollection: true);
    }
}
