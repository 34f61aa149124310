using VarClust.Commands.Parameters;
using VarClust.Maps;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Variables;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "FactorMap", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FactorMap))]
public sealed class GetFactorMapCommand : TableCommand
{
    private const int DefaultAxisCount = 5;

    [Parameter, OneChoice]
    public MapMethod Method { get; set; }

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int AxisCount { get; set; } = DefaultAxisCount;

    // A column of equal counts is still a part of each row's profile.
    private protected override DataOptions DataOptions =>
        base.DataOptions with
        {
            KeptConstants = Method == MapMethod.Correspondence ? KeptConstants.Numeric : KeptConstants.None,
        };

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        if (Method == MapMethod.ClassicalScaling)
            throw ClusterException.BadArgument(
                "MatrixRequired",
                "Classical scaling takes a dissimilarity matrix. Pipe one in from Get-ObservationDistance or "
                    + "Import-ProximityMatrix.",
                nameof(Method)
            );

        Write(work =>
        {
            Dataset data = read(work);
            if (Method == MapMethod.Correspondence)
                return FactorMap.OfCounts(Correspondence.WithoutTotalColumn(data, work), AxisCount, work);

            if (!data.IsPairwise)
                ImputedGaps.Warn(data, work);
            var coding = Coding.ForVariables(data, work);
            WildRows.Warn(data, coding, work);
            return FactorMap.Principal(data, coding, AxisCount, work);
        });
    }

    private protected override void AnalyzeSummary(TableSummary summary)
    {
        if (Method != MapMethod.Principal)
            Refuse("a summary, which gives principal components only", nameof(Method));
        TableSummary chosen = summary.Select(DataOptions);
        Write(work =>
            FactorMap.Principal(chosen.Coded.Correlations(work), chosen.Coded.Coding, chosen.Table, AxisCount, work)
        );
    }

    private protected override bool TakeOther(object input)
    {
        if (input is AnalysisResult)
            throw ClusterException.WrongInput(input, "a table or a matrix");
        if (input is not ProximityMatrix given)
            return false;

        if (Method != (given.HoldsCorrelations ? MapMethod.Principal : MapMethod.ClassicalScaling))
            Refuse("a matrix, whose kind decides the method", nameof(Method));
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        Write(work => FactorMap.OfMatrix(matrix, AxisCount, work));
        return true;
    }

    private void Write(Func<Work, FactorMap> fit)
    {
        FactorMap map = Compute(fit);
        if (IsGiven(nameof(AxisCount)) && map.Axes.Count < AxisCount)
            WriteWarning($"-AxisCount asks for {AxisCount} axes, but these data have only {map.Axes.Count}.");
        WriteObject(map);
    }
}
