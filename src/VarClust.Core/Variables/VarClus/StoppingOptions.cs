using VarClust.Options;

namespace VarClust.Variables.VarClus;

/// <summary>The stopping rule as options, which the tree and the partition share.</summary>
internal static class StoppingOptions
{
    private static readonly Option<double> MaximumEigenvalue = new("MaximumEigenvalue")
    {
        Allows = limit => limit >= 0,
    };

    private static readonly Option<double> MinimumProportion = new("MinimumProportion")
    {
        Allows = share => share is >= 0 and <= 1,
    };

    public static readonly Option[] All = [MaximumEigenvalue, MinimumProportion, CommonOptions.ClusterCount];

    public static StoppingRule ToRule(OptionValues values) =>
        new(values.Get(MaximumEigenvalue), values.Get(MinimumProportion), values.Get(CommonOptions.ClusterCount));

    public static OptionValues Of(StoppingRule rule) =>
        OptionValues
            .None.With(MaximumEigenvalue, rule.MaximumEigenvalue)
            .With(MinimumProportion, rule.MinimumProportion)
            .With(CommonOptions.ClusterCount, rule.ClusterCount);
}
