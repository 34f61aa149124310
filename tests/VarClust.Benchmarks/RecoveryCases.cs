using VarClust.Validation.Agreement;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.LinkLikelihood;
using VarClust.Variables.Signed;

namespace VarClust.Benchmarks;

/// <summary>
/// A reduced form of the simulation of Marrelec, Messé and Bellec 2015, §3.1: 20 normal variables in 2 to 10
/// independent blocks, each with a random correlation matrix, and 10 to 290 rows. It measures how often each method
/// finds the blocks.
/// </summary>
internal static class RecoveryCases
{
    private const int Variables = 20;
    private const int Tables = 180;

    private static readonly int[] RowCounts = [10, 50, 130, 290];

    public static IEnumerable<Case> All()
    {
        VariableMethod[] gaussian =
        [
            VariableMethod.BayesCov,
            VariableMethod.BayesCorr,
            VariableMethod.Bic,
            VariableMethod.GaussianInformation,
            VariableMethod.NormalizedGaussianInformation,
        ];
        VariableTreeRecipe[] recipes =
        [
            .. gaussian.Select(method => new GaussianRecipe(method)),
            new HomogeneityRecipe(),
            new SignedTreeRecipe(),
            new LinkLikelihoodRecipe(),
            new CorrelationRecipe(SimilarityMeasure.Pearson, default, Linkage.Average),
            new InformationRecipe(default, Linkage.Average),
        ];
        foreach (VariableTreeRecipe recipe in recipes)
        {
            yield return new("recovery", $"{recipe.Name}, true count", () => Measure(recipe, atOwnCount: false));
            if (recipe is GaussianRecipe { WeighsEvidence: true })
                yield return new("recovery", $"{recipe.Name}, its own count", () => Measure(recipe, atOwnCount: true));
        }
    }

    private static Outcome Measure(VariableTreeRecipe recipe, bool atOwnCount)
    {
        double seconds = Timing.Once(
            () => Array.ConvertAll(RowCounts, rows => MeanAdjustedRand(recipe, rows, atOwnCount)),
            out string[] means
        );
        return new(seconds, null, string.Join(" ", means), "10 50 130 290", null);
    }

    private static string MeanAdjustedRand(VariableTreeRecipe recipe, int rows, bool atOwnCount)
    {
        double AdjustedRand(int table)
        {
            int blocks = 2 + (table % 9);
            (Dataset data, int[] planted) = Draw(new SeededRandom(rows, table), rows, blocks);
            Hierarchy tree = Simulated.Tree(recipe, data);
            int[] found = tree.Cut(atOwnCount ? tree.SuggestedClusterCount : blocks);
            return PairAgreement.Of(planted, found, Variables).AdjustedRand;
        }

        try
        {
            return Enumerable.Range(0, Tables).Average(AdjustedRand).ToString("0.00", CultureInfo.InvariantCulture);
        }
        catch (ClusterException error) when (error.ErrorId == "SingularMatrix")
        {
            return "   -";
        }
    }

    // A block of d variables mixes d + 1 hidden normals with normal weights,
    // so its covariance is Wishart with d + 1 degrees of freedom.
    private static (Dataset Data, int[] Planted) Draw(SeededRandom random, int rows, int blocks)
    {
        int[] planted =
        [
            .. random.Choose(Variables, Variables).Select(rank => rank < blocks ? rank : random.Next(blocks)),
        ];
        Dataset[] hidden =
        [
            .. Enumerable
                .Range(0, blocks)
                .Select(block =>
                    Simulated.Table(rows, planted.Count(own => own == block) + 1, (_, _) => Simulated.Normal(random))
                ),
        ];
        double[][] weights = Array.ConvertAll(planted, block =>
            hidden[block].Columns.Select(_ => Simulated.Normal(random)).ToArray()
        );
        return (
            Simulated.Table(rows, Variables, (row, column) =>
                hidden[planted[column]].Columns.Select((source, i) => weights[column][i] * source.Values[row]).Sum()
            ),
            planted
        );
    }
}
