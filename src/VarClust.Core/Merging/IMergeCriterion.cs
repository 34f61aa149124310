using VarClust.Groupings;

namespace VarClust.Merging;

/// <summary>A possible merge. Ties go to the lowest indices.</summary>
internal readonly record struct Candidate(double Cost, int Owner, int Partner)
{
    public static Candidate None => new(double.PositiveInfinity, -1, -1);

    [MethodImpl(Compile.Inline)]
    public bool IsBefore(in Candidate other)
    {
        if (Cost != other.Cost)
            return Cost < other.Cost;
        int low = Math.Min(Owner, Partner);
        int otherLow = Math.Min(other.Owner, other.Partner);
        return low != otherLow ? low < otherLow : Math.Max(Owner, Partner) < Math.Max(other.Owner, other.Partner);
    }
}

/// <summary>
/// What a method must tell <see cref="MergeLoop"/>. A cluster lives in the slot of its lowest leaf, and a pair's cost
/// may not change while both of its clusters stay as they are.
/// </summary>
internal interface IMergeCriterion
{
    int Count { get; }

    /// <summary>
    /// The cheapest merge for this cluster, or a lower bound on it. It may ignore clusters that were made later and
    /// single leaves of lower index than its own, since those answer for the pair.
    /// </summary>
    Candidate Best(int slot);

    /// <summary>True if the candidate's cost is exact. Otherwise tightens its bound, and the loop asks again.</summary>
    bool Confirm(Candidate candidate) => true;

    /// <summary>Joins the clusters into the lower slot.</summary>
    MergeStep Merge(int low, int high, double cost);
}
