using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using VarClust.IO.Reading;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Results;
using VarClust.Validation.Consensus;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.IO.Saving;

/// <summary>Results as JSON, both ways.</summary>
internal static class ResultJson
{
    public const string FormatName = "VarClust";
    public const int FormatVersion = 1;

    // A file can pick only from this list: no type is ever made from a name that it holds.
    private static readonly JsonDerivedType[] Families =
    [
        new(typeof(HomogeneityRecipe), "Homogeneity"),
        new(typeof(AboveClustersRecipe), "AboveClusters"),
        new(typeof(InformationRecipe), "MutualInformation"),
        new(typeof(GaussianRecipe), "Gaussian"),
        new(typeof(CorrelationRecipe), "Correlation"),
        new(typeof(VarClusTreeRecipe), "VarClusTree"),
        new(typeof(VarClusPartitionRecipe), "VarClusPartition"),
        new(typeof(VariableKMeansRecipe), "VariableKMeans"),
        new(typeof(DivisiveRecipe), "Divisive"),
        new(typeof(AgglomerativeRecipe), "Agglomerative"),
        new(typeof(RowKMeansRecipe), "RowKMeans"),
        new(typeof(ConsensusRecipe), "Consensus"),
    ];

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        AllowOutOfOrderMetadataProperties = true,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Describe } },
    };

    public static void Write(Stream stream, ClusterResult result, bool includeData, Work work) =>
        JsonSerializer
            .SerializeAsync(stream, ResultSaver.Save(result, includeData, work), Options, work.Token)
            .GetAwaiter()
            .GetResult();

    public static ClusterResult Read(string path, Work work) => InputFile.Read(path, work, file =>
        {
            MemoryBudget.Require(4.0 * file.Length, $"Loading {file.Name}", "Give the process more memory.");
            var json = new MemoryStream();
            using (Stream content = file.Open())
                content.CopyTo(json);
            return Read(json.ToArray(), file.Name, work);
        });

    public static ClusterResult Read(byte[] json, string name, Work work) => Guarded(name, () =>
        {
            if (TextEncodings.Detect(json.AsSpan(0, Math.Min(512, json.Length))) is ({ } encoding, int markLength))
                json = System.Text.Encoding.Convert(
                    encoding,
                    System.Text.Encoding.UTF8,
                    json,
                    markLength,
                    json.Length - markLength
                );
            CheckFormat(json, name);
            return new ResultLoader(JsonSerializer.Deserialize<SavedResult>(json, Options)!, work).Load();
        });

    /// <summary>A result with its rows, a Dataset or a matrix, as one text that survives remoting.</summary>
    public static string ToText(object value, Work work) =>
        value switch
        {
            ClusterResult result => JsonSerializer.Serialize(
                ResultSaver.Save(result, includeData: true, work),
                Options
            ),
            Dataset data => JsonSerializer.Serialize(SavedData.Save(data), Options),
            _ => JsonSerializer.Serialize(SavedData.Save((ProximityMatrix)value), Options),
        };

    public static object FromText(string text, Type type, Work work) =>
        Guarded<object>($"The serialized {type.Name}", () => type == typeof(Dataset)
                ? SavedData.Load(JsonSerializer.Deserialize<SavedTable>(text, Options)!)
            : type == typeof(ProximityMatrix) ? SavedData.Load(JsonSerializer.Deserialize<SavedMatrix>(text, Options)!)
            : Read(System.Text.Encoding.UTF8.GetBytes(text), $"The serialized {type.Name}", work));

    // A constructor's parameter must be in the file unless it may be null, since nulls are not written.
    private static void Describe(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties)
            property.IsRequired = property.AssociatedParameter is { IsNullable: false, IsMemberInitializer: false };
        if (type.Type != typeof(Recipe))
            return;

        type.PolymorphismOptions = new() { TypeDiscriminatorPropertyName = "Family" };
        foreach (JsonDerivedType family in Families)
            type.PolymorphismOptions.DerivedTypes.Add(family);
    }

    private static void CheckFormat(byte[] json, string name)
    {
        Header? header = json.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("{"u8)
            ? JsonSerializer.Deserialize<Header>(json)
            : null;
        if (header?.Format.ValueKind != JsonValueKind.String || header.Format.GetString() != FormatName)
            throw ClusterException.BadData(
                "NotAResultFile",
                $"{name} is not a saved VarClust result. Import-ClusterResult reads the .json files of Export-ClusterResult.",
                name
            );

        int version = header.FormatVersion.GetInt32();
        if (version > FormatVersion)
            throw ClusterException.BadData(
                "NewerFormat",
                $"{name} has format version {version}, and this VarClust reads up to {FormatVersion}. Update the module.",
                name
            );
        SavedData.Check(version >= 1, nameof(SavedResult.FormatVersion));
    }

    private static T Guarded<T>(string name, Func<T> load)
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

    private sealed record Header(JsonElement Format, JsonElement FormatVersion);
}
