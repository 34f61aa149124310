namespace VarClust.Monitoring.Models;

/// <summary>Keeps errors among the training rows from teaching a limit that such errors are ordinary.</summary>
internal static class GrossErrors
{
    // Up to this share of the sizes are errors, if a gap of this ratio parts them from the rest.
    private const double MostErrors = 0.05;
    private const double Gap = 2.5;

    // A narrower gap will do for so few that taking them for errors can do little harm.
    private const double FewErrors = 0.004;
    private const double NarrowGap = 1.5;

    /// <param name="sorted">Sizes in standard deviations, rising.</param>
    public static double[] Drop(double[] sorted)
    {
        int fewestKept = sorted.Length - Math.Max(1, (int)(MostErrors * sorted.Length));
        for (int kept = fewestKept; kept < sorted.Length; kept++)
        {
            bool areFew = sorted.Length - kept <= Math.Max(1, FewErrors * sorted.Length);
            if (sorted[kept] > (areFew ? NarrowGap : Gap) * Math.Max(Departures.Notable, sorted[kept - 1]))
                return sorted[..kept];
        }

        return sorted;
    }
}
