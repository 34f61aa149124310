using CsCheck;
using VarClust.Groupings;
using VarClust.Validation.Stability;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

/// <summary>Work that is spared or shared, against doing all of it.</summary>
public class ShortcutTests
{
    [Fact]
    public void TheScreenNeverHidesAGainOrOverstatesALoss() => Seeded.ForAll(40, random =>
        {
            int width = random.Next(5, 30);
            Dataset data = Tables.Planted(random, random.Next(20, 400), width, 2, noise: random.Pick(0.1, 1, 30));
            VariableSpace space = new VariableSubject(data, new Work()).GetSpace(new Work());
            Func<IEnumerable<int>, double[]> spectrum = Naive.Spectrum(data);
            int[] others = Vectors.Sequence(random.Next(1, width), first: 1);
            int[] with = [0, .. others];
            double change = spectrum(with)[0] - spectrum(others)[0];

            MoveScreen screen = MoveScreen.For(space, [0])!.Value;
            Block own = space.Create(with, VariableSpace.MoveTolerance);
            Block other = space.Create(others, VariableSpace.MoveTolerance);
            Assert.InRange(screen.LeastLoss(own, space.SecondValue(own)), 0, change);
            Assert.True(screen.MayGain(other, space.SecondValue(other), change));
            Assert.False(screen.MayGain(other, space.SecondValue(other), 1.001));
        });

    [Fact]
    public void TheStrongestProductsAreThoseOfAllPairs() =>
        Property.ForAll(
            15,
            Gen.Select(Gen.Int[2, 260], Gen.Int[1, 30]).SelectMany(Any.Normals),
            Gen.Int[1, 40],
            (columns, perOwner) =>
            {
                int[] owners = [.. columns.Select((_, column) => column / perOwner)];
                double[] found = CrossProducts.Strongest(
                    new StoredColumns(Points.FromDimensions(columns)),
                    owners,
                    new Work()
                );
                foreach ((int column, double[] values) in columns.Index())
                {
                    IEnumerable<double> sizes = columns
                        .Where((_, other) => owners[other] != owners[column])
                        .Select(other => Math.Abs(values.Zip(other, (x, y) => x * y).Sum()));
                    Assert.Equal(sizes.DefaultIfEmpty().Max(), found[column], 1e-10);
                }
            }
        );

    [Fact]
    public void DeferredLoadingsGiveTheMembersAndRepresentativesOfAllLoadings()
    {
        var work = new Work();
        var subject = new VariableSubject(Tables.Planted(new Random(1), 30, 2600, 7, noise: 1), work);
        var grouping = new Grouping([
            .. Enumerable.Range(0, 2600).Select(variable => variable < 2100 ? variable % 7 : variable),
        ]);
        var summary = new VariableSummary(subject, grouping, work);
        double[][] scores = summary.Scores(subject.Data!, work);
        foreach (VariableCluster cluster in summary.Clusters.Cast<VariableCluster>())
            Assert.Equal(
                summary.MemberRows(cluster.Index).MinBy(member => member.RSquaredRatio)!.Name,
                cluster.Representative
            );

        for (int variable = 0; variable < 2600; variable += 53)
        {
            double[] values = subject.Data!.Columns[variable].AsNumbers();
            double next = scores
                .Where((_, cluster) => cluster != grouping.ClusterOf[variable])
                .Max(score => Math.Pow(MathNet.Numerics.Statistics.Correlation.Pearson(values, score), 2));
            Assert.Equal(next, summary.Member(variable).NextSquaredLoading!.Value, 1e-9);
        }
    }

    [Fact]
    public void SummedBlocksGiveTheLinksOfTheirRows()
    {
        var work = new Work();
        Dataset data = Tables.Mixed(new Random(2), 1280, 9);
        var sums = new BlockSums(new RobustTable(data, data.RowCount, []), seed: 1, work);
        int[] blocks = BlockSums.Choose(new SeededRandom(1), 0.632);
        int[] shuffled = new SeededRandom(1, stream: -1).Choose(1280, 1280);
        Dataset sample = data.Take(
            [.. blocks.SelectMany(block => shuffled.Skip(20 * block).Take(20))],
            null,
            isResample: true
        );

        (StoredLinks summed, double rowCount) = sums.LinksOf(blocks);
        StoredLinks plain = TableLinks.Stored(
            new(sample, sample.RowCount, []),
            Coding.ForVariables(sample, work),
            work
        );
        Assert.Equal(sample.RowCount, rowCount);
        (double[] expected, double[] actual) = (new double[9], new double[9]);
        for (int variable = 0; variable < 9; variable++)
        {
            plain.SumSquares(variable, expected);
            summed.SumSquares(variable, actual);

            // Only the weakening of rare values differs, since it is judged on the whole table.
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 0.01 * pair.First));
        }
    }

    [Fact]
    public void ALongTablesReplicatesDependOnlyOnTheSeedAndTheirNumber()
    {
        Dataset data = Tables.Planted(new Random(3), 10_000, 24, 4, noise: 3.1);
        var found = (Partition)new AutomaticRecipe().Fit(data, new Work());
        double[][] all = new StabilityPlan(found, null, false, 5).Run(0, 12, new Work());
        Assert.Equal(all[8..], new StabilityPlan(found, null, false, 5).Run(8, 4, new Work(1)));
        Assert.All(all, values => Assert.InRange(values[0], 0.5, 1));
    }
}
