using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping;

/// <summary>Chooses the columns of a profile, among them any of the source that were not analysed.</summary>
internal static class ProfiledColumns
{
    private const int MostCategories = 1000;

    /// <summary>The source's columns that match <see cref="DataOptions.Property"/>, on the Dataset's rows.</summary>
    public static Column[] Matching(Dataset data, DataOptions choice, Work work)
    {
        DatasetSource source = DatasetSource.Of(data);
        ColumnRoles chosen = Choose(source.Table, choice, isSaved: data.Source is null);
        var atHand = data.ColumnsAndTarget.ToDictionary(column => column.Name);
        TypedTable reader = new RoledTable(source, work).Typed;
        var columns = new List<Column>();
        var skipped = new List<string>();
        foreach (int index in Rows.Where(chosen.Selected.Length, index => chosen.Selected[index]))
        {
            work.Check();
            string name = chosen.NameOf(index)!;
            bool isNamed = chosen.Named[index];
            if (atHand.TryGetValue(name, out Column? analysed))
                columns.Add(analysed);
            else if (
                !isNamed
                && (RoleOf(name, source, data.Origin) ?? reader.ReasonToSkip(index, isAskedFor: true)) is string reason
            )
                skipped.Add($"{Wording.Quote(name)} ({reason})");
            else if (Read(reader, index, source.KeptRows, isNamed, work) is { } column)
                columns.Add(column);
        }

        if (skipped.Count > 0)
            work.Warn($"The profile leaves out {Wording.List(skipped)}. Name one exactly in -Property to include it.");
        return [.. columns];
    }

    private static ColumnRoles Choose(ITable table, DataOptions choice, bool isSaved)
    {
        try
        {
            return new(table.Name, table.ColumnNames, choice);
        }
        catch (ClusterException error) when (isSaved)
        {
            throw new ClusterException(
                Fault.NotFound,
                "ColumnNotFound",
                $"{error.Message} A saved result keeps only what was analysed, and the target. "
                    + "Cluster the table again to profile its other columns."
            );
        }
    }

    private static string? RoleOf(string name, DatasetSource source, TableOrigin origin)
    {
        if (name == origin.IdColumn || name == source.Options.IdColumn)
            return "labels";
        return name == origin.WeightColumn || name == origin.FrequencyColumn ? "weights" : null;
    }

    // A column may have been excluded for the very cells that cannot be read, so only its exact name makes that an
    // error.
    private static Column? Read(TypedTable reader, int index, int[]? keptRows, bool isNamed, Work work)
    {
        try
        {
            Column column = reader.Read(index);
            return Checked(keptRows is null ? column : column.Take(keptRows).WithoutUnusedCategories());
        }
        catch (ClusterException error) when (!isNamed)
        {
            work.Warn($"The profile leaves out a column. {error.Message}");
            return null;
        }
    }

    private static Column Checked(Column column)
    {
        if (!column.IsAllMissing && column.Categories.Count <= MostCategories)
            return column;

        string fault = column.IsAllMissing
            ? "has no value to profile"
            : $"has {column.Categories.Count:N0} categories, and a profile takes {MostCategories:N0} at most";
        throw ClusterException.BadData(
            "NoUsableColumn",
            $"Column {Wording.Quote(column.Name)} {fault}. Leave it out of -Property.",
            column.Name
        );
    }
}
