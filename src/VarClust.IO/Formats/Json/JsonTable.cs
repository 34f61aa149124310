using System.Runtime.InteropServices;
using System.Text.Json;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Json;

/// <summary>
/// Rows that are objects, or lists beside a schema. Every key that any row has is a column, and a nested object's keys
/// are joined to its own with a dot.
/// </summary>
internal sealed class JsonTable : NamedTable
{
    private const int RowsExamined = 1000;

    private readonly EncodedFile _file;
    private readonly long _start;
    private readonly JsonSchema? _schema;
    private readonly Dictionary<(string Key, int Repeat), int> _columnOf = [];

    // How often each key has come in the current row.
    private readonly Dictionary<string, int> _repeats = [];

    /// <param name="file">The file.</param>
    /// <param name="start">How many tokens come before the first row.</param>
    /// <param name="schema">The columns, if the file lists them.</param>
    /// <param name="work">Can stop it.</param>
    public JsonTable(EncodedFile file, long start, JsonSchema? schema, Work work)
        : base(file.Name, work)
    {
        _file = file;
        _start = start;
        _schema = schema;
        foreach (string name in schema?.Names ?? [])
            ColumnOf(name);

        // The first rows give the names.
        foreach (ValueRow _ in Rows().Take(RowsExamined))
            work.Check();
        if (Names.Count == 0)
            throw RawTable.EmptyFile(file.Name);
    }

    public override string PlaceWord => "row";

    protected override bool IsNominal(int column) => column < _schema?.AreText.Length && _schema.AreText[column];

    protected override IEnumerable<ValueRow> Rows()
    {
        using var json = new JsonStream(_file);
        json.SkipTo(_start);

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
                throw JsonCells.NotATable(FileName, $"goes on after its array, on line {json.Line}");
        }
    }

    private object?[] CellsOf(JsonElement row, int place, JsonStream json)
    {
        _repeats.Clear();
        var cells = new List<object?>(Names.Count);
        if (row.ValueKind == JsonValueKind.Object)
        {
            AddMembers(row, "", cells, json);
        }
        else if (row.ValueKind == JsonValueKind.Array && _schema is { Names: var names })
        {
            if (row.GetArrayLength() > names.Length)
                throw JsonCells.NotATable(
                    FileName,
                    $"its row {place} has more values than its {Wording.Count(names.Length, "column")}"
                );
            foreach ((string name, JsonElement value) in names.Zip(row.EnumerateArray()))
                Add(name, value, cells, json);
        }
        else
        {
            throw JsonCells.NotATable(FileName, $"its item {place} is not an object");
        }

        return [.. cells];
    }

    private void AddMembers(JsonElement owner, string prefix, List<object?> cells, JsonStream json)
    {
        foreach (JsonProperty member in owner.EnumerateObject())
            Add(prefix + JsonCells.KeyOf(member, json), member.Value, cells, json);
    }

    private void Add(string key, JsonElement value, List<object?> cells, JsonStream json)
    {
        if (key.Length > ReadLimits.FieldLength)
            throw ReadLimits.FieldTooLong(FileName, json.Line);

        value = JsonCells.Unwrapped(value);
        if (value.ValueKind == JsonValueKind.Object)
        {
            AddMembers(value, key + ".", cells, json);
            return;
        }

        int column = ColumnOf(key);
        while (cells.Count <= column)
            cells.Add(null);
        cells[column] = JsonCells.Of(value, json);
    }

    // A key that repeats within an object is a column of its own, as a repeated name in a header is.
    private int ColumnOf(string key)
    {
        int repeat = CollectionsMarshal.GetValueRefOrAddDefault(_repeats, key, out _)++;
        if (_columnOf.TryAdd((key, repeat), Names.Count))
            Names.Add(key);
        return _columnOf[(key, repeat)];
    }
}
