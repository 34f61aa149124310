using VarClust.Options;

namespace VarClust.Results;

/// <summary>What a method makes. Each cmdlet that fits a method offers those of one or two of these.</summary>
internal enum Product
{
    VariableTree,
    TreeAboveClusters,
    VariablePartition,
    RowTree,
    RuleTree,
    RowPartition,
    ConsensusTree,
}

/// <summary>What a method takes besides a table of numbers, with its default options.</summary>
[Flags]
internal enum Accepts
{
    NumbersOnly = 0,
    Weights = 1,
    Categories = 2,
    Matrix = 4,

    /// <summary>A group column, or several matrices, which make one result.</summary>
    Groups = 8,
}

/// <summary>What a method declares to the catalogue.</summary>
internal sealed class MethodEntry
{
    /// <summary>The value of -Method.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// Its family in a saved file, which never changes. Methods that share one are told apart by name.
    /// </summary>
    public required string SavedName { get; init; }

    public required Product Makes { get; init; }

    public required Accepts Accepts { get; init; }

    public required IndexSet Indices { get; init; }

    public required IReadOnlyList<Option> Options { get; init; }

    /// <summary>
    /// For a method whose answer is the same in every run. Any other draws a seed when none is given.
    /// </summary>
    public int? DefaultSeed { get; init; }

    /// <summary>Fills in the defaults, and checks what concerns several options at once.</summary>
    public required Func<OptionValues, Recipe> Factory { private get; init; }

    public bool Takes(Accepts input) => Accepts.HasFlag(input);

    public bool Takes(Option option) => Options.Contains(option);

    /// <summary>An option that the method does not have is an error, and is never ignored.</summary>
    public void Check(OptionValues values)
    {
        foreach ((string name, object value) in values.All)
        {
            Option option = Options.FirstOrDefault(option => option.Name == name)
                ?? throw ClusterException.NotApplicable(name, $"-Method {Name}");
            option.Check(value, Name);
        }
    }

    public Recipe Create(OptionValues values)
    {
        Check(values);
        return Factory(values);
    }
}
