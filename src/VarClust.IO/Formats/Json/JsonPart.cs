using System.Text.Json;

namespace VarClust.IO.Formats.Json;

/// <summary>The outline of a JSON value: enough to tell where a table lies in it, without its rows.</summary>
/// <param name="Key">Its key in the object that holds it.</param>
/// <param name="Kind">Its first token.</param>
/// <param name="Start">How many tokens of the file lead up to its first item or member.</param>
internal sealed record JsonPart(string Key, JsonTokenType Kind, long Start)
{
    // A reply has few members and few tables. Of anything longer, the first parts speak for the rest.
    private const int MostItems = 8;
    private const int MostMembers = 256;

    /// <summary>The number of its items or members.</summary>
    public long Length { get; private set; }

    /// <summary>The first of those.</summary>
    public List<JsonPart> Parts { get; } = [];

    public bool IsArray => Kind == JsonTokenType.StartArray;

    public bool IsObject => Kind == JsonTokenType.StartObject;

    public bool IsNested => IsArray || IsObject;

    /// <summary>Reads the value whose first token has just been read.</summary>
    public static JsonPart Read(JsonStream json, string key, JsonTokenType kind, Work work)
    {
        var part = new JsonPart(key, kind, json.TokensRead);
        while (
            part.IsNested
            && json.ReadToken()
                is not (JsonTokenType.EndArray or JsonTokenType.EndObject or JsonTokenType.None)
                    and var token
        )
        {
            work.Check();
            if (token == JsonTokenType.PropertyName)
                continue;

            part.Length++;
            if (part.Parts.Count < (part.IsArray ? MostItems : MostMembers))
                part.Parts.Add(Read(json, part.IsObject ? json.Key : key, token, work));
            else
                json.Skip(token);
        }

        return part;
    }

    /// <summary>The first member with one of these keys, in any case.</summary>
    public JsonPart? Member(params string[] keys) =>
        IsObject ? Parts.Find(part => keys.Contains(part.Key, StringComparer.OrdinalIgnoreCase)) : null;

    public bool IsArrayOf(JsonTokenType kind) => IsArray && Parts.Exists(item => item.Kind == kind);
}
