using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A table's transform, to and from its saved form.</summary>
internal static class TransformFormat
{
    private const string Member = nameof(SavedOrigin.Transform);

    public static SavedTransform Save(TableTransform transform) =>
        new(SavedNames.Transforms.Save(transform.Kind), [.. transform.Columns.Select(Save)], transform.GroupColumn);

    public static TableTransform Load(SavedTransform saved)
    {
        ColumnTransform kind = SavedNames.Transforms.Load(saved.Kind);
        TransformedColumn[] columns = Array.ConvertAll(saved.Columns, column => Load(column, kind));
        int distinctNames = columns.DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase).Count();
        Check(distinctNames == columns.Length, Member);
        return new(kind, columns, saved.GroupColumn);
    }

    /// <summary>A transform gives numbers, so it cannot list a column of categories.</summary>
    public static void CheckUntouched(TableOrigin origin, IEnumerable<string> categorical) =>
        Check(categorical.All(name => origin.Transform?.Find(name) is null), Member);

    private static SavedTransformedColumn Save(TransformedColumn column) =>
        column.Values.Length > 0
            ? new(column.Name, null, column.Values, column.Ranks, column.Categories?.ToArray())
            : new(column.Name, column.AddsOne ? true : null);

    private static TransformedColumn Load(SavedTransformedColumn? saved, ColumnTransform kind)
    {
        Check(saved is not null, Member);
        if (kind != ColumnTransform.Rank)
            return new(saved.Name) { AddsOne = saved.AddsOne ?? false };

        double[] values = saved.Values ?? [];
        double[] ranks = saved.Ranks ?? [];
        Check(values.Length > 0 && ranks.Length == values.Length, Member);
        Check(values.All(double.IsFinite) && ranks.All(rank => rank is > 0 and < LargestHeight), Member);
        Check(values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second), Member);
        return new(saved.Name)
        {
            Values = values,
            Ranks = ranks,
            Categories = saved.Categories is null ? null : CheckedLabels(saved.Categories, Member).All,
        };
    }
}
