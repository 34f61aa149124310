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
