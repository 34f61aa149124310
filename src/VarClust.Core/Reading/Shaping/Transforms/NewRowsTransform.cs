using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping.Transforms;

/// <summary>Repeats the training table's transform on new rows.</summary>
internal static class NewRowsTransform
{
    /// <summary>
    /// The transform that the cells still lack: none if they were saved after going through the same.
    /// </summary>
    public static TableTransform? Due(DatasetSource source, TableTransform? training, IEnumerable<string> neededNames)
    {
        if (source.Applied is not { } applied)
            return training;

        bool IsAlike(string name) =>
            (training?.Find(name), applied.Find(name)) switch
            {
                (null, null) => true,
                ({ } wanted, { } found) => training!.Kind == applied.Kind && wanted.HasSameUnits(found),
                _ => false,
            };
        if (neededNames.FirstOrDefault(name => !IsAlike(name)) is string unlike)
            throw ClusterException.BadData(
                "AlreadyTransformed",
                $"The new rows were saved as {applied.Units}, and their column {Wording.Quote(unlike)} is not in the "
                    + $"result's units. Give -Data the original rows of {source.Table.Name}.",
                unlike
            );
        return null;
    }

    /// <summary>Transforms the columns in place, and leaves in them only the rows that are kept.</summary>
    /// <returns>Those rows, or null for all.</returns>
    public static int[]? Apply(
        TableTransform? transform,
        Column[] columns,
        DatasetSource source,
        Column? groups,
        Lazy<Timeline?>? times,
        Work work
    )
    {
        if (transform?.GroupColumn is string name && groups is null)
            work.Warn($"The new rows have no column {Wording.Quote(name)}, so they are differenced as one group.");

        Differences? differences = TableTransform.TakesDifferences(transform?.Kind)
            ? new(source.Table, groups, times?.Value)
            : null;
        int[]? kept = differences is null ? source.KeptRows : RowsWithDifference(differences, source, work);
        string PlaceOf(int row) => source.Table.PlaceOf(kept?[row] ?? row);
        Column Kept(Column column) => kept is null ? column : column.Take(kept);

        for (int i = 0; i < columns.Length; i++)
        {
            work.Check();
            Column column = columns[i];
            columns[i] = transform?.Find(column.Name) is not { } learnt
                ? Kept(column)
                : transform.Kind switch
                {
                    ColumnTransform.Rank => RankTransform.Apply(Kept(column), learnt),
                    ColumnTransform.Log => Logarithms.Apply(Kept(column), learnt, PlaceOf),
                    ColumnTransform.LogDifference => Kept(
                        differences!.Of(Logarithms.Apply(column, learnt, source.Table.PlaceOf))
                    ),
                    _ => Kept(differences!.Of(column)),
                };
        }

        return kept;
    }

    private static int[] RowsWithDifference(Differences differences, DatasetSource source, Work work)
    {
        int[] rows = differences.RowsAmong(source.KeptRows);
        if (rows.Length == 0)
            throw ClusterException.BadData(
                "TooFewRows",
                $"The result was made with -Transform Difference, and no row of {source.Table.Name} has one before it. "
                    + "Give the preceding row too.",
                source.Table.Name
            );

        int firstRows = (source.KeptRows?.Length ?? source.Table.RowCount) - rows.Length;
        if (firstRows > 0)
            work.Warn($"Left out {Wording.Count(firstRows, "new row")} with no row before to take a difference from.");
        return rows;
    }
}
