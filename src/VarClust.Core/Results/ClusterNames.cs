namespace VarClust.Results;

/// <summary>The names that a user gives clusters. They become columns, so they must differ in any case.</summary>
internal static class ClusterNames
{
    /// <summary>The column that holds a row's cluster by name, beside its number.</summary>
    public const string Column = "ClusterName";

    /// <summary>PowerShell allows no property of these names.</summary>
    public static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    /// <summary>Such as Cluster1.</summary>
    public static string Default(int index) => string.Create(CultureInfo.InvariantCulture, $"Cluster{index + 1}");

    /// <summary>Why these cannot be the names, where null is a cluster without one; or null if they can.</summary>
    public static string? Objection(string?[] names, ClusterKind kind)
    {
        if (
            Array.Find(names, name => name is not null && (name.Trim().Length == 0 || name.Any(char.IsControl))) is
            { } bad
        )
            return $"{Wording.Quote(bad)} is blank or has a control character, such as a line break";

        string[] all = [.. names.Select((name, index) => name ?? Default(index))];
        if (
            all.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(at => at.Value > 1).Key is
            { } twice
        )
            return $"two clusters would be called {Wording.Quote(twice)}";

        // A row of scores starts with its Id.
        string? taken = all.Intersect(Reserved.Append("Id"), StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        return kind == ClusterKind.Variable && taken is not null
            ? $"a column of scores cannot be called {Wording.Quote(taken)}"
            : null;
    }
}
