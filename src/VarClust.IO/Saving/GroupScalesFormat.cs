using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>The groups' means and deviations, to and from their saved form.</summary>
internal static class GroupScalesFormat
{
    public static SavedGroupScales? Save(GroupScales? scales) =>
        scales is null
            ? null
            : new(
                scales.GroupColumn,
                [.. scales.Groups.Select(group => new SavedGroupScale(group.Name, group.Means, group.Deviations))]
            );

    public static GroupScales? Load(SavedResult saved)
    {
        const string Member = nameof(saved.WithinGroups);
        if (saved.WithinGroups is not (string column, SavedGroupScale[] groups))
            return null;

        IEnumerable<SavedColumnType>? types = saved.Data?.Columns.Select(cells => cells.Type)
            ?? saved.Variables?.Select(variable => variable.Type);
        Check(types is not null && types.All(type => SavedNames.ColumnTypes.Load(type) == ColumnType.Numeric), Member);
        int count = types!.Count();
        Check(groups.All(group => group?.Means.Length == count && group.Deviations.Length == count), Member);
        Check(groups.All(group => group.Means.Concat(group.Deviations).All(double.IsFinite)), Member);
        Check(groups.DistinctBy(group => group.Name).Count() == groups.Length, Member);
        return new(column, [.. groups.Select(group => new GroupScale(group.Name, group.Means, group.Deviations))]);
    }
}
