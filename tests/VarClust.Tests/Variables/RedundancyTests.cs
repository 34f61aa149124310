using MathNet.Numerics.LinearAlgebra;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Selection;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

public class RedundancyTests
{
    [Fact]
    public void AShareIsWhatARegressionOnTheKeptColumnExplains() => Seeded.ForAll(20, random =>
        {
            Dataset data = Tables.Mixed(random, 40, 5, categorical: 0.5, missing: random.Pick(0, 0.2));
            var redundancy = new Redundancy(new VariableSubject(data, new Work()), new Work());
            foreach ((int kept, int dropped) in Naive.Cells(5))
                Assert.Equal(Regressed(data, kept, dropped), redundancy.Share(kept, dropped), 1e-8);
        });

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void AWideTableIsComparedInTilesAsPairByPair(double missing)
    {
        var work = new Work();
        var subject = new VariableSubject(Tables.Mixed(new Random(1), 20, 600, missing: missing), work);
        Assert.IsType<ScoreSpace>(subject.GetSpace(work));
        var redundancy = new Redundancy(subject, work);
        Relation covers = redundancy.Covers(0.4321, work);
        int[] all = Vectors.Sequence(600);
        foreach (int kept in all)
        {
            int[] expected = Array.FindAll(all, dropped => redundancy.Share(kept, dropped) >= 0.4321);
            Assert.Equal(expected, covers.CoveredBy(kept, new int[600]).ToArray());
        }
    }

    [Fact]
    public void EveryDroppedColumnIsExplainedAndNearlyTheFewestAreKept()
    {
        const int Count = 10;
        int excess = 0;
        Seeded.ForAll(100, random =>
        {
            var work = new Work();
            Dataset data = Tables.Mixed(random, 30, Count, missing: random.Pick(0, 0.1));
            double minimum = random.Pick(0.11, 0.23, 0.37, 0.53);
            Partition cut = new HomogeneityRecipe().Tree(data).Split(random.Next(1, Count), work);
            var choice = new Representatives(1, default, null, new HashSet<string>()) { MinimumRSquared = minimum };
            Selection selection = choice.Choose(cut, work);

            List<string> names = [.. data.ColumnNames.All];
            string[] kept = Array.ConvertAll(selection.Kept, member => member.Name);
            Assert.Equal(names.Except(kept), selection.StandIns.Select(standIn => standIn.Dropped));
            foreach ((string dropped, string standIn, double share) in selection.StandIns)
            {
                Assert.Contains(standIn, kept);
                Assert.InRange(share, minimum, 1);
                Assert.Equal(Regressed(data, names.IndexOf(standIn), names.IndexOf(dropped)), share, 1e-8);
            }

            int fewest = Fewest(data, minimum);
            Assert.InRange(kept.Length, fewest, fewest + 1);
            excess += kept.Length - fewest;
        });
        Assert.InRange(excess, 0, 3);
    }

    [Fact]
    public void TheTargetsShareIsAdjustedForCategoriesAndGaps()
    {
        Column target = Tables.Numbers("y", 1, 2, 3, 5, 4, 9, double.NaN);
        Column groups = Tables.Categories("g", [0, 0, 1, 1, 2, 2, 2]);

        // The sums of squares are 40 in all and 15 within the groups.
        Assert.Equal(1 - (15.0 / 40 * 5 / 3), TargetShare.Of(groups, target, null, false), 1e-12);
        Column half = Tables.Numbers("x", 2, 4, 6, double.NaN, double.NaN, double.NaN, 7);
        Assert.Equal(0.5, TargetShare.Of(half, target, null, false), 1e-12);
        Assert.Equal(1, TargetShare.Of(groups, Tables.Categories("y", [0, 0, 0, 0, 1, 1, -1]), null, false), 1e-12);
        Assert.Equal(0, TargetShare.Of(Tables.Categories("id", [0, 1, 2, 3, 4, 5, 6]), target, null, false));
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(10_000, 0.0063)]
    public void ATinyShareOfTheTargetCountsOnlyBeyondChance(int rows, double expected)
    {
        // They agree on 54 rows of 100, so r is 0.08.
        int[] all = Vectors.Sequence(rows);
        Column column = Tables.Categories("x", Array.ConvertAll(all, row => row % 2));
        Column target = Tables.Categories("y", Array.ConvertAll(all, row => (row + (row % 100 < 54 ? 0 : 1)) % 2));
        Assert.Equal(expected, TargetShare.Of(column, target, null, false), 1e-5);
    }

    private static bool IsBeyondChance(Dataset data, int kept, int dropped)
    {
        (Column first, Column second) = (data.Columns[kept], data.Columns[dropped]);
        int rows = Enumerable.Range(0, data.RowCount).Count(row => !first.IsMissing(row) && !second.IsMissing(row));
        int dimensions = first.IsNumeric ? 1 : first.Categories.Count - 1;
        bool areNumbers = first.IsNumeric && second.IsNumeric;
        Dataset both = data.Without(Rows.Where(data.RowCount, row => first.IsMissing(row) || second.IsMissing(row)));
        double share = areNumbers
            ? Math.Pow(
                MathNet.Numerics.Statistics.Correlation.Pearson(
                    both.Columns[kept].AsNumbers(),
                    both.Columns[dropped].AsNumbers()
                ),
                2
            )
            : Regressed(data, kept, dropped);
        double f = share / dimensions / ((1 - share) / (rows - 1 - dimensions));
        return MathNet.Numerics.Distributions.FisherSnedecor.CDF(dimensions, rows - 1 - dimensions, f) > 0.99;
    }

    private static int Fewest(Dataset data, double minimum)
    {
        int[] all = Vectors.Sequence(data.Columns.Count);
        int[] covers = Array.ConvertAll(all, kept =>
            all.Where(dropped =>
                    dropped == kept
                    || (Regressed(data, kept, dropped) >= minimum && IsBeyondChance(data, kept, dropped))
                )
                .Sum(dropped => 1 << dropped)
        );
        int everything = (1 << all.Length) - 1;
        int Covered(int set) => all.Where(i => (set & (1 << i)) != 0).Aggregate(0, (sum, i) => sum | covers[i]);
        return Enumerable.Range(1, everything).Where(set => Covered(set) == everything).Min(set => int.PopCount(set));
    }

    private static double Regressed(Dataset data, int kept, int dropped)
    {
        double[][][] coded = Naive.Coded(data);
        var svd = CreateMatrix.DenseOfColumnArrays(coded[kept]).Svd();
        var basis = svd.U.SubMatrix(0, data.RowCount, 0, svd.S.Count(value => value > 1e-8));
        var explained = CreateMatrix.DenseOfColumnArrays(coded[dropped]);
        return Math.Pow(basis.TransposeThisAndMultiply(explained).FrobeniusNorm() / explained.FrobeniusNorm(), 2);
    }
}
