using System.Numerics;
using System.Runtime.InteropServices;
using VarClust.Merging;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// One cluster's most promising partners, each tagged with how exact its cost is. All other partners have a coarse
/// bound after <see cref="_last"/>, and are fetched in a larger batch if the search ever gets that far.
/// </summary>
internal sealed class Shortlist(int owner, int batchSize)
{
    private const int BatchGrowth = 4;
    private const int LargestBatch = 1 << 20;
    private const int LongestOnStack = 512;
    private const int MostValuesCounted = 256;

    private int _batchSize = batchSize;
    private Candidate _last = new(-1, owner, -1);

    public CandidateHeap Heap { get; } = new(batchSize + 2);

    public bool NeedsMore => _last.Cost < double.PositiveInfinity && (Heap.Count == 0 || _last.IsBefore(Heap.Top));

    /// <param name="bounds">
    /// The coarse bound for each slot from <paramref name="firstSlot"/>, in whole vectors, infinite for no partner. It
    /// is overwritten.
    /// </param>
    /// <param name="firstSlot">The slot of the first bound.</param>
    /// <param name="level">The batch takes every bound below this, however many there are.</param>
    /// <param name="fetched">Takes the batch, which the caller then adds to the heap.</param>
    /// <returns>The size of the batch.</returns>
    [MethodImpl(Compile.Hot)]
    public int Fetch(Span<Vector<float>> bounds, int firstSlot, float level, Span<Candidate> fetched)
    {
        float limit = Math.Max(level, HideFetchedAndFindLimit(bounds, firstSlot));
        Vector<float> limits = new(Math.Min(limit, float.MaxValue));

        int lastTie = -1;
        int ties = 0;
        int count = 0;
        for (int i = 0; i < bounds.Length; i++)
        {
            if (!Vector.LessThanOrEqualAny(bounds[i], limits))
                continue;
            for (int lane = 0; lane < Vector<float>.Count; lane++)
            {
                float bound = bounds[i][lane];
                if (bound > limits[0])
                    continue;

                int slot = firstSlot + (i * Vector<float>.Count) + lane;
                if (bound == limit)
                {
                    // Ties at the limit are taken a batch at a time, or identical columns would fill every list.
                    if (ties == _batchSize)
                        continue;
                    ties++;
                    lastTie = slot;
                }

                fetched[count++] = new(bound, owner, slot);
            }
        }

        _last = new(limit, owner, lastTie);
        _batchSize = Math.Min(LargestBatch, BatchGrowth * _batchSize);
        return count;
    }

    // The k-th smallest of the lanes' minima has at least k bounds at or below it, and seldom many more.
    [MethodImpl(Compile.Hot)]
    private float HideFetchedAndFindLimit(Span<Vector<float>> bounds, int firstSlot)
    {
        int width = Vector<float>.Count;
        int groups = ((2 * _batchSize) + width - 1) / width;
        int length = groups * width;
        Span<float> least = length <= LongestOnStack ? stackalloc float[length] : new float[length];
        least.Fill(float.PositiveInfinity);
        Span<Vector<float>> minima = MemoryMarshal.Cast<float, Vector<float>>(least);

        Vector<float> floor = new((float)_last.Cost);
        Vector<float> none = new(float.PositiveInfinity);
        Vector<int> slots = Vector<int>.Indices + new Vector<int>(firstSlot);
        Vector<int> floorSlot = new(_last.Partner);
        int group = 0;
        for (int i = 0; i < bounds.Length; i++)
        {
            Vector<int> isNew =
                Vector.GreaterThan(bounds[i], floor)
                | (Vector.Equals(bounds[i], floor) & Vector.GreaterThan(slots, floorSlot));
            bounds[i] = Vector.ConditionalSelect(isNew, bounds[i], none);
            minima[group] = Vector.MinNative(minima[group], bounds[i]);
            group = group + 1 == groups ? 0 : group + 1;
            slots += new Vector<int>(width);
        }

        return Smallest(least, minima, _batchSize);
    }

    [MethodImpl(Compile.Hot)]
    private static float Smallest(Span<float> values, ReadOnlySpan<Vector<float>> vectors, int rank)
    {
        if (values.Length > MostValuesCounted)
        {
            values.Sort();
            return values[rank - 1];
        }

        // For so few, counting what lies at or below each value beats sorting, whose branches cannot be predicted.
        float found = float.PositiveInfinity;
        foreach (float value in values)
        {
            // A true comparison is -1 in its lane.
            Vector<int> notAbove = default;
            foreach (Vector<float> others in vectors)
                notAbove -= Vector.LessThanOrEqual(others, new Vector<float>(value));
            found = float.MinNative(found, Vector.Sum(notAbove) >= rank ? value : float.PositiveInfinity);
        }

        return found;
    }
}
