using VarClust.Groupings;

namespace VarClust.Validation.Agreement;

/// <summary>The agreement of two partitions whose items each count several times.</summary>
internal sealed class CountedAgreement
{
    private readonly Dictionary<(int First, int Second), double> _cells = [];
    private readonly double[] _firstSizes;
    private readonly double[] _secondSizes;

    public CountedAgreement(int[] first, int[] second, int clusterCount, double[] counts)
    {
        _firstSizes = new double[clusterCount];
        _secondSizes = new double[clusterCount];
        for (int item = 0; item < counts.Length; item++)
        {
            (int, int) cell = (first[item], second[item]);
            _cells[cell] = _cells.GetValueOrDefault(cell) + counts[item];
            _firstSizes[first[item]] += counts[item];
            _secondSizes[second[item]] += counts[item];
        }
    }

    public PairAgreement Pairs =>
        new(PairsOf(_firstSizes.Sum()), PairsIn(_firstSizes), PairsIn(_secondSizes), PairsIn(_cells.Values));

    /// <summary>As <see cref="ClusterAgreement.BestJaccards"/>.</summary>
    public double[] BestJaccards()
    {
        double[] best = new double[_firstSizes.Length];
        Array.Fill(best, ClusterAgreement.Absent);
        foreach (((int own, int other), double shared) in _cells)
            best[own] = Math.Max(best[own], shared / (_firstSizes[own] + _secondSizes[other] - shared));
        return best;
    }

    private static double PairsOf(double size) => size * (size - 1) / 2;

    // In one order, so that equal partitions have equal sums.
    private static double PairsIn(IEnumerable<double> sizes) => sizes.Order().Sum(PairsOf);
}
