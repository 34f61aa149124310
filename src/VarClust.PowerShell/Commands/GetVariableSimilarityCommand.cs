using VarClust.Commands.Parameters;
using VarClust.Reading.Shaping;
using VarClust.Variables.Similarity;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariableSimilarity", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(VariablePair), typeof(ProximityMatrix))]
public sealed class GetVariableSimilarityCommand : TableCommand
{
    [Parameter, OneChoice]
    public SimilarityMeasure Measure { get; set; }

    [Parameter, OneChoice]
    public InformationEstimator Estimator { get; set; }

    [Parameter]
    public SwitchParameter AsMatrix { get; set; }

    [Parameter, ValidateRange(0.0, 1.0), Fraction]
    public double Penalty { get; set; }

    private protected override void Begin()
    {
        if (Measure != SimilarityMeasure.MutualInformation)
            Refuse($"-Measure {Measure}", nameof(Estimator));
        if (Measure != SimilarityMeasure.Partial)
            Refuse($"-Measure {Measure}", nameof(Penalty));
    }

    private protected override void Analyze(Func<Work, Dataset> read) =>
        Write(Compute(work => Similarities.Of(read(work), Measure, Estimator, work, Penalty)));

    private protected override void AnalyzeSummary(TableSummary summary)
    {
        TableSummary chosen = summary.Select(DataOptions);
        Write(Compute(work => Similarities.Of(chosen, Measure, work, Penalty)));
    }

    private protected override bool TakeOther(object input)
    {
        if (input is not ProximityMatrix given)
            return false;
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        Write(Compute(work => Similarities.Of(matrix, Measure, work, Penalty)));
        return true;
    }

    private void Write(ProximityMatrix matrix)
    {
        if (AsMatrix)
        {
            WriteObject(matrix);
            return;
        }

        for (int first = 0; first < matrix.Size; first++)
        {
            for (int second = first + 1; second < matrix.Size; second++)
                WriteObject(
                    new VariablePair(matrix.Items[first], matrix.Items[second], matrix[first, second])
                    {
                        Peers = matrix.Items,
                    }
                );
        }
    }
}
