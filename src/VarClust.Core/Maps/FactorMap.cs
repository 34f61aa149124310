using VarClust.Maps;

namespace VarClust;

/// <summary>The few axes that show most of a table or matrix, with its rows and variables placed on them.</summary>
public sealed class FactorMap : AnalysisResult
{
    private double[][]? _rowCoordinates;

    internal FactorMap(MapMethod method, MapSpectrum spectrum, TableOrigin origin, double[][]? rowCoordinates = null)
    {
        if (spectrum.Values.Length == 0)
        {
            string alike = method == MapMethod.Correspondence ? "have the same proportions" : "are alike";
            throw ClusterException.BadData(
                "NothingToMap",
                $"All rows of {origin.Name} {alike}, so a map has no axis. Give rows that differ.",
                origin.Name
            );
        }

        Method = method;
        Spectrum = spectrum;
        TableOrigin = origin;
        Axes = spectrum.ToAxes().AsReadOnly();
        _rowCoordinates = method == MapMethod.ClassicalScaling ? spectrum.Vectors : rowCoordinates;
    }

    public MapMethod Method { get; }

    /// <summary>As many axes as were asked for, or all that there are.</summary>
    public IReadOnlyList<MapAxis> Axes { get; }

    internal MapSpectrum Spectrum { get; }

    internal TableOrigin TableOrigin { get; }

    /// <summary>The variables; null for classical scaling.</summary>
    internal Coding? Coding { get; init; }

    /// <summary>The table; null for a matrix, and when the map was saved without it.</summary>
    internal Dataset? Data { get; init; }

    /// <summary>The matrix that was mapped, unless the map was loaded.</summary>
    internal ProximityMatrix? Matrix { get; init; }

    /// <summary>Empty for a map of correlations, which has no rows.</summary>
    internal LabelList RowLabels { get; init; } = LabelList.Numbered(0);

    internal double[]? RowWeights { get; init; }

    internal bool HasRows => RowLabels.Count > 0;

    /// <summary>Whether the variables' means and scales are known, so that new rows can be placed.</summary>
    internal bool PlacesNewRows { get; init; }

    private protected override TableOrigin Origin => TableOrigin;

    // Pairwise correlations scale each variable by the values that are present alone.
    internal Coding AxisCoding =>
        TableOrigin.MissingAction == MissingAction.Pairwise && Coding!.Variables.Any(code => code.MissingShare > 0)
            ? Coding.OfPresentValues()
            : Coding!;

    public override string ToString()
    {
        string rows = Wording.Count(RowLabels.Count, Coding is null ? "item" : "row");
        string variables = Wording.Count(Coding?.Variables.Length ?? 0, "variable");
        string subject = (HasRows, Coding) switch
        {
            (false, _) => variables,
            (_, null) => rows,
            _ => $"{rows} and {variables}",
        };
        return $"{Title} of {subject}";
    }

    /// <summary>The method's usual name.</summary>
    internal string Title =>
        Method switch
        {
            MapMethod.Correspondence => "Correspondence analysis",
            MapMethod.ClassicalScaling => "Classical scaling",
            _ when Coding!.Variables.All(code => code.IsNumeric) => "Principal component analysis",
            _ when Coding.Variables.Any(code => code.IsNumeric) => "Mixed principal component analysis",
            _ => "Multiple correspondence analysis",
        };

    internal static FactorMap Principal(Dataset data, Coding coding, int axisCount, Work work) =>
        OfTable(MapMethod.Principal, PrincipalAxes.Fit(data, coding, axisCount, work), data, coding);

    /// <summary>A map without rows, from the coded columns' correlations. It places new rows by the coding.</summary>
    internal static FactorMap Principal(
        Matrix<double> correlations,
        Coding coding,
        TableOrigin origin,
        int axisCount,
        Work work
    ) =>
        new(MapMethod.Principal, MapSpectrum.Of(correlations, axisCount, work), origin)
        {
            Coding = coding,
            PlacesNewRows = true,
        };

    internal static FactorMap OfCounts(Dataset data, int axisCount, Work work) =>
        OfTable(
            MapMethod.Correspondence,
            Correspondence.Fit(data, axisCount, work),
            data,
            Coding.ForVariables(data, work)
        );

    /// <summary>The principal axes of correlations or covariances, and classical scaling of any other matrix.</summary>
    internal static FactorMap OfMatrix(ProximityMatrix matrix, int axisCount, Work work)
    {
        if (!matrix.HoldsCorrelations)
        {
            return new(MapMethod.ClassicalScaling, ClassicalScaling.Fit(matrix, axisCount, work), matrix.Origin)
            {
                Matrix = matrix,
                RowLabels = matrix.Items,
                RowWeights = matrix.Weights,
            };
        }

        VariableCode[] variables =
        [
            .. matrix.Labels.Select(name => new VariableCode(name, ColumnType.Numeric) { Deviation = 1 }),
        ];
        return new(MapMethod.Principal, MapSpectrum.Of(matrix.ToCorrelations(), axisCount, work), matrix.Origin)
        {
            Matrix = matrix,
            Coding = new(variables, missingIsCategory: false, Scaling.Standard),
        };
    }

    /// <summary>One array for each axis, which the caller must not change.</summary>
    internal double[][] RowCoordinates(Work work) =>
        _rowCoordinates ??= Project(Data ?? throw NoSuchPoints(CoordinateKind.Row), work);

    /// <summary>
    /// One array for each axis. The rows' columns and categories must be those of <see cref="Coding"/>.
    /// </summary>
    internal double[][] Project(Dataset newRows, Work work)
    {
        RequireCodingOfRows();
        work.Begin("Placing the rows");
        return Method == MapMethod.Correspondence
            ? Correspondence.Project(newRows, Spectrum.Vectors, work)
            : PrincipalAxes.Project(newRows, AxisCoding, Spectrum.Vectors, work);
    }

    internal Coding RequireCodingOfRows() =>
        PlacesNewRows
            ? Coding!
            : throw ClusterException.BadArgument(
                "MapOfMatrix",
                "A map of a matrix cannot place new rows, since it knows no columns' means and scales. Make the map "
                    + "from the table."
            );

    internal bool Has(CoordinateKind of) =>
        of switch
        {
            CoordinateKind.Row => HasRows,
            CoordinateKind.Variable => Coding is not null,
            CoordinateKind.Correlation => Method == MapMethod.Principal
                && Coding!.Variables.Any(code => code.IsNumeric),
            _ => Method == MapMethod.Principal && Coding!.Variables.Any(code => !code.IsNumeric),
        };

    /// <summary>Fails unless the map <see cref="Has"/> such points.</summary>
    internal MapPoint[] Points(CoordinateKind of, Work work) =>
        of switch
        {
            _ when !Has(of) => throw NoSuchPoints(of),
            CoordinateKind.Row => [.. RowPoints(RowLabels, RowCoordinates(work))],
            _ when Method == MapMethod.Correspondence => [.. Correspondence.Columns(Coding!, Spectrum)],
            CoordinateKind.Variable => [.. PrincipalAxes.SquaredLoadings(Coding!, Spectrum)],
            CoordinateKind.Correlation => [.. PrincipalAxes.Correlations(Coding!, Spectrum)],
            _ => [.. PrincipalAxes.Categories(AxisCoding, Spectrum)],
        };

    internal static IEnumerable<MapPoint> RowPoints(LabelList labels, double[][] coordinates) =>
        Enumerable
            .Range(0, labels.Count)
            .Select(row => new MapPoint(labels[row], Array.ConvertAll(coordinates, axis => axis[row])));

    /// <summary>The same kind of map of other rows with the same columns. It may have fewer axes.</summary>
    internal FactorMap Refit(Dataset sample, Work work)
    {
        if (Method == MapMethod.Correspondence)
            return OfCounts(sample, Axes.Count, work);

        Coding own = RequireCodingOfRows();
        Coding coding = own.MissingIsCategory
            ? Coding.ForRows(sample, own.Scaling, work)
            : Coding.ForVariables(sample, work);
        return Principal(sample, coding, Axes.Count, work);
    }

    private static FactorMap OfTable(MapMethod method, MapSpectrum spectrum, Dataset data, Coding coding) =>
        new(method, spectrum, data.Origin)
        {
            Data = data,
            Coding = coding,
            RowLabels = data.RowLabels,
            RowWeights = data.Weights,
            PlacesNewRows = true,
        };

    private ClusterException NoSuchPoints(CoordinateKind of) =>
        ClusterException.BadArgument(
            "NoSuchCoordinates",
            $"This map ({this}) has nothing for -Of {of}. Use -Of "
                + $"{string.Join(" or ", Enum.GetValues<CoordinateKind>().Where(Has))}.",
            of
        );
}
