namespace VarClust.Variables;

/// <summary>Warns where imputing the gaps would change which variables look alike.</summary>
internal static class ImputedGaps
{
    private const string WayOut = "-MissingAction Pairwise compares each pair on the rows that have both.";

    // A gap at the mean adds nothing to a covariance, so correlations shrink by about the share that is missing.
    private const double DistortingShare = 0.15;

    private const double NoticeableSimilarity = 0.02;
    private const int MostCategoricalCompared = 50;
    private const int MostColumnsNamed = 3;

    public static void Warn(Dataset data, Work work)
    {
        double MissingShare(Column column) => data.CountGaps(column) / data.CountedRows;
        Column[] gapped = [.. data.Columns.Where(column => column.MissingCount > 0).OrderByDescending(MissingShare)];

        string[] sparse =
        [
            .. gapped
                .Where(column => MissingShare(column) >= DistortingShare)
                .Select(column => $"{Wording.Quote(column.Name)} lacks {Wording.Percent(MissingShare(column))}"),
        ];
        if (sparse.Length > 0)
            work.Warn(
                "So many gaps, when imputed, weaken and distort the correlations: "
                    + $"{Wording.List(sparse, MostColumnsNamed)}. {WayOut}"
            );

        // Gaps alone give a squared canonical correlation of at most the product of the two missing shares.
        Column[] categorical =
        [
            .. gapped
                .Where(column => !column.IsNumeric && MissingShare(column) >= NoticeableSimilarity)
                .Take(MostCategoricalCompared),
        ];
        var alike =
            from first in categorical.Index()
            from second in categorical.Skip(first.Index + 1)
            where MissingShare(first.Item) * MissingShare(second) >= NoticeableSimilarity
            where SimilarityOfGaps(first.Item, second, data) >= NoticeableSimilarity
            select $"{Wording.Quote(first.Item.Name)} and {Wording.Quote(second.Name)}";
        if (alike.FirstOrDefault() is string pair)
            work.Warn(
                $"Categorical columns that are missing together look alike for that alone, as {pair} do. {WayOut}"
            );
    }

    private static double SimilarityOfGaps(Column first, Column second, Dataset data)
    {
        double firstShare = data.CountGaps(first) / data.CountedRows;
        double secondShare = data.CountGaps(second) / data.CountedRows;
        double bothShare = data.CountRows(row => first.IsMissing(row) && second.IsMissing(row)) / data.CountedRows;
        double covariance = bothShare - (firstShare * secondShare);
        return covariance * covariance / ((1 - firstShare) * (1 - secondShare));
    }
}
