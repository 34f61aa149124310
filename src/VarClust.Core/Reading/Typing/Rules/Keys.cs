using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Whole numbers are keys, and no quantities, if they differ in every row under a key's name.</summary>
internal static class Keys
{
    // In CUSTOMERID no case marks the end of the word, and LIPID ends the same way.
    private static readonly string[] KeyedThings =
    [
        "account",
        "case",
        "client",
        "customer",
        "employee",
        "item",
        "member",
        "order",
        "patient",
        "person",
        "product",
        "record",
        "respondent",
        "row",
        "sample",
        "session",
        "student",
        "subject",
        "transaction",
        "user",
    ];

    public static bool AreIn(ColumnCensus column) =>
        (IsLabelName(column) || IsKeyName(column.Name)) && column.NumberCount > 1 && AreDistinctAndWhole(column);

    public static bool AreInEveryRow(ColumnCensus column) => column.NumberCount == column.RowCount && AreIn(column);

    public static bool AreDistinctAndWhole(ColumnCensus column) =>
        column.HasOnlyWholeNumbers() && column.DistinctCells == column.PresentCount;

    public static bool IsNamedAsKey(string name) =>
        IsKeyName(name) || name.Equals("id", StringComparison.OrdinalIgnoreCase);

    // NO is also a gas, so under that name the numbers must look like those of rows.
    public static bool IsLabelName(ColumnCensus column) =>
        RowNumbers.IsIndexName(column.Name)
        || column.Name.ToUpperInvariant() is "ID" or "#" or "#ID" or "NO."
        || (column.Name.Equals("NO", StringComparison.OrdinalIgnoreCase) && RowNumbers.CouldBe(column));

    // CustomerId, CustomerID and customer_id, but not Paid or ACID.
    private static bool IsKeyName(string name)
    {
        if (name.Length <= 2 || !name.EndsWith("id", StringComparison.OrdinalIgnoreCase))
            return false;

        char before = name[^3];
        bool isSeparated = !char.IsLetterOrDigit(before);
        bool isCamelCase = name[^2] == 'I' && (char.IsLower(before) || name[^1] == 'd');
        return isSeparated || isCamelCase || KeyedThings.Contains(name[..^2], StringComparer.OrdinalIgnoreCase);
    }
}
