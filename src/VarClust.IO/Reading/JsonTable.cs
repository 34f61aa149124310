using System.Runtime.InteropServices;
using System.Text.Json;

namespace VarClust.IO.Reading;

/// <summary>JSON or JSON Lines with an object for each row. Every key that any row has is a column.</summary>
internal sealed class JsonTable : NamedTable
{
    private const int RowsExamined = 1000;
    private const int FewestNumericKeys = 2;

    private readonly EncodedFile _file;
    private readonly long _tokensBeforeRows;
    private readonly Dictionary<(string Key, int Repeat), int> _columnOf = [];
    private readonly bool _opensObjects;

    public JsonTable(EncodedFile file, Work work)
        : base(file.Name, work)
    {
        _file = file;
        work.Explain($"Reading {file.Name} as JSON.");
        _tokensBeforeRows = JsonRowFinder.TokensBeforeRows(file, work);
        if (CountNumericKeys() < FewestNumericKeys)
        {
            // The measurements are further in, if anywhere, as in {"Features": {...}, "Label": "a"}.
            _opensObjects = true;
            _columnOf.Clear();
            Names.Clear();
            CountNumericKeys();
        }

        if (Names.Count == 0)
            throw TableReader.Empty(file.Name);
    }

    public override string PlaceWord => "row";

    protected override IEnumerable<ValueRow> Rows()
    {
        using var json = new JsonStream(_file);
        for (long token = 0; token < _tokensBeforeRows; token++)
            json.ReadToken();

        int place = 0;
        while (json.ReadValue() is JsonDocument row)
        {
            place++;
            using (row)
                yield return new(place, CellsOf(row.RootElement, place, json));
        }

        // What follows the rows must be sound too, and must not be more rows.
        for (JsonTokenType token = json.ReadToken(); token != JsonTokenType.None; token = json.ReadToken())
        {
            if (json.Depth == 0 && token != JsonTokenType.EndObject)
                throw JsonRowFinder.NotATable(FileName, $"goes on after its array, on line {json.Line}");
        }
    }

    // Also learns the names of the first rows.
    private int CountNumericKeys()
    {
        var numeric = new HashSet<int>();
        foreach ((_, object?[] cells) in Rows().Take(RowsExamined))
        {
            Work.Check();
            numeric.UnionWith(Enumerable.Range(0, cells.Length).Where(column => cells[column] is long or double));
        }

        return numeric.Count;
    }

    private object?[] CellsOf(JsonElement row, int place, JsonStream json)
    {
        if (row.ValueKind != JsonValueKind.Object)
            throw JsonRowFinder.NotATable(FileName, $"its item {place} is not an object");

        var cells = new List<object?>(Names.Count);
        try
        {
            AddMembers(row, "", cells, json);
        }
        catch (InvalidOperationException)
        {
            throw json.NotUnicode();
        }

        return [.. cells];
    }

    private void AddMembers(JsonElement owner, string prefix, List<object?> cells, JsonStream json)
    {
        foreach (JsonProperty member in owner.EnumerateObject())
        {
            string key = prefix + member.Name;
            if (key.Length > ReadLimits.FieldLength)
                throw ReadLimits.FieldTooLong(FileName, json.Line);
            if (_opensObjects && member.Value.ValueKind == JsonValueKind.Object)
            {
                AddMembers(member.Value, key + ".", cells, json);
                continue;
            }

            if (JsonMarshal.GetRawUtf8Value(member.Value).Length > ReadLimits.FieldLength)
                throw ReadLimits.FieldTooLong(FileName, json.Line);
            cells[FreeColumn(key, cells)] = CellOf(member.Value);
        }
    }

    // A key that repeats within an object is a column of its own, as a repeated name in a header is.
    private int FreeColumn(string key, List<object?> cells)
    {
        for (int repeat = 0; ; repeat++)
        {
            Work.Check();
            if (!_columnOf.TryGetValue((key, repeat), out int column))
            {
                column = Names.Count;
                _columnOf.Add((key, repeat), column);
                Names.Add(key);
            }

            while (cells.Count <= column)
                cells.Add(null);
            if (cells[column] is null)
                return column;
        }
    }

    private static object? CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => ParseNumber(value.GetRawText()),
            JsonValueKind.String => value.GetString(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Null => null,
            _ => new NestedValue(value.GetRawText()),
        };
}
