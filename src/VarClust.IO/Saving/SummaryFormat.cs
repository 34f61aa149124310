using VarClust.Summaries;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A summary to and from its saved form.</summary>
internal static class SummaryFormat
{
    public static SavedSummary Save(TableSummary summary, string savedType) =>
        new(
            ResultJson.FormatName,
            ResultJson.FormatVersion,
            savedType,
            TableFormat.Save(summary.Table),
            summary.Sums.Rows,
            summary.Sums.SquaredWeight,
            Array.ConvertAll(summary.Sums.Columns, Save),
            Array.ConvertAll(summary.Sums.Shards, MatrixFormat.LowerTriangle),
            summary.Table.MissingAction is MissingAction.DropRow or MissingAction.Stop ? true : null
        );

    public static TableSummary Load(byte[] json, Work work)
    {
        work.Check();
        SavedSummary saved = ResultJson.Parse<SavedSummary>(json);
        Check(saved.Rows > 0 && saved.SquaredWeight > 0, nameof(saved.Rows));
        Check(saved.Columns.All(column => IsSound(column, saved.Rows)), nameof(saved.Columns));
        Check(AreDistinct([.. saved.Columns.Select(column => column.Name)]), nameof(saved.Columns));
        Check(saved.Shards.Length is 1 or Sums.ShardCount, nameof(saved.Shards));

        SummedColumn[] columns = Array.ConvertAll(saved.Columns, Load);
        int size = new Terms(columns, saved.Rows).Count;
        Matrix<double>[] shards = Array.ConvertAll(saved.Shards, shard =>
            MatrixFormat.Symmetric(shard, size, double.MaxValue, nameof(saved.Shards))
        );
        var sums = new Sums(columns, saved.Rows, saved.SquaredWeight, shards);
        Check(sums.Weight > 0, nameof(saved.Shards));
        TableOrigin origin = TableFormat.Load(saved.Source);
        return new(sums, saved.RefusesGaps == true ? origin with { MissingAction = MissingAction.DropRow } : origin);
    }

    private static bool AreDistinct(string[] names) =>
        !names.Contains(null) && names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length;

    private static bool IsSound(SavedSummedColumn column, long rows) =>
        column.PresentCount >= 0
        && column.PresentCount <= rows
        && column.Minimum <= column.Maximum
        && AreDistinct(column.Categories)
        && (column.Categories.Length == 0) == (column.Type is null or SavedColumnType.Numeric);

    private static SavedSummedColumn Save(SummedColumn column) =>
        new(
            column.Name,
            column.Type is ColumnType type ? SavedNames.ColumnTypes.Save(type) : null,
            column.SkipReason,
            column.PresentCount,
            column.Centre,
            column.Minimum,
            column.Maximum,
            column.Categories
        );

    private static SummedColumn Load(SavedSummedColumn saved) =>
        new(saved.Name)
        {
            Type = saved.Type is SavedColumnType type ? SavedNames.ColumnTypes.Load(type) : null,
            SkipReason = saved.SkipReason,
            PresentCount = saved.PresentCount,
            Centre = saved.Centre,
            Minimum = saved.Minimum,
            Maximum = saved.Maximum,
            Categories = saved.Categories,
        };
}
