using VarClust.Groupings;

namespace VarClust.Results;

/// <summary>How a method's rows are resampled to test its stability.</summary>
internal enum Resampling
{
    /// <summary>A bootstrap sample, as the distinct rows drawn with their counts as weights.</summary>
    Weights,

    /// <summary>A bootstrap sample with its rows repeated.</summary>
    Repeats,

    /// <summary>A sample without replacement, for estimators that repeated rows mislead.</summary>
    Subsample,
}

/// <summary>The method and options that made a result, so that it can be explained, saved, and fitted to other rows.</summary>
internal abstract record Recipe
{
    /// <summary>The result's Method.</summary>
    internal abstract string Name { get; }

    /// <summary>The method in two sentences.</summary>
    internal abstract string Explanation { get; }

    internal virtual Resampling Resampling => Resampling.Weights;

    /// <summary>Why there is nothing to refit, for a result that was not fitted to rows.</summary>
    internal virtual string? WhyNoRefit => null;

    /// <summary>The seed of a method with random starts.</summary>
    internal virtual int? RandomSeed => null;

    /// <summary>The dissimilarities that the method works on, where they can be computed again from the subject.</summary>
    internal virtual Dissimilarities? DissimilaritiesOf(ClusterSubject subject, Work work) =>
        subject.DefaultDissimilarities(work);

    /// <summary>Does the clustering alone, without a suggested count or summaries.</summary>
    internal abstract ICuttable Refit(Dataset sample, Work work);
}
