using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Tables, and what is known of their origin, to and from their saved form.</summary>
internal static class TableFormat
{
    private const double BytesPerCell = 24;
    private const double SmallestWeight = 1e-100;
    private const double LargestWeight = 1e100;
    private const int MissingCode = -1;

    // The years 1 and 9999, in seconds since 1970.
    private const double EarliestSecond = -62_135_596_801;
    private const double LatestSecond = 253_402_300_800;

    public static SavedOrigin Save(TableOrigin origin) =>
        new(
            origin.Name,
            origin.RowCount,
            origin.DroppedRowCount,
            origin.MissingCount,
            [.. origin.MissingValues],
            [.. origin.SkippedColumns.Select(column => new SavedSkip(column.Name, column.Reason))],
            origin.IdColumn,
            origin.WeightColumn,
            origin.DecimalMark,
            origin.MissingAction is MissingAction.Pairwise or MissingAction.Impute
                ? origin.MissingAction == MissingAction.Pairwise
                : null,
            origin.Transform is null ? null : TransformFormat.Save(origin.Transform),
            origin.FrequencyColumn,
            Shape: origin.Shape is { } shape
                ? new(shape.IdColumn, shape.SetAside, shape.NameColumn, shape.ValueColumn)
                : null,
            Target: TargetFormat.Save(origin),
            KeptValues: origin.KeptValues.Count == 0 ? null : [.. origin.KeptValues],
            IgnoresTime: origin.IgnoresTime ? true : null,
            OnInnovations: origin.OnInnovations ? true : null
        );

    public static TableOrigin Load(SavedOrigin saved) =>
        new(saved.Name)
        {
            RowCount = saved.RowCount,
            DroppedRowCount = saved.DroppedRowCount,
            MissingCount = saved.MissingCount,
            MissingValues = Array.ConvertAll(saved.MissingValues, text => text.Trim()),
            KeptValues = saved.KeptValues ?? [],
            SkippedColumns = Array
                .ConvertAll(saved.SkippedColumns, column => new SkippedColumn(column.Name, column.Reason))
                .AsReadOnly(),
            MissingAction = saved.Pairwise switch
            {
                true => MissingAction.Pairwise,
                false => MissingAction.Impute,
                null => null,
            },
            Transform = saved.Transform is null ? null : TransformFormat.Load(saved.Transform),
            Shape = saved.Shape is { } shape
                ? new(shape.NameColumn, shape.ValueColumn, shape.IdColumn, shape.SetAside)
                : null,
            IgnoresTime = saved.IgnoresTime ?? false,
            OnInnovations = saved.OnInnovations ?? false,
            IdColumn = saved.IdColumn,
            WeightColumn = saved.WeightColumn,
            FrequencyColumn = saved.FrequencyColumn,
            Target = saved.Target?.Name,
            TargetShares = TargetFormat.LoadShares(saved.Target),
            DecimalMark = saved.DecimalMark is '.' or ',' ? saved.DecimalMark : null,
        };

    public static SavedTable Save(Dataset data)
    {
        MemoryBudget.Require(
            BytesPerCell * data.RowCount * data.Columns.Count,
            "Saving the rows",
            "Save the result to a file without -IncludeData."
        );
        return new(
            Save(data.Origin),
            [.. data.Labels],
            [.. data.Columns.Select(column => Save(column, data.RowCount))],
            data.Weights,
            data.Groups is null ? null : Save(data.Groups, data.RowCount),
            // A column that was left out has not been through the transform.
            data.Constants.Count == 0
            || data.Origin.Transform is not null
                ? null
                : [.. data.Constants.Select(column => Save(column, data.RowCount))],
            data.Target is null ? null : Save(data.Target, data.RowCount),
            data.Timeline is { } line ? new(line.Column, line.Times, line.AreDates) : null
        );
    }

    public static Dataset Load(SavedTable saved, bool mayHaveConstants = false)
    {
        int rows = saved.Labels.Length;
        Column[] columns = Array.ConvertAll(saved.Columns, column => Load(column, rows));
        Column? groups = saved.Groups is null ? null : Load(saved.Groups, rows);
        int distinctNames = columns.DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase).Count();
        Check(rows > 1 && columns.Length > 0 && distinctNames == columns.Length, nameof(saved.Columns));
        Check(
            columns.Any(column => !column.IsConstant) && !columns.Any(column => column.IsAllMissing),
            nameof(saved.Columns)
        );
        Check(mayHaveConstants || !Array.Exists(columns, column => column.IsConstant), nameof(saved.Columns));
        Column[] constants = Array.ConvertAll(saved.Constants ?? [], column => Load(column, rows));
        Check(constants.All(column => column.IsConstant), nameof(saved.Constants));
        Check(groups is null or { IsNumeric: false, MissingCount: 0 }, nameof(saved.Columns));
        if (saved.Weights is { } weights)
        {
            Check(weights.Length == rows, nameof(saved.Weights));
            Check(saved.Source.FrequencyColumn is null || Copies.AreFrequencies(weights), nameof(saved.Weights));
            Check(weights.All(weight => weight is >= SmallestWeight and <= LargestWeight), nameof(saved.Weights));
        }

        TableOrigin origin = Load(saved.Source);
        Column? target = saved.Target is null ? null : Load(saved.Target, rows);
        Check(target?.Name == origin.Target && target?.IsConstant != true, nameof(saved.Target));
        Check(
            !columns.Any(column => column.Name.Equals(origin.Target, StringComparison.OrdinalIgnoreCase)),
            nameof(saved.Target)
        );
        TransformFormat.CheckUntouched(
            origin,
            columns.Where(column => !column.IsNumeric).Select(column => column.Name)
        );
        bool IsTime(double time) =>
            saved.Timeline!.AreDates ? time is > EarliestSecond and < LatestSecond : double.IsFinite(time);
        Check(
            saved.Timeline is { } line ? line.Times.Length == rows && line.Times.All(IsTime) : !origin.OnInnovations,
            nameof(saved.Timeline)
        );
        return new Dataset(columns, CheckedLabels(saved.Labels, "row labels"), origin)
        {
            LazyTimeline = saved.Timeline is { } own ? new(new Timeline(own.Column, own.Times, own.AreDates)) : null,
            Weights = saved.Weights,
            Groups = groups,
            Constants = constants,
            Target = target,
        };
    }

    private static SavedColumn Save(Column column, int rows)
    {
        double?[] values = new double?[rows];
        for (int row = 0; row < rows; row++)
        {
            if (!column.IsMissing(row))
                values[row] = column.IsNumeric ? column.Values[row] : column.Codes[row];
        }

        string[]? categories = column.IsNumeric ? null : [.. column.Categories];
        return new(column.Name, SavedNames.ColumnTypes.Save(column.Type), values, categories);
    }

    private static Column Load(SavedColumn saved, int rows)
    {
        string member = $"column {Wording.Quote(saved.Name)}";
        Check(saved.Values.Length == rows, member);
        ColumnType type = SavedNames.ColumnTypes.Load(saved.Type);
        if (type == ColumnType.Numeric)
            return new(saved.Name, Array.ConvertAll(saved.Values, value => value ?? double.NaN), rows);

        IReadOnlyList<string> categories = CheckedLabels(saved.Categories ?? [], member).All;
        bool IsCode(double value) => double.IsInteger(value) && value >= 0 && value < categories.Count;
        Check(saved.Values.All(value => value is null || IsCode(value.Value)), member);
        return new(saved.Name, type, Array.ConvertAll(saved.Values, code => (int)(code ?? MissingCode)), categories);
    }
}
