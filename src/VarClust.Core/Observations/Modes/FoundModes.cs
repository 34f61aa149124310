namespace VarClust.Observations.Modes;

/// <summary>The groups of rows that valleys separate.</summary>
/// <param name="Groups">Some of the table's rows for each group, largest first.</param>
/// <param name="SampleSize">How many rows were looked at.</param>
/// <param name="RowCount">How many the table has.</param>
internal sealed record FoundModes(int[][] Groups, int SampleSize, int RowCount)
{
    // A group is kept by a cluster that holds this share of its rows.
    private const double KeptShare = 2.0 / 3;

    public int Count => Math.Clamp(Groups.Length, 1, ModeSearch.MostClusters);

    private bool IsAtLimit => Groups.Length >= ModeSearch.MostClusters;

    public string Reason
    {
        get
        {
            if (SampleSize < 2 * FragmentMerger.FewestRows)
                return "too few distinct rows to tell clusters from chance";

            string rows =
                RowCount > CountSample.MostRows ? $"a sample of {Wording.Count(SampleSize, "row")}" : "the rows";
            if (Count == 1)
                return $"no clusters, as no dip in density divides {rows}";
            return $"dips in density divide {rows} into {(IsAtLimit ? "at least " : "")}{Count} groups";
        }
    }

    /// <param name="labels">Each row's cluster, in the partition that was fitted at this count.</param>
    /// <param name="work">Takes the warnings.</param>
    public void WarnOfDoubts(int[] labels, Work work)
    {
        if (IsAtLimit)
        {
            work.Warn(
                $"The search for a count ends at {Count} clusters, and there may be more. Try a higher -ClusterCount."
            );
        }
        else if (Count > 1 && KeptBy(labels) is int kept && kept < Count)
        {
            work.Warn(
                $"The rows form {Count} groups, but k-means gives only {kept} of them a cluster of their own. It is "
                    + "misled by unrelated columns, outliers, and groups that are long or very unequal. "
                    + "Choose columns with -Property, or try Get-ObservationHierarchy."
            );
        }
    }

    /// <summary>How many of the groups have a cluster of their own in a partition of the table.</summary>
    private int KeptBy(int[] labels) =>
        Groups
            .Take(Count)
            .SelectMany(group =>
                group.CountBy(row => labels[row]).Where(part => part.Value >= KeptShare * group.Length)
            )
            .DistinctBy(part => part.Key)
            .Count();
}
