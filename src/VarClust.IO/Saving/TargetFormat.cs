namespace VarClust.IO.Saving;

/// <summary>How much each column tells about the target, to and from its saved form.</summary>
internal static class TargetFormat
{
    public static SavedTarget? Save(TableOrigin origin) =>
        origin is { Target: { } name, TargetShares: { } shares }
            ? new(name, [.. shares.Keys], [.. shares.Values])
            : null;

    public static Dictionary<string, double>? LoadShares(SavedTarget? saved)
    {
        if (saved is null)
            return null;

        (_, string[] columns, double[] shares) = saved;
        bool areNamesSound = !columns.Contains(null) && columns.Distinct().Count() == columns.Length;
        bool areSharesSound = shares.Length == columns.Length && shares.All(share => share is >= 0 and <= 1);
        Soundness.Check(areNamesSound && areSharesSound, nameof(SavedOrigin.Target));
        return columns.Zip(shares).ToDictionary();
    }
}
