namespace VarClust.Data;

/// <summary>What a transform learnt about one column.</summary>
internal sealed record TransformedColumn(string Name)
{
    /// <summary>For logarithms: whether they are of 1 + x.</summary>
    public bool AddsOne { get; init; }

    /// <summary>
    /// For ranks: the distinct training values, rising. An ordinal answer's is its place in the order.
    /// </summary>
    public double[] Values { get; init; } = [];

    /// <summary>The mid-rank of each of <see cref="Values"/>.</summary>
    public double[] Ranks { get; init; } = [];

    /// <summary>The order of an ordinal column that was ranked.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool HasSameUnits(TransformedColumn other) =>
        AddsOne == other.AddsOne
        && Values.SequenceEqual(other.Values)
        && Ranks.SequenceEqual(other.Ranks)
        && (Categories ?? []).SequenceEqual(other.Categories ?? []);
}
