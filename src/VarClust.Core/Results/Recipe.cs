using VarClust.Groupings;
using VarClust.Options;

namespace VarClust.Results;

/// <summary>Draws a sample of the rows and clusters it, from work that all samples share.</summary>
internal delegate ICuttable SharedRefit(SeededRandom random, Work work);

/// <summary>
/// A method with its options. A result keeps its recipe, to be explained, saved, and fitted to other rows.
/// </summary>
internal abstract record Recipe
{
    internal abstract MethodEntry Method { get; }

    /// <summary>
    /// The values from which <see cref="MethodEntry.Create"/> makes this recipe again. They are saved.
    /// </summary>
    internal virtual OptionValues Options => OptionValues.None;

    /// <summary>The result's Method.</summary>
    internal virtual string Name => Method.Name;

    /// <summary>The method in two sentences.</summary>
    internal abstract string Explanation { get; }

    /// <summary>The method whose partition this one started from. A refit begins with it.</summary>
    internal Recipe? Earlier { get; init; }

    /// <summary>
    /// For a method of rows: what it clusters them on, in place of their columns. A refit learns it anew.
    /// </summary>
    internal Projection? Projection { get; init; }

    /// <summary>Whether it starts from a partition, which is then either refitted or taken on trust.</summary>
    internal virtual bool HasStart => false;

    internal virtual Resampling Resampling => Earlier?.Resampling ?? Projection?.Resampling ?? Resampling.Weights;

    /// <summary>Why there is nothing to refit, for a result that was not fitted to rows.</summary>
    internal virtual string? WhyNoRefit => Projection?.WhyNoRefit;

    /// <summary>
    /// Whether a cluster of one means that its variable belongs to no group, and not that a count forced it.
    /// </summary>
    internal virtual bool LeavesVariablesAlone => false;

    /// <summary>Whether opposite variables are unlike, and a cluster's score is the mean of its members.</summary>
    internal virtual bool IsSigned => false;

    /// <summary>The seed of a method with random starts.</summary>
    internal int? RandomSeed => Options.Get(CommonOptions.Seed);

    /// <summary>This recipe, knowing that its start came from that result.</summary>
    internal Recipe After(ClusterResult? start) =>
        HasStart && start is { Recipe.WhyNoRefit: null } ? this with { Earlier = start.Recipe } : this;

    internal abstract ClusterResult Fit(Dataset data, Work work);

    /// <summary>For a method that accepts a matrix. There are several only if it accepts groups.</summary>
    internal virtual ClusterResult Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        throw ClusterException.WrongInput(matrices[0], $"a table for -Method {Method.Name}");

    /// <summary>The summary of a partition that this method found.</summary>
    internal virtual PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        subject.Describe(grouping, work);

    /// <summary>Does the clustering alone, without a suggested count or summaries.</summary>
    internal abstract ICuttable Refit(Dataset sample, Work work);

    /// <summary>A quicker way to refit many subsamples of this share of the rows; null if there is none.</summary>
    internal virtual SharedRefit? ShareRefits(ClusterSubject subject, double share, int seed, Work work) => null;

    /// <summary>
    /// Whether a loaded result, or the tree that it was cut from, has the form that this recipe gives.
    /// </summary>
    internal abstract bool CouldHaveMade(ClusterResult result);

    /// <summary>
    /// The dissimilarities that the method works on, where they can be computed again from the subject.
    /// </summary>
    internal virtual Dissimilarities? DissimilaritiesOf(ClusterSubject subject, Work work) =>
        subject.DefaultDissimilarities(work);

    /// <summary>
    /// The evidence for each of these cuts of the method's tree, against variables that all stand alone.
    /// </summary>
    internal virtual double?[] LogBayesFactors(ClusterResult fitted, Grouping[] cuts, Work work)
    {
        work.Explain("LogBayesFactor is null: it belongs to the Bayes and Bic methods.");
        return new double?[cuts.Length];
    }

    /// <summary>The information that the clusters of each of these nested cuts, finest first, still share.</summary>
    internal virtual double?[] Redundancies(ClusterResult fitted, Grouping[] cuts, Work work)
    {
        work.Explain("Redundancy is null: it belongs to the information methods.");
        return new double?[cuts.Length];
    }
}
