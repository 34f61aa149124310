using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Saving;

/// <summary>The Saved types as JSON, both ways, and the header that every kind of result starts with.</summary>
internal static class ResultJson
{
    public const string FormatName = "VarClust";
    public const int FormatVersion = 1;

    private const int BytesToDetectEncoding = 512;

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,

        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Describe } },
    };

    public static void Write(Stream stream, object saved, Work work) =>
        JsonSerializer.SerializeAsync(stream, saved, saved.GetType(), Options, work.Token).GetAwaiter().GetResult();

    public static string ToText(object saved) => JsonSerializer.Serialize(saved, saved.GetType(), Options);

    public static T Parse<T>(byte[] json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static T Parse<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    /// <summary>
    /// Checks a file's header, and gives its Type and its content as UTF-8 in the current format. Loaders see nothing
    /// else, so an older version is to be migrated here.
    /// </summary>
    public static (string? Type, byte[] Json) Open(byte[] file, string name)
    {
        byte[] json = ToUtf8(file);
        SavedHeader header = ReadHeader(json, name);
        CheckVersion(header.FormatVersion.GetInt32(), name);
        if (header.Type.ValueKind == JsonValueKind.Undefined)
            throw new JsonException();

        return (header.Type.ValueKind == JsonValueKind.String ? header.Type.GetString() : null, json);
    }

    /// <summary>Reports whatever goes wrong in loading as damage to the file.</summary>
    public static T Guarded<T>(string name, Func<T> load)
    {
        try
        {
            return load();
        }
        catch (Exception error)
            when (error is not (ClusterException or OperationCanceledException or OutOfMemoryException))
        {
            string cause = error switch
            {
                InvalidDataException => error.Message,
                JsonException { Path: { Length: > 1 } path } => $"it cannot be read at {Wording.Shorten(path, 60)}",
                _ => "a part is missing or has the wrong form",
            };
            throw ClusterException.BadData(
                "DamagedResultFile",
                $"{name} is damaged: {cause}. Restore it from a copy, or export the result again.",
                name
            );
        }
    }

    // A constructor's parameter must be in the file unless it may be null, since nulls are not written.
    private static void Describe(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties)
            property.IsRequired = property.AssociatedParameter is { IsNullable: false, IsMemberInitializer: false };
    }

    private static byte[] ToUtf8(byte[] file)
    {
        ReadOnlySpan<byte> start = file.AsSpan(0, Math.Min(BytesToDetectEncoding, file.Length));
        return TextEncodings.Detect(start) is ({ } encoding, int markLength)
            ? Encoding.Convert(encoding, Encoding.UTF8, file, markLength, file.Length - markLength)
            : file;
    }

    private static SavedHeader ReadHeader(byte[] json, string name)
    {
        bool isObject = json.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("{"u8);
        SavedHeader? header = isObject ? JsonSerializer.Deserialize<SavedHeader>(json) : null;
        if (header?.Format.ValueKind == JsonValueKind.String && header.Format.GetString() == FormatName)
            return header;

        throw ClusterException.BadData(
            "NotAResultFile",
            $"{name} is not a saved VarClust result. "
                + "Import-ClusterResult reads the .json files of Export-ClusterResult.",
            name
        );
    }

    private static void CheckVersion(int version, string name)
    {
        Soundness.Check(version >= 1, nameof(SavedHeader.FormatVersion));
        if (version > FormatVersion)
        {
            throw ClusterException.BadData(
                "NewerFormat",
                $"{name} has format version {version}, and this VarClust reads up to {FormatVersion}. "
                    + "Update the module.",
                name
            );
        }
    }

    // Read loosely, since the file may be anyone's.
    private sealed record SavedHeader(JsonElement Format, JsonElement FormatVersion, JsonElement Type);
}
