using VarClust.Maps;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.KMeans;
using VarClust.Observations.Segments;
using VarClust.Observations.Subclusters;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables;

namespace VarClust.Commands.Conversion;

/// <summary>
/// The table that a piped result brings, and the scores or axes on which its rows are to be clustered.
/// </summary>
/// <param name="Data">The table; for a map of a matrix, which has none, the coordinates themselves.</param>
/// <param name="Projection">Null if the table holds the coordinates.</param>
internal sealed record ProjectedRows(Dataset Data, Projection? Projection)
{
    /// <summary>What reads the input, or null if it has no scores or axes.</summary>
    public static Func<Work, ProjectedRows>? Reader(object input) =>
        input switch
        {
            ClusterResult { Kind: ClusterKind.Variable } variables => work => OfScores(variables, work),
            FactorMap map => work => OfMap(map, work),
            _ => null,
        };

    /// <summary>The recipe on these coordinates, once the options are known to suit them.</summary>
    public Recipe Adapt(Recipe recipe, DataOptions options)
    {
        string coordinates = Projection?.Description ?? "a map's axes";
        if (options.FirstGiven is string given)
            throw ClusterException.BadArgument(
                "OptionNotApplicable",
                $"-{given} does not apply to {coordinates}, whose table is already read. Give it to the first "
                    + "command of the pipeline.",
                given
            );
        if (
            recipe
            is AgglomerativeRecipe { Distance.Balance: true }
                or RowKMeansRecipe { Balance: true }
                or SegmentRecipe { Balance: true }
                or SubclusterTreeRecipe { Balance: true }
        )
            throw ClusterException.NotApplicable("Balance", $"{coordinates}, which are not rescaled");
        if (recipe is AgglomerativeRecipe { Distance.Metric: DistanceMetric.Jaccard or DistanceMetric.ChiSquare })
            throw ClusterException.NotApplicable("Metric", $"{coordinates} if it needs presences or counts");
        return Projection is null ? Unscaled(recipe) : recipe with { Projection = Projection };
    }

    private static Recipe Unscaled(Recipe recipe) =>
        recipe switch
        {
            SubclusterTreeRecipe pieces => pieces with { NoScale = true },
            SegmentRecipe segments => segments with { Search = segments.Search with { OwnUnits = true } },
            RowKMeansRecipe means => means with { NoScale = true },
            AgglomerativeRecipe { Distance: null or { UsesCodedTable: true } } tree => tree with
            {
                Distance = (tree.Distance ?? new()) with { NoScale = true },
            },
            _ => recipe,
        };

    private static ProjectedRows OfMap(FactorMap map, Work work)
    {
        if (map.Data is { } data)
            return new(data, new AxisProjection(map));
        if (map.Method == MapMethod.ClassicalScaling)
            return new(TableOfCoordinates(map, work), null);

        throw new ClusterException(
            Fault.Operation,
            "RowsNotAvailable",
            "Clustering rows on a map's axes needs the rows, and this map has no table. Make it from the table, and "
                + "save it with Export-ClusterResult -IncludeData."
        );
    }

    private static Dataset TableOfCoordinates(FactorMap map, Work work)
    {
        int count = map.RowLabels.Count;
        double[]? frequencies = map.Matrix?.Frequencies;
        TableOrigin origin = map.TableOrigin with
        {
            RowCount = (int)(frequencies?.Sum() ?? count),
            FrequencyColumn = frequencies is null ? null : "Frequency",
        };
        IEnumerable<Column> axes = map.RowCoordinates(work)
            .Select((values, i) => new Column($"Axis{i + 1}", values, count));
        return new(axes, map.RowLabels, origin) { Weights = map.RowWeights };
    }

    private static ProjectedRows OfScores(ClusterResult variables, Work work)
    {
        Dataset data = variables.Subject.RequireData("Clustering rows on scores");
        return new(data, ScoreProjection.Of(variables.AsPartition(work)));
    }
}
