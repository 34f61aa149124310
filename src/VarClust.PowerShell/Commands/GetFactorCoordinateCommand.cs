using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Maps;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "FactorCoordinate")]
[OutputType(TypeName)]
public sealed class GetFactorCoordinateCommand : ClusterCommand
{
    private const string TypeName = "VarClust.FactorCoordinate";

    // A view's columns are fixed, so there is one for each number of axes up to this, and one for more.
    private const int MostAxesShown = 5;

    private NewRowsInput _input = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter, OneChoice]
    public CoordinateKind Of { get; set; }

    [Parameter(ValueFromPipeline = true), ValidateNotNull]
    public PSObject? Data { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected override void Begin()
    {
        _input = new(this, InputObject, Data, Culture);
        if (Of != CoordinateKind.Row && (Data is not null || _input.IsPiped))
            throw ClusterException.BadArgument(
                "OptionNotApplicable",
                $"New rows do not apply to -Of {Of}, which describes the map's own table. Leave out one of the two.",
                nameof(Of)
            );
    }

    private protected override void Process()
    {
        if (!_input.IsPiped || _input.Take(Data))
            WriteMaps();
    }

    private protected override void End()
    {
        if (_input.Finish())
            WriteMaps();
    }

    private void WriteMaps()
    {
        foreach (object item in Inputs.Elements(InputObject))
        {
            FactorMap map = Inputs.Result<FactorMap>(item, "a map from Get-FactorMap");
            Write(PointsOf(map), map.Axes.Count);
        }
    }

    private IEnumerable<MapPoint> PointsOf(FactorMap map)
    {
        bool imputes = map.Method == MapMethod.Principal;
        if (_input.Coded(map.RequireCodingOfRows, map.TableOrigin, _ => true, imputes) is { } read)
        {
            Dataset rows = Compute(read);
            return FactorMap.RowPoints(rows.RowLabels, Compute(work => map.Project(rows, work)));
        }

        CoordinateKind of = Given(Of) ?? (map.HasRows ? CoordinateKind.Row : CoordinateKind.Variable);
        return Compute(work => map.Points(of, work));
    }

    private void Write(IEnumerable<MapPoint> points, int axisCount)
    {
        static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
        string[] names = [.. Enumerable.Range(1, axisCount).Select(axis => $"Axis{Text(axis)}")];
        string view = $"{TypeName}#{(axisCount > MostAxesShown ? "More" : Text(axisCount))}";
        foreach (MapPoint point in points)
        {
            var output = new PSObject();
            output.TypeNames.Insert(0, TypeName);
            output.TypeNames.Insert(1, view);
            output.Properties.Add(new PSNoteProperty("Name", point.Name), preValidated: true);
            for (int axis = 0; axis < axisCount; axis++)
                output.Properties.Add(new PSNoteProperty(names[axis], point.Coordinates[axis]), preValidated: true);
            WriteObject(output);
        }
    }
}
