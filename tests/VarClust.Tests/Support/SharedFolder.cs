using Xunit.Abstractions;
using Xunit.Sdk;

namespace VarClust.Tests;

/// <summary>Public tables that the project may not ship, in a folder beside the clone.</summary>
internal static class SharedFolder
{
    private static readonly string Root = Tables.InRepository("../shared");
    private static readonly bool Exists = Directory.Exists(Path.Combine(Root, "reference"));

    // build/Invoke-Tests.ps1 counts the tests that are skipped with these words.
    public static string? SkipReason => Exists ? null : "Needs the shared folder.";

    public static string PathOf(string path) =>
        Exists
            ? Path.Combine(Root, path)
            : throw new InvalidOperationException(
                "A test that reads the shared folder needs [SharedFact] or [SharedTheory]."
            );
}

/// <summary>A fact that has the trait Category=Shared, and is skipped without the shared folder.</summary>
[TraitDiscoverer("VarClust.Tests." + nameof(SharedTraitDiscoverer), "VarClust.Tests")]
internal sealed class SharedFactAttribute : FactAttribute, ITraitAttribute
{
    public SharedFactAttribute() => Skip = SharedFolder.SkipReason;
}

/// <summary>A theory that has the trait Category=Shared, and is skipped without the shared folder.</summary>
[TraitDiscoverer("VarClust.Tests." + nameof(SharedTraitDiscoverer), "VarClust.Tests")]
internal sealed class SharedTheoryAttribute : TheoryAttribute, ITraitAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFolder.SkipReason;
}

public sealed class SharedTraitDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) =>
        [new("Category", "Shared")];
}
