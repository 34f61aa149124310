using CsCheck;
using VarClust.Groupings;

namespace VarClust.Tests;

public class AgreementTests
{
    private const double Rounding = 1e-14;

    [Fact]
    public void TheAdjustedRandIndexEqualsPairCounting() =>
        Property.ForAll(
            200,
            Gen.Int[2, 24].SelectMany(Labels),
            a => Labels(a.Length),
            (a, b) =>
            {
                (int First, int Second)[] pairs = [.. Naive.Pairs(a.Length)];
                double Count(bool togetherInA, bool togetherInB) =>
                    pairs.Count(pair =>
                        (a[pair.First] == a[pair.Second]) == togetherInA
                        && (b[pair.First] == b[pair.Second]) == togetherInB
                    );
                double both = Count(true, true);
                double onlyA = Count(true, false);
                double onlyB = Count(false, true);
                double neither = Count(false, false);
                double scale = ((both + onlyA) * (onlyA + neither)) + ((both + onlyB) * (onlyB + neither));
                double adjusted = onlyA + onlyB == 0 ? 1 : 2 * ((both * neither) - (onlyA * onlyB)) / scale;

                var agreement = PairAgreement.Of(a, b, a.Length);
                Assert.Equal((both + neither) / pairs.Length, agreement.Rand, Rounding);
                Assert.Equal(adjusted, agreement.AdjustedRand, Rounding);
            }
        );

    // From all items in one cluster to each in its own.
    private static Gen<int[]> Labels(int items) =>
        Gen.OneOf(1, 2, items / 2, items)
            .SelectMany(kinds => kinds == items ? Any.Labels(items, items) : Gen.Int[0, kinds - 1].Array[items]);
}
