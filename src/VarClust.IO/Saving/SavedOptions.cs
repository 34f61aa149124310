using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using VarClust.Catalogue;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Automatic;

namespace VarClust.IO.Saving;

/// <summary>
/// A recipe as the Options of a saved file: the method's saved name, and its options under their own names. A file can
/// pick only from the catalogue, so no type is ever made from a name that it holds.
/// </summary>
internal static class SavedOptions
{
    private const string FamilyMember = "Family";
    private const string MethodMember = "Method";
    private const string EarlierMember = "Earlier";

    // Version 0.2.0 had only this level, and did not name it.
    private const GroupLevel UnnamedLevel = GroupLevel.Fine;

    // These families keep some of their options one level down.
    private static readonly Nest[] Nests =
    [
        new(
            ["VarClusTree", "VarClusPartition"],
            "Rule",
            ["MaximumEigenvalue", "MinimumProportion", "ClusterCount"],
            IsKeptEmpty: true
        ),
        new(["Agglomerative"], "Distance", ["Metric", "Power", "NoScale", "Balance"], IsKeptEmpty: false),
    ];

    private static readonly JsonSerializerOptions Json = new()
    {
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    public static JsonObject Save(Recipe recipe)
    {
        JsonObject saved = Save(recipe.Method, recipe.Options);
        if (recipe.Earlier is not null)
            saved[EarlierMember] = Save(recipe.Earlier);
        return saved;
    }

    /// <summary>The method checks the options as it does a cmdlet's, and must find none missing.</summary>
    public static Recipe Load(JsonObject saved)
    {
        MethodEntry method = MethodOf(saved);
        OptionValues values = OptionValues.None;
        foreach (Option option in method.Options)
        {
            JsonNode? parent = NestOf(method, option) is { } nest ? saved[nest.Name] : saved;
            values = values.With(option, parent?[option.Name]?.Deserialize(option.ValueType, Json));
        }

        if (method == AutomaticRecipe.Entry && !values.Has(AutomaticRecipe.LevelOption))
            values = values.With(AutomaticRecipe.LevelOption, UnnamedLevel);

        try
        {
            Recipe recipe = method.Create(values);
            if (!JsonNode.DeepEquals(Save(recipe), Save(method, values)))
                throw Unsound();
            if (saved[EarlierMember] is not JsonObject earlier)
                return recipe;
            return recipe.HasStart && Load(earlier) is VariableRecipe before
                ? recipe with
                {
                    Earlier = before,
                }
                : throw Unsound();
        }
        catch (ClusterException)
        {
            throw Unsound();
        }
    }

    private static JsonObject Save(MethodEntry method, OptionValues values)
    {
        var saved = new JsonObject { [FamilyMember] = method.SavedName };
        if (Family(method.SavedName).Length > 1)
            saved[MethodMember] = method.Name;

        foreach (Option option in method.Options)
        {
            Nest? nest = NestOf(method, option);
            if (nest is not null && (nest.IsKeptEmpty || values.Has(option)))
                saved.TryAdd(nest.Name, new JsonObject());
            if (values.Has(option) && values.All[option.Name] is not UnnamedLevel)
            {
                JsonNode parent = nest is null ? saved : saved[nest.Name]!;
                parent[option.Name] = JsonSerializer.SerializeToNode(values.All[option.Name], option.ValueType, Json);
            }
        }

        return saved;
    }

    private static MethodEntry MethodOf(JsonObject saved)
    {
        MethodEntry[] family = Family((string?)saved[FamilyMember]);
        if (family is [MethodEntry only])
            return only;
        return Array.Find(family, method => method.Name == (string?)saved[MethodMember]) ?? throw Unsound();
    }

    private static MethodEntry[] Family(string? savedName) =>
        [.. MethodCatalogue.All.Where(method => method.SavedName == savedName)];

    private static Nest? NestOf(MethodEntry method, Option option) =>
        Array.Find(Nests, nest => nest.Families.Contains(method.SavedName) && nest.Options.Contains(option.Name));

    private static InvalidDataException Unsound() => new("its Options cannot be right");

    private sealed record Nest(string[] Families, string Name, string[] Options, bool IsKeptEmpty);
}
