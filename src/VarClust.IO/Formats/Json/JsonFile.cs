using System.Text.Json;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;

namespace VarClust.IO.Formats.Json;

/// <summary>
/// Finds the table in a JSON file: its top-level objects, its array, or a table inside its one object.
/// </summary>
internal static class JsonFile
{
    private static readonly string[] SchemaKeys = ["columns", "fields", "cols", "meta", "header", "headers"];
    private static readonly string[] RowKeys = ["rows", "data", "values", "datarows", "records"];

    public static NamedTable Open(EncodedFile file, Work work)
    {
        work.Explain($"Reading {file.Name} as JSON.");
        using var json = new JsonStream(file);
        JsonTokenType first = json.ReadToken();
        if (first == JsonTokenType.StartArray)
            return new JsonTable(file, start: 1, schema: null, work);

        var root = JsonPart.Read(json, "", first, work);
        bool isLines = json.ReadToken() != JsonTokenType.None;
        if (isLines)
            return new JsonTable(file, start: 0, schema: null, work);

        List<Candidate> tables = [.. TablesIn(root)];
        if (tables.MaxBy(table => (table.Schema is not null, table.Rows.Length)) is not { } chosen)
        {
            JsonPart columns = ColumnsIn(root) ?? throw JsonCells.NotATable(file.Name, "has no array of objects");
            return JsonColumns.OfMembers(file, columns, work);
        }

        if (chosen.Schema is null && IsTimeSeries(chosen.Rows))
            return JsonColumns.OfSeries(file, chosen.Rows, work);

        work.Explain($"The rows of {file.Name} are under {Wording.Quote(chosen.Rows.Key)}.");
        if (tables.Count > 1)
            work.Warn(
                $"The rows of {file.Name} are taken from its longest {(chosen.Schema is null ? "array" : "table")}, "
                    + $"{Wording.Quote(chosen.Rows.Key)}, and not from "
                    + $"{Wording.QuotedList(tables.Where(table => table != chosen).Select(table => table.Rows.Key))}. "
                    + "For another, pipe it in from ConvertFrom-Json."
            );
        return new JsonTable(
            file,
            chosen.Rows.Start,
            chosen.Schema is null ? null : JsonSchema.Read(file, chosen.Schema),
            work
        );
    }

    private static IEnumerable<Candidate> TablesIn(JsonPart part)
    {
        if (WithSchema(part) is { } described)
            return [described];
        if (!part.IsArray)
            return part.Parts.SelectMany(TablesIn);

        // Log Analytics and InfluxDB reply with a list of tables.
        Candidate[] listed = [.. part.Parts.SelectMany(TablesIn).Where(table => table.Schema is not null)];
        return listed.Length > 0 || !part.IsArrayOf(JsonTokenType.StartObject) ? listed : [new(part, null)];
    }

    private static Candidate? WithSchema(JsonPart owner)
    {
        JsonPart? schema = owner.Member("schema") is { } own ? own.Member(SchemaKeys) ?? own : owner.Member(SchemaKeys);
        bool NamesColumns(JsonPart item) =>
            item.Kind == JsonTokenType.String || item.Member(JsonSchema.NameKeys) is not null;
        return
            schema is { IsArray: true, Length: > 0 }
            && schema.Parts.TrueForAll(NamesColumns)
            && owner.Member(RowKeys) is { IsArray: true } rows
            && rows.Parts.TrueForAll(row => row.IsNested)
            ? new(rows, schema)
            : null;
    }

    // An object whose members are each a column, as pandas writes by default, or each a row under its label.
    private static JsonPart? ColumnsIn(JsonPart part)
    {
        bool IsColumn(JsonPart member) =>
            member is { IsNested: true, Length: > 1 } && !member.Parts.Exists(cell => cell.IsNested);
        return part is { IsObject: true, Length: > 1 } && part.Parts.TrueForAll(IsColumn)
            ? part
            : part.Parts.Where(member => member.IsObject).Select(ColumnsIn).FirstOrDefault(found => found is not null);
    }

    // Prometheus' reply to a range query.
    private static bool IsTimeSeries(JsonPart rows) =>
        rows.Parts.TrueForAll(item =>
            item.Member("metric") is { IsObject: true } && item.Member("values") is { IsArray: true }
        );

    private sealed record Candidate(JsonPart Rows, JsonPart? Schema);
}
