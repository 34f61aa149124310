using VarClust.IO.Pictures;
using VarClust.Maps;

namespace VarClust.IO.Report;

/// <summary>The report of a factor map: what its first axes show, their pictures, and what was read.</summary>
internal static class MapReport
{
    private const int MostRowsNamed = 50;
    private const int MostVariablesListed = 100;
    private const int MostAxesListed = 8;

    public static string Write(FactorMap map, ReportOptions options, Work work)
    {
        if (options.Bootstrap is not null)
            throw ClusterException.NotApplicable("Stability", "a factor map, which has no clusters");

        var page = new HtmlPage(options.Title ?? $"Factor map of {map.TableOrigin.Name}");
        MapAxis last = map.Axes.Take(2).Last();
        string first = last.Axis == 1 ? "The first axis shows" : "The first two axes show";
        page.Lead($"{map}. {first} {Wording.Percent(last.CumulativeShare)} of the inertia.");
        for (int axis = 0; axis < last.Axis; axis++)
        {
            if (MapPicture.Meaning(map, axis, work) is string meaning)
                page.Paragraph(meaning);
        }

        var view = new ClusterMap(map);
        if (map.HasRows)
            page.Figure(
                MapPicture.Draw(view, work, labelRows: options.IncludeRowLabels || map.RowLabels.Count <= MostRowsNamed)
            );
        if (map.Method == MapMethod.Principal)
            page.Figure(CirclePicture.Draw(view, work));

        page.Heading("How much each axis shows");
        page.Figure(ScreePicture.Draw(map));
        if (map.Has(CoordinateKind.Variable))
            WriteVariables(page, map, work);

        int itemCount = map.Coding?.Variables.Length ?? map.RowLabels.Count;
        SourceSection.Write(page, map.TableOrigin, map.PlacesNewRows ? map.Coding?.Variables : null, itemCount);
        return page.ToString();
    }

    private static void WriteVariables(HtmlPage page, FactorMap map, Work work)
    {
        bool isSigned = map.Has(CoordinateKind.Correlation) && !map.Has(CoordinateKind.Category);
        MapPoint[] variables = map.Points(isSigned ? CoordinateKind.Correlation : CoordinateKind.Variable, work);
        string principalFigures = isSigned ? "Correlations with" : "Squared loadings on";
        page.Heading(map.Method == MapMethod.Principal ? $"{principalFigures} the axes" : "The columns' coordinates");
        if (variables.Length > MostVariablesListed)
            page.Paragraph($"The {MostVariablesListed} furthest from the centre; Get-FactorCoordinate gives all.");

        IEnumerable<string> headings = map.Axes.Take(MostAxesListed).Select(axis => $">Axis {axis.Axis}");
        page.Table(
            ["Variable", .. headings],
            variables
                .OrderByDescending(variable => variable.Coordinates.Take(2).Sum(value => value * value))
                .Take(MostVariablesListed)
                .Select(Cells)
        );
    }

    private static string?[] Cells(MapPoint variable) =>
        [variable.Name, .. variable.Coordinates.Take(MostAxesListed).Select(value => HtmlPage.Number(value))];
}
