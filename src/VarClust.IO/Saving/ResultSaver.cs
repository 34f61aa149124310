using System.Diagnostics;
using VarClust.Groupings;
using VarClust.Monitoring;
using VarClust.Observations;
using VarClust.Observations.Agglomerative;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Spaces;

namespace VarClust.IO.Saving;

/// <summary>
/// Saves what all trees and partitions have, with the rows if asked, or else what stands in for them.
/// </summary>
internal static class ResultSaver
{
    /// <param name="result">What to save.</param>
    /// <param name="savedType">The file's Type.</param>
    /// <param name="includeData">Whether the rows are saved too.</param>
    /// <param name="centreCount">For clusters of rows without the rows: the cut whose centres are kept.</param>
    /// <param name="work">For progress and cancellation.</param>
    public static SavedResult Save(ClusterResult result, string savedType, bool includeData, int centreCount, Work work)
    {
        work.Begin("Saving");
        ClusterSubject subject = result.Subject;

        // Given distances between rows are the data; those between variables are a summary of it.
        StoredDissimilarities? stored = includeData || result.Kind == ClusterKind.Variable ? result.Stored : null;
        var saved = new SavedResult(
            ResultJson.FormatName,
            ResultJson.FormatVersion,
            savedType,
            SavedNames.ItemKinds.Save(result.Kind),
            result.Method,
            SavedOptions.Save(result.Recipe),
            TableFormat.Save(subject.Origin),
            [.. subject.Items.All]
        )
        {
            SuggestedClusterCount = result.Tree?.SuggestedClusterCount,
            SuggestionReason = result.Tree?.SuggestionReason,
            Scaled = subject is ObservationSubject ? subject.Coding!.Scaling != Scaling.OwnUnits : null,
            Balanced = subject.Coding?.Scaling == Scaling.Balanced ? true : null,
            Frequencies = subject.Frequencies,
            Dissimilarities = stored is null ? null : MatrixFormat.LowerTriangle(stored.Values),
            DissimilaritiesAreAngles = stored?.IsAngle,
            RevisedDistances = result.Recipe is AgglomerativeRecipe { Distance.IsFirstEdition: false } ? true : null,
            WithinGroups = GroupScalesFormat.Save(subject.Origin.WithinGroups),
            Projection = ProjectionFormat.Save(result),
        };
        if (includeData && subject.Data is not null)
            return saved with
            {
                RowsSetAside = subject is VariableSubject { SetAside: [_, ..] setAside } ? setAside : null,
                Data = TableFormat.Save(subject.Data),
            };

        if (subject.Coding is not null)
            saved = saved with
            {
                Variables = VariableFormat.Save(
                    subject is VariableSubject ? ScaleMeans.Tallied(subject) : subject.Coding.Variables,
                    subject is VariableSubject
                ),
                Baseline = BaselineOf(result, work) is { } baseline ? BaselineFormat.Save(baseline) : null,
            };
        return subject switch
        {
            VariableSubject variables => WithCorrelations(saved, variables.GetSpace(work), work),
            ObservationSubject rows => WithCentres(saved, rows, result.Tree ?? result, centreCount, work),
            BareSubject => saved,
            _ => throw new UnreachableException($"Nothing stands in for the rows of a {subject.GetType().Name}."),
        };
    }

    // A tree's is that of its suggested cut.
    private static Baseline? BaselineOf(ClusterResult result, Work work) =>
        Baseline.CanBeLearnt(result.Subject)
            ? Baseline.Of(result.AsPartition(work.Nested(work.Threads)), work)
            : result.Subject.Baseline as Baseline;

    private static SavedResult WithCorrelations(SavedResult saved, VariableSpace space, Work work)
    {
        if (space is CorrelationSpace dense)
            return saved with
            {
                Correlations = MatrixFormat.LowerTriangle(dense.Correlations),
                IsSemidefinite = space.IsSemidefinite,
            };
        Matrix<double> factor = ((ScoreSpace)space).WithoutRows(work);
        return saved with
        {
            CorrelationFactor = [.. Enumerable.Range(0, factor.Rows).Select(column => factor[column].ToArray())],
        };
    }

    private static SavedResult WithCentres(
        SavedResult saved,
        ObservationSubject rows,
        ClusterResult whole,
        int centreCount,
        Work work
    )
    {
        Grouping finest = rows.Kept?.Finest ?? whole.GroupingAt(centreCount);
        Centres centres = rows.Kept?.Centres ?? rows.CentresOf(finest, work)!;
        return saved with
        {
            CentreOfItem = finest.ClusterOf,
            Centres = new SavedCentres(centres.Masses, centres.Points, centres.Inertias),
        };
    }
}
