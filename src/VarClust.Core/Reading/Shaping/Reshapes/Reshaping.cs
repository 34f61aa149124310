using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>Decides whether a table is transposed or spread, which happens once, before columns are chosen.</summary>
internal static class Reshaping
{
    /// <summary>The table with one column a variable, and the options that remain to be applied to it.</summary>
    public static DatasetSource Apply(RawTable table, DataOptions options, Work work)
    {
        if (!IsAsked(options) || table.RowCount == 0)
            return new(table, options, null);

        DatasetSource source = options.Transpose
            ? Transposition.Of(table, options, work)
            : LongTable.Spread(table, options, work);
        return source with { Options = Done(source.Options) with { IdColumn = source.Table.Shape!.IdColumn } };
    }

    /// <summary>A Dataset's cells with more options on top of its own, reshaped only if they have not been.</summary>
    public static DatasetSource Refine(Dataset data, DataOptions options, Work work)
    {
        DatasetSource source = DatasetSource.Of(data);
        DataOptions earlier = source.Options;
        if (!IsAsked(options))
            return source with { Options = options.Over(earlier) };

        if (data.Origin.Shape is { } shape)
        {
            bool isSame = options.Transpose
                ? shape.IsTransposed && IsSame(options.IdColumn ?? shape.NameColumn, shape.NameColumn)
                : IsSame(options.NameColumn, shape.NameColumn)
                    && IsSame(options.ValueColumn, shape.ValueColumn)
                    && IsSame(options.IdColumn ?? shape.IdColumn, shape.IdColumn);
            if (!isSame)
                throw TooLate(data, options, "has been reshaped in another way");
            return source with { Options = (Done(options) with { IdColumn = null }).Over(earlier) };
        }

        DataOptions choices = earlier with
        {
            IdColumn = null,
            MissingValue = null,
            KeepValue = null,
            MissingAction = null,
        };
        if (
            source.Cells is not { } cells
            || source.KeptRows is not null
            || (choices.FirstGiven ?? choices.Earlier?.FirstGiven) is not null
        )
            throw TooLate(data, options, "has had its rows or columns chosen and typed");

        DataOptions merged = options.Over(earlier) with
        {
            Earlier = null,
            IdColumn = options.IdColumn ?? earlier.IdColumn,
        };
        return Apply(cells, merged, work);
    }

    /// <summary>
    /// New rows in the training table's shape. Those that have its variables as columns stay as they are.
    /// </summary>
    public static DatasetSource LikeTraining(
        DatasetSource source,
        TableOrigin training,
        IEnumerable<string> needed,
        Work work
    )
    {
        ITable table = source.Table;
        if (training.Shape is not { } shape || table.Shape is not null || source.KeptRows is not null)
            return source;

        var names = table.ColumnNames.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool hasNames = shape.NameColumn is not null && shape.NameColumns.All(names.Contains);
        bool isWide = shape.IsTransposed
            ? !hasNames && needed.Any(names.Contains)
            : !hasNames || !names.Contains(shape.ValueColumn!);
        if (isWide || needed.All(names.Contains))
            return source;

        var options = new DataOptions
        {
            ExcludeProperty = Array.FindAll(shape.SetAside, names.Contains),
            MissingValue = [.. training.MissingValues, .. source.Options.MissingValue ?? []],
            Transform = training.Transform?.Kind,
        };
        options = shape.IsTransposed
            ? options with
            {
                Transpose = true,
                IdColumn = hasNames ? shape.NameColumn : null,
            }
            : options with
            {
                NameColumn = shape.NameColumn,
                ValueColumn = shape.ValueColumn,
                IdColumn = names.Contains(shape.IdColumn) ? shape.IdColumn : null,
            };
        RawTable cells = source.Cells ?? ((LoadedTable)table).AsCells(Vectors.Sequence(table.ColumnNames.Count));
        return source with { Table = Apply(cells, options, work).Table };
    }

    public static bool IsSame(string? left, string? right) =>
        string.Equals(left?.Trim(), right, StringComparison.OrdinalIgnoreCase);

    private static DataOptions Done(DataOptions options) =>
        options with
        {
            Transpose = false,
            NameColumn = null,
            ValueColumn = null,
        };

    private static bool IsAsked(DataOptions options)
    {
        bool isLong = options.NameColumn is not null || options.ValueColumn is not null;
        if (options.Transpose && isLong)
            throw ClusterException.BadArgument(
                "ConflictingShapes",
                "-Transpose does not go with -NameColumn or -ValueColumn. For a table with one variable in each row, "
                    + "give -Transpose, and its column of names as -IdColumn. For one value in each row, leave out "
                    + "-Transpose.",
                nameof(options.Transpose)
            );
        if (isLong && (options.NameColumn is null || options.ValueColumn is null))
            throw ClusterException.BadArgument(
                "IncompleteShape",
                "A long table needs both -NameColumn, which holds the variables' names, and -ValueColumn, which holds "
                    + "their values.",
                options.NameColumn ?? options.ValueColumn
            );
        return options.Transpose || isLong;
    }

    private static ClusterException TooLate(Dataset data, DataOptions options, string reason) =>
        ClusterException.BadArgument(
            "CannotReshape",
            $"The Dataset of {data.Origin.Name} {reason}. Give "
                + $"{(options.Transpose ? "-Transpose" : "-NameColumn and -ValueColumn")} "
                + "to the command that reads the file or the objects.",
            data.Origin.Name
        );
}
