using VarClust.Reading.Cells;
using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping.Sources;

/// <summary>Where a Dataset came from. <paramref name="KeptRows"/> is null when no row was dropped.</summary>
internal sealed record DatasetSource(ITable Table, DataOptions Options, int[]? KeptRows) : IDatasetSource
{
    /// <summary>The transform that the values have been through already, as those of a loaded Dataset have.</summary>
    public TableTransform? Applied { get; init; }

    /// <summary>The user's own cells; null for a loaded Dataset.</summary>
    public RawTable? Cells => Table as RawTable;

    /// <summary>The texts to read as missing. A marker such as 99 says nothing about a rank of 99.</summary>
    public string[] Markers(IEnumerable<string> missingValues) =>
        Applied is null ? [.. missingValues] : [.. missingValues.Where(text => !text.Any(char.IsAsciiDigit))];

    /// <summary>The Dataset's own source, or for one that was loaded its typed columns in their roles.</summary>
    public static DatasetSource Of(Dataset data)
    {
        if (data.Source is DatasetSource own)
            return own;

        var table = new LoadedTable(data);
        var options = new DataOptions
        {
            IdColumn = table.ColumnNames[LoadedTable.LabelIndex],
            WeightColumn = data.Frequencies is null ? table.Weights?.Name : null,
            FrequencyColumn = data.Frequencies is null ? null : table.Weights?.Name,
            GroupColumn = data.Groups?.Name,
            Target = data.Target?.Name,
            MissingValue = [.. data.Origin.MissingValues],
            KeepValue = [.. data.Origin.KeptValues],
            Transform = data.Origin.IgnoresTime ? ColumnTransform.None : null,
            MissingAction = data.Origin.MissingAction,
        };
        return new(table, options, null) { Applied = data.Origin.Transform };
    }
}
