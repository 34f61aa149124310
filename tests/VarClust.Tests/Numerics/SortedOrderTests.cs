using CsCheck;

namespace VarClust.Tests;

public class SortedOrderTests
{
    [Fact]
    public void TheRadixSortEqualsAStableSort()
    {
        const int PlaceOfSpike = 7;
        Gen<double[]> lists =
            from length in Gen.OneOf(1, 50, 6000)
            from decimals in Gen.OneOf(0, 2, 15)
            from spike in Gen.OneOf(1, 1e300, -1e12)
            from values in Any.Normal.Array[length]
            select values.Select((value, i) => i == PlaceOfSpike ? spike : Math.Round(value, decimals)).ToArray();
        Property.ForAll(12, lists, values =>
            Assert.Equal(Enumerable.Range(0, values.Length).OrderBy(i => values[i]), SortedOrder.Of(values))
        );
    }
}
