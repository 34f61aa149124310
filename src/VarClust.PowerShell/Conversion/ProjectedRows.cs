using VarClust.Data.Reading;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Observations.KMeans;
using VarClust.Results;
using VarClust.Variables;

namespace VarClust.Commands.Conversion;

/// <summary>
/// The table that a piped result brings, and the scores or axes on which its rows are to be clustered.
/// </summary>
internal sealed record ProjectedRows(Dataset Data, Projection Projection)
{
    /// <summary>What reads the input, or null if it has no scores or axes.</summary>
    public static Func<Work, ProjectedRows>? Reader(object input) =>
        input switch
        {
            ClusterResult { Kind: ClusterKind.Variable } variables => work => OfScores(variables, work),
            _ => null,
        };

    /// <summary>The recipe on these coordinates, once the options are known to suit them.</summary>
    public Recipe Adapt(Recipe recipe, DataOptions options)
    {
        string coordinates = Projection.Description;
        if (options.FirstGiven is string given)
            throw ClusterException.BadArgument(
                "OptionNotApplicable",
                $"-{given} does not apply to {coordinates}, whose table is already read. Give it to the first "
                    + "command of the pipeline.",
                given
            );
        if (recipe is AgglomerativeRecipe { Distance.Balance: true } or RowKMeansRecipe { Balance: true })
            throw ClusterException.NotApplicable("Balance", $"{coordinates}, which are not rescaled");
        if (recipe is AgglomerativeRecipe { Distance.Metric: DistanceMetric.Jaccard or DistanceMetric.ChiSquare })
            throw ClusterException.NotApplicable("Metric", $"{coordinates} if it needs presences or counts");
        return recipe with { Projection = Projection };
    }

    private static ProjectedRows OfScores(ClusterResult variables, Work work)
    {
        Dataset data = variables.Subject.RequireData("Clustering rows on scores");
        return new(data, ScoreProjection.Of(variables.AsPartition(work)));
    }
}
