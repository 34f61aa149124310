using MathNet.Numerics;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class GaussianTests
{
    public static TheoryData<VariableMethod> Methods =>
        [
            VariableMethod.BayesCov,
            VariableMethod.BayesCorr,
            VariableMethod.Bic,
            VariableMethod.GaussianInformation,
            VariableMethod.NormalizedGaussianInformation,
        ];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryMergeIsTheBestByTheFormulaSummedOverGroups(VariableMethod method) => Seeded.ForAll(8, random =>
        {
            int groupCount = random.Pick(1, 3),
                each = method <= VariableMethod.BayesCorr ? random.Pick(6, 40) : 40;
            Dataset whole = Tables.Mixed(random, groupCount * each, random.Next(2, 15), categorical: 0);
            int[] groups = [.. Enumerable.Range(0, whole.RowCount).Select(row => row % groupCount)];
            Dataset[] parts = [.. Naive.Groups(groups).Select(rows => whole.Take(rows, null, false))];
            Func<int[], double>[] scores = [.. parts.Select(part => Score(method, part))];
            var data = new Dataset(whole.Columns, whole.RowLabels, whole.Origin)
            {
                Groups = groupCount > 1 ? Tables.Categories("g", groups) : null,
            };

            // Later matrices list their variables backwards, to show that they are matched by name.
            ProximityMatrix[] matrices =
            [
                .. parts
                    .Select(part => Similarities.Of(part, SimilarityMeasure.Pearson, default, new Work()))
                    .Select(
                        (matrix, i) => i == 0 ? matrix : matrix.Take([.. Enumerable.Range(0, matrix.Size).Reverse()])
                    ),
            ];
            foreach (
                Hierarchy tree in new[]
                {
                    new GaussianRecipe(method).Tree(data),
                    new GaussianRecipe(method).Fit(matrices, new Work()),
                }
            )
            {
                Naive.AssertGreedy(
                    tree.Shape,
                    (a, b) =>
                        scores.Sum(score => score(a) + score(b) - score([.. a, .. b]))
                        / (method == VariableMethod.NormalizedGaussianInformation ? a.Length + b.Length : 1),
                    step => -step.Criterion,
                    1e-8
                );
                Assert.Equal(Enumerable.Range(1, tree.LeafCount - 1), tree.Merges.Select(merge => (int)merge.Height));
            }
        });

    [Fact]
    public void SingularMatricesAreNamedUnlessThePriorAllowsThem()
    {
        Dataset data = Tables.Planted(new Random(1), 30, 4, 4),
            wide = Tables.Planted(new Random(1), 5, 8, 2);
        Dataset doubled = Tables.Of([.. data.Columns, Tables.Numbers("copy", data.Columns[1].Values.ToArray())]);
        Assert.Equal(["V2", "copy"], new GaussianRecipe(VariableMethod.BayesCorr).Tree(doubled).Merges[0].Members);
        Assert.Matches(
            "'copy' duplicates 'V2'.*BayesCorr",
            Assert.Throws<ClusterException>(() => new GaussianRecipe(VariableMethod.Bic).Tree(doubled)).Message
        );
        Assert.Matches(
            "8 variables and only 5 rows.*BayesCorr",
            Assert
                .Throws<ClusterException>(() => new GaussianRecipe(VariableMethod.GaussianInformation).Tree(wide))
                .Message
        );
    }

    internal static Func<int[], double> Score(VariableMethod method, Dataset data)
    {
        double[][] coded = [.. Naive.Coded(data).Select(columns => columns[0])];
        int n = data.RowCount;
        return set =>
        {
            int d = set.Length;
            double[][] chosen = [.. set.Select(variable => coded[variable])];
            double[] spectrum = Naive.Eigenvalues(Naive.Cross(chosen, chosen, Naive.Shares(data)));
            double Gamma(double x) =>
                (d * (d - 1) / 4.0 * Math.Log(Math.PI))
                + Enumerable.Range(0, d).Sum(j => SpecialFunctions.GammaLn(x - (j / 2.0)));
            (double nu, double prior) = method == VariableMethod.BayesCov ? (d, (n - 1.0) / n) : (d + 1, 1);
            return method switch
            {
                <= VariableMethod.BayesCorr => Gamma((nu + n - 1) / 2)
                    - Gamma(nu / 2)
                    + (nu / 2 * d * Math.Log(prior))
                    - ((nu + n - 1) / 2 * spectrum.Sum(value => Math.Log(prior + ((n - 1) * value)))),
                VariableMethod.Bic => (-(n - 1) / 2.0 * spectrum.Sum(Math.Log)) - (d * (d + 1) / 2.0 * Math.Log(n)),
                _ => -spectrum.Sum(Math.Log) / 2,
            };
        };
    }
}
