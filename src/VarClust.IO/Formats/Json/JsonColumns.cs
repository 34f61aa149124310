using System.Text.Json;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Json;

/// <summary>
/// A table that JSON gives a column at a time, with a label or a place for each value. It is held whole.
/// </summary>
internal sealed class JsonColumns : NamedTable
{
    // A boxed value, and its entry in a row.
    private const double BytesPerCell = 40;

    private readonly OrderedDictionary<object, List<object?>> _rows = [];
    private double _cellsCheckedFor;

    private JsonColumns(string fileName, string labelName, Work work)
        : base(fileName, work) => Names.Add(labelName);

    public override string PlaceWord => "row";

    /// <summary>From an object with a member for each column, or, if those are numbered, for each row.</summary>
    public static JsonColumns OfMembers(EncodedFile file, JsonPart owner, Work work)
    {
        var table = new JsonColumns(file.Name, "", work);
        bool areRows = AreRows(owner);
        Dictionary<string, int> columnOf = [];
        using var json = new JsonStream(file);
        json.SkipTo(owner.Start);
        while (json.ReadToken() == JsonTokenType.PropertyName)
        {
            string outer = json.Key;
            using JsonDocument member = json.ReadValue()!;
            int own = areRows ? 0 : table.AddColumn(outer);
            foreach ((string inner, JsonElement value) in ItemsOf(member.RootElement, json))
            {
                if (areRows && !columnOf.ContainsKey(inner))
                    columnOf[inner] = table.AddColumn(inner);
                table.Set(areRows ? outer : inner, areRows ? columnOf[inner] : own, JsonCells.Of(value, json));
            }
        }

        return table;
    }

    /// <summary>From Prometheus' list of series: a row for each time, and a column for each series.</summary>
    public static JsonColumns OfSeries(EncodedFile file, JsonPart list, Work work)
    {
        var table = new JsonColumns(file.Name, "time", work);
        List<(string Key, string Value)[]> labels = [];
        using var json = new JsonStream(file);
        json.SkipTo(list.Start);
        while (json.ReadValue() is JsonDocument item)
        {
            using (item)
                labels.Add(table.AddSeries(item.RootElement, json));
        }

        // Only the labels that tell the series apart go into their names.
        HashSet<(string, string)> shared =
        [
            .. labels
                .SelectMany(own => own.Distinct())
                .CountBy(label => label)
                .Where(label => label.Value == labels.Count)
                .Select(label => label.Key),
        ];
        foreach ((int series, (string Key, string Value)[] own) in labels.Index())
        {
            string metric = Array.Find(own, label => label.Key == "__name__").Value ?? "";
            string[] others =
            [
                .. own.Where(label => label.Key != "__name__" && !shared.Contains(label))
                    .Select(label => $"{label.Key}={label.Value}"),
            ];
            table.Names[series + 1] = others.Length == 0 ? metric : $"{metric}{{{string.Join(',', others)}}}";
        }

        return table;
    }

    protected override IEnumerable<ValueRow> Rows()
    {
        IEnumerable<List<object?>> rows = _rows.Values;
        if (_rows.Keys.All(label => label is DateTime))
            rows = rows.OrderBy(row => (DateTime)row[0]!);
        return rows.Select((cells, row) => new ValueRow(row + 1, [.. cells]));
    }

    // A column has values of one kind, and its labels are often numbers; a row need not.
    private static bool AreRows(JsonPart owner)
    {
        static bool IsNumbered(JsonPart part) =>
            part.IsArray || part.Parts.TrueForAll(member => CellText.IsNumber(member.Key));
        static bool IsMixed(JsonPart part) =>
            part.Parts.Exists(cell => cell.Kind == JsonTokenType.Number)
            && part.Parts.Exists(cell => cell.Kind == JsonTokenType.String);
        JsonPart first = owner.Parts[0];
        return !IsNumbered(first)
            && (IsNumbered(owner) || owner.Parts.TrueForAll(IsMixed) || owner.Length > first.Length);
    }

    private static IEnumerable<(string Label, JsonElement Value)> ItemsOf(JsonElement member, JsonStream json) =>
        member.ValueKind switch
        {
            JsonValueKind.Object => member.EnumerateObject().Select(item => (JsonCells.KeyOf(item, json), item.Value)),
            JsonValueKind.Array => member.EnumerateArray().Select((value, row) => ($"{row + 1}", value)),
            _ => throw JsonCells.NotATable(json.FileName, $"has a single value among its columns, on line {json.Line}"),
        };

    private (string Key, string Value)[] AddSeries(JsonElement series, JsonStream json)
    {
        ClusterException Unsound() =>
            JsonCells.NotATable(FileName, $"has a series without times and values, on line {json.Line}");
        if (
            series.ValueKind != JsonValueKind.Object
            || !series.TryGetProperty("metric"u8, out JsonElement metric)
            || !series.TryGetProperty("values"u8, out JsonElement values)
        )
            throw Unsound();

        int column = AddColumn("");
        foreach ((_, JsonElement pair) in ItemsOf(values, json))
        {
            if (
                pair.ValueKind != JsonValueKind.Array
                || pair.GetArrayLength() != 2
                || pair[0].ValueKind != JsonValueKind.Number
                || Math.Abs(pair[0].GetDouble()) > uint.MaxValue
            )
                throw Unsound();
            string text = JsonCells.TextOf(pair[1], json);
            Set(
                DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * pair[0].GetDouble())),
                column,
                ParseNumber(text) is { } number and not double.NaN ? number : text
            );
        }

        return [.. ItemsOf(metric, json).Select(label => (label.Label, JsonCells.TextOf(label.Value, json)))];
    }

    private int AddColumn(string name)
    {
        Names.Add(name);
        return Names.Count - 1;
    }

    private void Set(object label, int column, object? value)
    {
        Work.Check();
        if (!_rows.TryGetValue(label, out List<object?>? cells))
            _rows[label] = cells = [label];
        if ((double)_rows.Count * Names.Count is var cellCount && cellCount > _cellsCheckedFor)
        {
            _cellsCheckedFor = 2 * cellCount;
            MemoryBudget.Require(
                BytesPerCell * cellCount,
                $"Reading {FileName}",
                "Export it with one object for each row, or as CSV."
            );
        }

        while (cells.Count <= column)
            cells.Add(null);
        cells[column] = value;
    }
}
