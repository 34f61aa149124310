using VarClust.Groupings;

namespace VarClust.Results;

/// <summary>What was clustered. It can describe any partition of its items, whichever method found it.</summary>
internal abstract class ClusterSubject(ClusterKind kind, LabelList items, TableOrigin origin, Dataset? data)
{
    public ClusterKind Kind => kind;

    public LabelList Items => items;

    public TableOrigin Origin => origin;

    /// <summary>Null for a matrix, and for a result that was saved without its rows.</summary>
    public Dataset? Data => data;

    /// <summary>How many equal rows each item stands for; null if each is one, as every variable is.</summary>
    public double[]? Frequencies { get; set; } = kind == ClusterKind.Observation ? data?.Frequencies : null;

    /// <summary>Of a result that was saved without its rows, by a release that records this.</summary>
    public IBaseline? Baseline { get; set; }

    /// <summary>The number of items, each as often as its frequency says.</summary>
    public int CountedItems => Frequencies is null ? items.Count : (int)Frequencies.Sum();

    /// <summary>Null for a matrix.</summary>
    public abstract Coding? Coding { get; }

    /// <summary>Whether each cluster has a score, on which its members load.</summary>
    public virtual bool HasLoadings => false;

    public abstract PartitionSummary Describe(Grouping grouping, Work work);

    /// <summary>For a method without dissimilarities of its own; null if they cannot be had.</summary>
    public abstract Dissimilarities? DefaultDissimilarities(Work work);

    /// <summary>The number of these items, each as often as its frequency says.</summary>
    public int SizeOf(ReadOnlySpan<int> members)
    {
        if (Frequencies is not { } frequencies)
            return members.Length;

        double size = 0;
        foreach (int item in members)
            size += frequencies[item];
        return (int)size;
    }

    public Dataset RequireData(string purpose) => Data ?? throw NoRows(purpose);

    public Coding RequireCoding(string purpose) => Coding ?? throw NoRows(purpose);

    public virtual ClusterException NoRows(string purpose) =>
        new(
            Fault.Operation,
            "RowsNotAvailable",
            Coding is null
                ? $"{purpose} needs the rows of a table, and this result was made from a matrix, which has none. "
                    + "Cluster the table itself."
                : $"{purpose} needs the rows, and this result was saved without them. "
                    + "Cluster the table again, and save that result with Export-ClusterResult -IncludeData."
        );
}
