using VarClust.Catalogue;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables.Homogeneity;

namespace VarClust.Tests;

/// <summary>
/// Every method of the catalogue that is fitted to a table: with its defaults, and with each other choice of each
/// option. A new method, or a new choice, is in all the common checks as soon as it is in the catalogue.
/// </summary>
public static class EveryMethod
{
    private const int RowCount = 60;
    private const int VariableCount = 10;

    // What a method cannot run without, and what keeps it quick.
    private static readonly OptionValues Basics = OptionValues
        .None.With(CommonOptions.ClusterCount, 4)
        .With(CommonOptions.StartCount, 2)
        .With(CommonOptions.Seed, 1)
        .With(AboveClustersRecipe.LeavesOption, new[] { 0, 1, 2, 3, 4, 0, 1, 2, 3, 4 });

    // Options that are numbers have no list of choices.
    private static readonly Dictionary<string, object> NumbersToTry = new()
    {
        ["MinimumProportion"] = 0.6,
        ["MinimumCorrelation"] = 0.6,
        ["MinimumSize"] = 5,
    };

    private static readonly OrderedDictionary<string, Recipe> Recipes = new(Entries.SelectMany(Variants));

    /// <summary>Such as "RowTree Agglomerative" and "RowTree Agglomerative -Metric Gower".</summary>
    public static TheoryData<string> Names => [.. Recipes.Keys];

    /// <summary>The methods with their default options.</summary>
    public static TheoryData<string> Defaults => [.. Entries.Select(NameOf)];

    /// <summary>A mixed table with gaps, a category seen once, and a number that differs in one row only.</summary>
    internal static Dataset Table =>
        Tables.Of([
            .. Tables.Mixed(new Random(5), RowCount, VariableCount - 2, missing: 0.03).Columns,
            Tables.Categories("rare", [.. Enumerable.Range(0, RowCount).Select(row => row == 3 ? 1 : 0)]),
            Tables.Numbers("spike", [.. Enumerable.Range(0, RowCount).Select(row => row == 9 ? 1.0 : 0)]),
        ]);

    internal static Dataset Numbers => Tables.Planted(new Random(6), RowCount, VariableCount, 3);

    private static IEnumerable<MethodEntry> Entries =>
        MethodCatalogue.All.Where(method => method.Makes != Product.ConsensusTree);

    internal static IEnumerable<string> AllNames => Recipes.Keys;

    internal static Recipe RecipeOf(string name) => Recipes[name];

    /// <summary>Fitted to the most awkward table that it takes, and in which a tree has something to cut.</summary>
    internal static ClusterResult Fit(string name)
    {
        foreach (Dataset table in new[] { Table, NumbersWithSpike(), Indicators(), Segments() })
        {
            ClusterResult? result = null;
            Refusal(() => result = RecipeOf(name).Fit(table, new Work()));
            if (result is Partition or ClusterTree { LeafCount: >= 3 })
                return result;
        }

        throw new InvalidOperationException($"{name} takes none of the tables.");
    }

    internal static ClusterException? Refusal(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (ClusterException error)
        {
            return error;
        }
    }

    private static string NameOf(MethodEntry method) => $"{method.Makes} {method.Name}";

    private static IEnumerable<KeyValuePair<string, Recipe>> Variants(MethodEntry method)
    {
        var basics = new OptionValues(
            Basics.All.Where(given => method.Options.Any(option => option.Name == given.Key))
        );
        Recipe standard = method.Create(basics);
        yield return new(NameOf(method), standard);

        foreach (Option option in method.Options)
        {
            IEnumerable<object> choices = NumbersToTry.TryGetValue(option.Name, out object? number)
                ? [number]
                : option.Choices;
            foreach (object choice in choices)
            {
                Recipe variant = method.Create(basics.With(option, choice));
                if (variant != standard)
                    yield return new($"{NameOf(method)} -{option.Name} {choice}", variant);
            }
        }
    }

    private static Dataset NumbersWithSpike() => Tables.Of([.. Numbers.Columns.SkipLast(1), Table.Columns[^1]]);

    internal static Dataset Indicators() =>
        Tables.OfNumbers(
            Numbers
                .Columns.Select(column => column.Values.ToArray().Select(value => value > -0.8 ? 1.0 : 0).ToArray())
                .Append([.. Enumerable.Range(0, RowCount).Select(row => row == 0 ? 0.0 : 1)])
        );

    private static Dataset Segments() =>
        Tables.Of(
            Table.Columns.Select(
                (column, j) =>
                    j >= 3
                        ? column
                        : Tables.Numbers(
                            column.Name,
                            [.. new Random(j).Normals(RowCount).Select((noise, row) => noise + (row % 4 == j ? 20 : 0))]
                        )
            )
        );
}
