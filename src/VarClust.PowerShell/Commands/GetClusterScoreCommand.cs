using VarClust.Commands.Parameters;
using VarClust.Variables;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterScore")]
[OutputType(TypeName)]
public sealed class GetClusterScoreCommand : NewRowsCommand
{
    private const string TypeName = "VarClust.ClusterScore";

    [Parameter, OneChoice]
    public ScoreKind As { get; set; }

    [Parameter, ValidateNotNull]
    public double[]? Range { get; set; }

    [Parameter, Fraction]
    public double MinimumAnswered { get; set; }

    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Variable, "Get-ClusterAssignment");
        var rules = ScaleRules.Of(Range, Given(MinimumAnswered));
        if (As != ScoreKind.Mean && rules is not { Range: null, MinimumAnswered: null })
            throw ClusterException.NotApplicable(
                Range is null ? nameof(MinimumAnswered) : nameof(Range),
                "scores without -As Mean"
            );

        Dataset rows = ReadNewRows(result.Subject, "Scoring", _ => true, imputes: As != ScoreKind.Mean)
            ?? result.Subject.RequireData("Scoring without -Data");
        Partition partition = AsPartition(result);
        (double[][] scores, string? ends) = Compute(work =>
            As == ScoreKind.Mean
                ? ScaleMeans.Of(partition, rows, rules, work)
                : new ScaleMeans.Scores(
                    partition.Summary.Scores(rows, work) ?? throw result.Subject.NoRows("Scoring"),
                    null
                )
        );
        if (ends is not null && Range is null)
            WriteInformation(new HostInformationMessage { Message = ends }, ["PSHOST"]);

        string[] names = [.. partition.Clusters.Select(cluster => cluster.Name)];
        for (int row = 0; row < rows.RowCount; row++)
        {
            var output = new PSObject();
            output.TypeNames.Insert(0, TypeName);
            output.Properties.Add(new PSNoteProperty("Id", rows.RowLabels[row]), preValidated: true);
            for (int cluster = 0; cluster < scores.Length; cluster++)
            {
                double? score = double.IsNaN(scores[cluster][row]) ? null : scores[cluster][row];
                output.Properties.Add(new PSNoteProperty(names[cluster], score), preValidated: true);
            }
            WriteObject(output);
        }
    }
}
