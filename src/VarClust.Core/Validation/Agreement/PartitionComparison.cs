using VarClust.Groupings;
using VarClust.Results;
using VarClust.Validation.Agreement;

namespace VarClust;

/// <summary>How far two partitions of the same items agree.</summary>
public sealed class PartitionComparison
{
    internal PartitionComparison(Labeling reference, Labeling difference)
    {
        int[] first = reference.Grouping.ClusterOf;
        int[] second = difference.AlignedWith(reference, "the difference partition", "the reference partition");
        int most = Math.Max(reference.Grouping.Count, difference.Grouping.Count);
        double[]? frequencies = reference.Frequencies ?? difference.FrequenciesAlignedWith(reference);
        PairAgreement pairs = frequencies is null
            ? PairAgreement.Of(first, second, most)
            : new CountedAgreement(first, second, most, frequencies).Pairs;
        Rand = pairs.Rand;
        AdjustedRand = pairs.AdjustedRand;
        ItemCount = (int?)frequencies?.Sum() ?? first.Length;
        CrossTable = first
            .Zip(second)
            .Index()
            .AggregateBy(item => item.Item, 0, (size, item) => size + (int)(frequencies?[item.Index] ?? 1))
            .OrderBy(cell => cell.Key)
            .Select(cell => new CrossTableCell(
                reference.ClusterNames[cell.Key.First],
                difference.ClusterNames[cell.Key.Second],
                cell.Value
            ))
            .ToArray()
            .AsReadOnly();

        double entropies =
            Entropy(reference.Grouping.Masses(frequencies)) + Entropy(new Grouping(second).Masses(frequencies));
        double information = entropies - Entropy(CrossTable.Select(cell => (double)cell.Size));
        NormalizedMutualInformation = AdjustedRand == 1 ? 1 : Math.Clamp(2 * information / entropies, 0, 1);
    }

    /// <summary>The share of pairs that both partitions put together or both put apart.</summary>
    public double Rand { get; }

    /// <summary>1 for equal partitions, and about 0 for unrelated ones.</summary>
    public double AdjustedRand { get; }

    /// <summary>Their mutual information over the mean of their entropies.</summary>
    public double NormalizedMutualInformation { get; }

    public int ItemCount { get; }

    /// <summary>The cells that are not empty.</summary>
    public IReadOnlyList<CrossTableCell> CrossTable { get; }

    private double Entropy(IEnumerable<double> counts) =>
        counts.Sum(count => -count / ItemCount * Math.Log(count / ItemCount));
}
