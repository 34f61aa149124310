namespace VarClust.Numerics;

/// <summary>The items still in play, kept contiguous so that each search is shorter than the last.</summary>
internal abstract class ItemPool(int count)
{
    /// <summary>Positions measured at a time: their values stay in the first-level cache.</summary>
    public const int BlockLength = 512;

    private const int OperationsPerPart = 40_000;
    private const int MostParts = 16;

    public int Count { get; private set; } = count;

    /// <summary>The item at each position.</summary>
    public int[] Items { get; } = Vectors.Sequence(count);

    protected virtual int CostPerItem => 0;

    /// <summary>
    /// Makes the item at this position the one that <see cref="Measure"/> measures from, even after its removal.
    /// </summary>
    public abstract void Aim(int position);

    /// <summary>Values that rise with the dissimilarity; <see cref="Finish"/> turns one into it.</summary>
    public abstract void Measure(int firstPosition, Span<double> destination);

    public virtual double Finish(double measured) => measured;

    /// <summary>Moves the last item into this position.</summary>
    public virtual void Remove(int position)
    {
        Count--;
        Items[position] = Items[Count];
    }

    /// <summary>
    /// The best of <paramref name="search"/>(start, end) over all positions, on several threads when that pays.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public Nearest Search(Func<int, int, Nearest> search, Work work)
    {
        int parts = (int)Math.Min(Math.Min(work.Threads, MostParts), (long)Count * CostPerItem / OperationsPerPart);
        return parts < 2 ? search(0, Count) : SearchInParts(search, parts, work);
    }

    [MethodImpl(Compile.Hot)]
    private Nearest SearchInParts(Func<int, int, Nearest> search, int parts, Work work)
    {
        // Whole blocks, and enough of them that the parts cover every position.
        int length = ((Count / parts) + BlockLength) / BlockLength * BlockLength;
        var found = new Nearest[parts];
        work.For(parts, part => found[part] = search(part * length, Math.Min(Count, (part + 1) * length)));

        Nearest best = Nearest.None;
        foreach (Nearest other in found)
            best = best.OrBetter(other.Value, other.Item, other.Position);
        return best;
    }
}
