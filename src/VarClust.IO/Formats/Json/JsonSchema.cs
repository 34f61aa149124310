using System.Text.Json;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Json;

/// <summary>The columns that a reply lists beside its rows.</summary>
/// <param name="Names">In the order of a row's values.</param>
/// <param name="AreText">Whether each is declared as text.</param>
internal sealed record JsonSchema(string[] Names, bool[] AreText)
{
    public static readonly string[] NameKeys = ["name", "columnName", "field", "text", "label"];

    private static readonly string[] TypeKeys = ["type", "columnType", "dataType"];
    private static readonly string[] TextTypes = ["string", "text", "keyword", "varchar"];

    public static JsonSchema Read(EncodedFile file, JsonPart list)
    {
        using var json = new JsonStream(file);
        json.SkipTo(list.Start);
        List<(string Name, bool IsText)> columns = [];
        while (json.ReadValue() is JsonDocument item)
        {
            using (item)
            {
                JsonElement column = item.RootElement;
                string? name =
                    column.ValueKind == JsonValueKind.Object
                        ? TextOf(column, NameKeys, json)
                        : JsonCells.TextOf(column, json);
                columns.Add(
                    (name ?? "", TextTypes.Contains(TextOf(column, TypeKeys, json), StringComparer.OrdinalIgnoreCase))
                );
            }
        }

        return new([.. columns.Select(column => column.Name)], [.. columns.Select(column => column.IsText)]);
    }

    private static string? TextOf(JsonElement column, string[] keys, JsonStream json)
    {
        if (column.ValueKind != JsonValueKind.Object)
            return null;

        Dictionary<string, JsonElement> members = new(StringComparer.OrdinalIgnoreCase);
        foreach (JsonProperty member in column.EnumerateObject())
            members.TryAdd(JsonCells.KeyOf(member, json), member.Value);
        return keys.Where(members.ContainsKey).Select(key => JsonCells.TextOf(members[key], json)).FirstOrDefault();
    }
}
