using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.Lasso;
using VarClust.Variables.LinkLikelihood;
using VarClust.Variables.Signed;
using VarClust.Variables.Spectral;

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
            yield return Of($"{recipe.Name}, true count", (data, blocks) => Simulated.Tree(recipe, data).Cut(blocks));
            if (recipe is GaussianRecipe { WeighsEvidence: true })
                yield return Of($"{recipe.Name}, its own count", (data, _) => OwnCut(Simulated.Tree(recipe, data)));
        }

        yield return Of("Spectral, true count", (data, blocks) => Spectral(data, blocks, SimilarityMeasure.Pearson));
        yield return Of("Spectral on partials, true count", (data, blocks) =>
            Spectral(data, blocks, SimilarityMeasure.Partial)
        );
        yield return Of("GraphicalLasso, its own count", (data, blocks) =>
            new GraphicalLassoRecipe(Penalty: null).Refit(data, new Work()).Cut(blocks)
        );
    }

    private static Case Of(string name, Func<Dataset, int, int[]> find) => new("recovery", name, () => Measure(find));

    private static int[] OwnCut(Hierarchy tree) => tree.Cut(tree.SuggestedClusterCount);

    private static int[] Spectral(Dataset data, int blocks, SimilarityMeasure measure) =>
        new SpectralRecipe(blocks, measure, Penalty: null, SpectralRecipe.DefaultStartCount, Seed: 1)
            .Refit(data, new Work())
            .Cut(blocks);

    private static Outcome Measure(Func<Dataset, int, int[]> find)
    {
        double seconds = Timing.Once(
            () => Array.ConvertAll(RowCounts, rows => MeanAdjustedRand(find, rows)),
            out string[] means
        );
        return new(seconds, null, string.Join(" ", means), "10 50 130 290", null);
    }

    private static string MeanAdjustedRand(Func<Dataset, int, int[]> find, int rows)
    {
        double AdjustedRand(int table)
        {
            int blocks = 2 + (table % 9);
            (Dataset data, int[] planted) = Draw(new SeededRandom(rows, table), rows, blocks);
            int[] found = find(data, blocks);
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
