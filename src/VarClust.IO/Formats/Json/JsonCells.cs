using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;

namespace VarClust.IO.Formats.Json;

/// <summary>Turns JSON values into typed cells.</summary>
internal static partial class JsonCells
{
    private const long EarliestMilliseconds = -62_135_596_800_000;

    public static ClusterException NotATable(string name, string cause) =>
        ClusterException.BadData(
            "JsonNotATable",
            $"{name} is JSON, but {cause}. A table needs one object for each row, as in [{{\"a\": 1, \"b\": 2}}]. "
                + "Export it so (in pandas, to_json(orient='records')), or as CSV.",
            name
        );

    public static string KeyOf(JsonProperty member, JsonStream json) => Decoded(member, static own => own.Name, json);

    public static string TextOf(JsonElement value, JsonStream json) =>
        Decoded(value, static own => own.ToString(), json);

    public static object? Of(JsonElement value, JsonStream json)
    {
        if (JsonMarshal.GetRawUtf8Value(value).Length > ReadLimits.FieldLength)
            throw ReadLimits.FieldTooLong(json.FileName, json.Line);

        return value.ValueKind switch
        {
            JsonValueKind.Number => NamedTable.ParseNumber(value.GetRawText()),
            JsonValueKind.String => DateOrText(TextOf(value, json)),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Null => null,
            _ => new NestedValue(TextOf(value, json)),
        };
    }

    /// <summary>
    /// The one value behind the object that ConvertTo-Json makes of a TimeSpan or a DateTime; else itself.
    /// </summary>
    public static JsonElement Unwrapped(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return value;
        if (value.TryGetProperty("Ticks"u8, out _) && value.TryGetProperty("TotalSeconds"u8, out JsonElement seconds))
            return seconds;
        return value.TryGetProperty("DateTime"u8, out _) && value.TryGetProperty("value"u8, out JsonElement date)
            ? date
            : value;
    }

    // Windows PowerShell writes a date as milliseconds since 1970.
    private static object DateOrText(string text) =>
        text.StartsWith('/') && MicrosoftDate().Match(text) is { Success: true } date
            ? DateTime.UnixEpoch.AddMilliseconds(
                Math.Max(EarliestMilliseconds, long.Parse(date.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            )
            : text;

    private static string Decoded<T>(T value, Func<T, string> decode, JsonStream json)
    {
        try
        {
            return decode(value);
        }
        catch (InvalidOperationException)
        {
            throw json.NotUnicode();
        }
    }

    [GeneratedRegex(@"^/Date\((-?[0-9]{1,14})(?:[+-][0-9]{4})?\)/$")]
    private static partial Regex MicrosoftDate();
}
