using CsCheck;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class GaussianTests
{
    private const double CriterionTolerance = 1e-8;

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
    public void EveryMergeIsTheBestByTheFormulaSummedOverGroups(VariableMethod method)
    {
        // Only a prior allows fewer rows than variables.
        bool hasPrior = method is VariableMethod.BayesCov or VariableMethod.BayesCorr;
        Gen<int> rowsOfAGroup = hasPrior ? Gen.OneOf(6, 40) : Gen.Const(40);
        Gen<Dataset> TablesOf(int groupCount) =>
            new AnyTable
            {
                Rows = rowsOfAGroup.Select(rows => groupCount * rows),
                Columns = Gen.Int[2, 14],
                Smallest = (groupCount * 6, 2),
                Categorical = Gen.Const(0.0),
            };
        Property.ForAll(10, Gen.OneOf(1, 3), TablesOf, (groupCount, whole) =>
        {
            int[] groups = [.. Enumerable.Range(0, whole.RowCount).Select(row => row % groupCount)];
            Dataset[] parts = [.. Naive.Groups(groups).Select(rows => whole.Take(rows, null, false))];
            var data = new Dataset(whole.Columns, whole.RowLabels, whole.Origin)
            {
                Groups = groupCount > 1 ? Tables.Categories("g", groups) : null,
            };
            Func<int[], double>[] scores = [.. parts.Select(part => NaiveGaussian.Score(method, part))];
            double Cost(int[] a, int[] b)
            {
                double loss = scores.Sum(score => score(a) + score(b) - score([.. a, .. b]));
                return method == VariableMethod.NormalizedGaussianInformation ? loss / (a.Length + b.Length) : loss;
            }

            // Later matrices list their variables backwards, to show that they are matched by name.
            int[] backwards = [.. Enumerable.Range(0, whole.Columns.Count).Reverse()];
            ProximityMatrix[] matrices =
            [
                .. parts
                    .Select(part => Similarities.Of(part, SimilarityMeasure.Pearson, default, new Work()))
                    .Select((matrix, i) => i == 0 ? matrix : matrix.Take(backwards)),
            ];
            var recipe = new GaussianRecipe(method);
            Hierarchy[] trees = [recipe.Tree(data), recipe.Fit(matrices, new Work())];
            foreach (Hierarchy tree in trees)
            {
                Naive.AssertGreedy(tree.Shape, Cost, step => -step.Criterion, CriterionTolerance);
                Assert.Equal(Enumerable.Range(1, tree.LeafCount - 1), tree.Merges.Select(merge => (int)merge.Height));
            }
        });
    }

    [Fact]
    public void SingularMatricesAreNamedUnlessThePriorAllowsThem()
    {
        Dataset data = Tables.Planted(new Random(1), 30, 4, 4);
        Dataset wide = Tables.Planted(new Random(1), 5, 8, 2);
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
}
