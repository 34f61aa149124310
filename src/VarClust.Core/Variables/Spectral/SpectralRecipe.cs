using System.Diagnostics;
using VarClust.Centroids;
using VarClust.Groupings;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Lasso;

namespace VarClust.Variables.Spectral;

internal sealed record SpectralRecipe(
    int ClusterCount,
    SimilarityMeasure Measure,
    double? Penalty,
    int StartCount,
    int? Seed
) : VariableRecipe
{
    public const int DefaultStartCount = 50;

    private static readonly Option<SimilarityMeasure> MeasureOption = new("Measure")
    {
        Allows = measure => measure is SimilarityMeasure.Pearson or SimilarityMeasure.Partial,
    };

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.Spectral),
        SavedName = "Spectral",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options =
        [
            CommonOptions.ClusterCount,
            MeasureOption,
            GraphicalLassoRecipe.PenaltyOption,
            CommonOptions.StartCount,
            CommonOptions.Seed,
        ],
        Factory = Create,
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(MeasureOption, Measure)
            .With(GraphicalLassoRecipe.PenaltyOption, Penalty)
            .With(CommonOptions.StartCount, StartCount)
            .With(CommonOptions.Seed, Seed);

    internal override string Explanation =>
        $"Variables are linked by the size of their {(Measure == SimilarityMeasure.Partial ? "partial " : "")}"
        + "correlations. The leading eigenvectors of that graph give each variable a point, and k-means groups those.";

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        StartResult best = Search(subject, work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = best.Report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        new Grouping(Search(new VariableSubject(sample, work), work).Labels);

    internal override bool CouldHaveMade(ClusterResult result) => base.CouldHaveMade(result) && StartCount > 0;

    private static SpectralRecipe Create(OptionValues values)
    {
        SimilarityMeasure measure = values.Get(MeasureOption) ?? SimilarityMeasure.Pearson;
        double? penalty = values.Get(GraphicalLassoRecipe.PenaltyOption);
        if (penalty is not null && measure != SimilarityMeasure.Partial)
            throw ClusterException.NotApplicable(nameof(Penalty), "-Method Spectral without -Measure Partial");

        int count = values.Get(CommonOptions.ClusterCount)
            ?? throw ClusterException.BadArgument(
                "ClusterCountRequired",
                "Say how many clusters Spectral is to find with -ClusterCount.",
                nameof(ClusterCount)
            );
        int starts = values.Get(CommonOptions.StartCount) ?? DefaultStartCount;
        return new(count, measure, penalty, starts, values.Get(CommonOptions.Seed));
    }

    private StartResult Search(VariableSubject subject, Work work)
    {
        VariableSubject.RequireCount(ClusterCount, subject.Items.Count);
        Matrix<double> links = NumericCorrelations.Of(subject, Name, "use -Method KMeans", work);
        if (Measure == SimilarityMeasure.Partial)
            links = PartialCorrelations.Of(links, Penalty ?? 0, subject.Items, work);

        Matrix<double> points = Points.From(SpectralEmbedding.Of(links, ClusterCount, work));
        return KMeansSearch.Best(points, ClusterCount, StartCount, Seed ?? 0, work)
            ?? throw new UnreachableException("So many orthogonal eigenvectors place as many points apart.");
    }
}
