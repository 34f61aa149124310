using CsCheck;
using VarClust.Validation.Consensus;
using VarClust.Variables.KMeans;
using VarClust.Variables.Signed;

namespace VarClust.Tests;

public class SignedTests
{
    private const double Tolerance = 1e-8;

    // Long tables are held as correlations, and those of 260 columns as values.
    private static readonly Gen<Dataset> Planted = Gen.Select(
        Gen.Int[0, 10_000],
        Gen.Frequency((30, Gen.Int[4, 20]), (1, Gen.Const(260))),
        (seed, columns) => Tables.Planted(new Random(seed), 25, columns, 3)
    );

    [Fact]
    public void TheTreeEqualsTheNaiveOne() => Property.ForAll(1, Planted, data =>
        {
            double[][] r = GreedyTwin.Correlations(data);
            double Loss(int[] a, int[] b) => Homogeneity(r, a) + Homogeneity(r, b) - Homogeneity(r, [.. a, .. b]);
            GreedyTwin.Check(new SignedTreeRecipe().Tree(data), Loss);
        });

    [Theory]
    [InlineData(null)]
    [InlineData(0.7)]
    public void EachVariableIsWithItsBestMeanOrBelowTheMinimum(double? minimum) => Property.ForAll(2, Planted, data =>
        {
            double[][] r = GreedyTwin.Correlations(data);
            var partition = (Partition)
                new SignedPartitionRecipe(3, 2, 1) { MinimumCorrelation = minimum }.Fit(data, new Work());
            int[][] clusters =
            [
                .. Enumerable.Range(0, partition.ClusterCount).Select(k => partition.Grouping.Members(k).ToArray()),
            ];
            double WithMean(int variable, int[] members) => members.Sum(j => r[variable][j]) / Homogeneity(r, members);

            Assert.Equal(clusters.Sum(members => Homogeneity(r, members)), partition.Homogeneity!.Value, Tolerance);
            Assert.InRange(partition.GroupCount!.Value, 0, 3);
            for (int variable = 0; variable < r.Length; variable++)
            {
                double own = WithMean(variable, clusters[partition.Grouping.ClusterOf[variable]]);
                VariableMember member = ((Variables.VariableSummary)partition.Summary).Member(variable);
                Assert.Equal(own, member.Correlation!.Value, Tolerance);
                Assert.False(member.Reversed);
                Assert.True(own >= (minimum ?? -1) - Tolerance);
                Assert.All(clusters.Where(members => members.Length > 1), members =>
                    Assert.True(WithMean(variable, members) <= own + Tolerance)
                );
            }
        });

    [Fact]
    public void OppositesStayApartAndCancelInOneCluster()
    {
        Dataset data = Tables.OfNumbers([1, 2, 4], [-1, -2, -4], [2, 4, 8], [-2, -4, -8]);
        Hierarchy tree = new SignedTreeRecipe().Tree(data);
        Partition whole = tree.Split(1, new Work());

        Assert.Equal([0, 1, 0, 1], tree.Split(2, new Work()).Grouping.ClusterOf);
        Assert.Equal(0, whole.Homogeneity!.Value, Tolerance);
        Assert.All(whole.Summary.Scores(data, new Work())[0], score => Assert.Equal(0, score, Tolerance));
    }

    [Fact]
    public void KMeansLeavesAnUnrelatedVariableAloneAndKeepsAnOpposite()
    {
        Dataset data = Tables.OfNumbers([1, 2, 3, 4], [4, 3, 2, 1], [1, -1, -1, 1]);
        var recipe = new VariableKMeansRecipe(1, 1, 1) { MinimumCorrelation = 0.5 };
        Assert.Equal([0, 0, 1], ((Partition)recipe.Fit(data, new Work())).Grouping.ClusterOf);
    }

    [Fact]
    public void AConsensusOfSignedPartitionsReversesNothing()
    {
        Dataset data = Tables.OfNumbers([1, 2, 4], [-1, -2, -4], [2, 4, 8]);
        Partition cut = new SignedTreeRecipe().Tree(data).Split(2, new Work());
        Partition whole = ConsensusRecipe.Fit([cut, cut], new Work()).Split(1, new Work());
        Assert.Equal(1, whole.Homogeneity!.Value, Tolerance);
    }

    private static double Homogeneity(double[][] r, int[] members)
    {
        double sum = 0;
        foreach (int i in members)
        {
            foreach (int j in members)
                sum += r[i][j];
        }

        return Math.Sqrt(sum);
    }
}
