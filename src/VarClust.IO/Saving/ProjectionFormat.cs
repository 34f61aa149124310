using System.Diagnostics;
using VarClust.Groupings;
using VarClust.Maps;
using VarClust.Observations;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>The scores or axes that rows were clustered on, to and from their saved form.</summary>
internal static class ProjectionFormat
{
    private const string Member = nameof(SavedResult.Projection);

    // Far above any true weight, and low enough that a weighted sum of coded values stays finite.
    private const double LargestWeight = 1e100;

    public static SavedProjection? Save(ClusterResult result)
    {
        if (result is not { Recipe.Projection: { } projection, Subject: ObservationSubject rows })
            return null;

        var saved = new SavedProjection(VariableFormat.Save(rows.Space.Variables));
        return projection switch
        {
            ScoreProjection scores => saved with { Scores = Save(scores) },
            AxisProjection axes => saved with { Axes = Save(axes.Map) },
            _ => throw new UnreachableException($"A {projection.GetType().Name} has no saved form."),
        };
    }

    public static Projection? Load(SavedResult saved)
    {
        if (saved.Projection is not { } parts)
            return null;

        Check(SavedNames.ItemKinds.Load(saved.Kind) == ClusterKind.Observation && saved.Splits is null, Member);
        Projection projection = parts switch
        {
            { Scores: { } scores } => Load(scores, saved),
            { Axes: { } axes } => Load(axes, saved),
            _ => throw Damaged(Member),
        };
        Check(projection.Count == parts.Coordinates.Length, Member);
        return projection;
    }

    /// <summary>The coding that the saved centres are in.</summary>
    public static Coding LoadSpace(SavedProjection saved)
    {
        VariableCode[] coordinates = VariableFormat.Load(saved.Coordinates, mayHaveConstants: true);
        Check(coordinates.All(code => code.IsNumeric), Member);
        return new(coordinates, missingIsCategory: true, Scaling.OwnUnits);
    }

    private static SavedScores Save(ScoreProjection scores) =>
        new(
            SavedOptions.Save(scores.Recipe),
            VariableFormat.Save(scores.Formula.Layout.Variables),
            scores.Formula.Grouping.ClusterOf,
            scores.Formula.Coefficients
        );

    private static ScoreProjection Load(SavedScores scores, SavedResult saved)
    {
        var layout = new Coding(LoadVariables(scores.Variables, saved), missingIsCategory: false, Scaling.Standard);
        Grouping grouping = CheckedGrouping(scores.ClusterOfVariable, layout.Variables.Length, Member);
        CheckWeights(scores.Coefficients, layout.Width);
        Recipe recipe = SavedOptions.Load(scores.Options);
        Check(recipe is VariableRecipe || recipe.WhyNoRefit is not null, Member);

        bool isPairwise = TableFormat.Load(saved.Source).MissingAction == MissingAction.Pairwise;
        return new(new(layout, isPairwise, GroupScalesFormat.Load(saved), grouping, scores.Coefficients), recipe);
    }

    private static SavedProjectedAxes Save(FactorMap map) =>
        new(
            map.Method == MapMethod.Correspondence,
            VariableFormat.Save(map.Coding!.Variables),
            map.Coding.MissingIsCategory,
            map.Coding.Scaling != Scaling.OwnUnits,
            map.Coding.Scaling == Scaling.Balanced,
            map.Spectrum.Values,
            map.Spectrum.Vectors,
            map.Spectrum.Inertia
        );

    private static AxisProjection Load(SavedProjectedAxes axes, SavedResult saved)
    {
        Scaling scaling = ScalingOptions.Of(noScale: !axes.Scaled, axes.Balanced);
        var coding = new Coding(LoadVariables(axes.Variables, saved), axes.MissingIsCategory, scaling);
        Check(!axes.OfCounts || coding.Variables.All(code => code.IsNumeric), Member);
        Check(axes.Vectors.Length > 0 && axes.Vectors.Length == axes.Eigenvalues.Length && axes.Inertia > 0, Member);
        foreach (double[] vector in axes.Vectors)
            CheckWeights(vector, coding.Width);

        MapMethod method = axes.OfCounts ? MapMethod.Correspondence : MapMethod.Principal;
        var spectrum = new MapSpectrum(axes.Eigenvalues, axes.Vectors, axes.Inertia);
        return new(
            new FactorMap(method, spectrum, TableFormat.Load(saved.Source)) { Coding = coding, PlacesNewRows = true }
        );
    }

    /// <summary>The variables that are projected, which must be those of the result's table.</summary>
    private static VariableCode[] LoadVariables(SavedVariable[] variables, SavedResult saved)
    {
        VariableCode[] codes = VariableFormat.Load(variables, mayHaveConstants: true);
        IEnumerable<(string, SavedColumnType, int)>? columns = saved.Data?.Columns.Select(column =>
            (column.Name, column.Type, column.Categories?.Length ?? 0)
        ) ?? saved.Variables?.Select(Outline);
        Check(columns is not null && columns.SequenceEqual(variables.Select(Outline)), Member);
        return codes;
    }

    private static (string, SavedColumnType, int) Outline(SavedVariable variable) =>
        (variable.Name, variable.Type, variable.Categories.Length);

    private static void CheckWeights(double[]? weights, int width) =>
        Check(weights?.Length == width && weights.All(weight => Math.Abs(weight) < LargestWeight), Member);
}
