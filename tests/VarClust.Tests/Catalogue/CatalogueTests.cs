using VarClust.Catalogue;
using VarClust.IO.Kinds;
using VarClust.Options;
using VarClust.Results;
using VarClust.Validation.Indices;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

/// <summary>What every method declares must be true of it.</summary>
public class CatalogueTests
{
    [Fact]
    public void EveryValueOfAMethodParameterIsInTheCatalogue()
    {
        Assert.Equal(Enum.GetNames<VariableMethod>().Order(), NamesOf(Product.VariableTree));
        Assert.Equal(Enum.GetNames<PartitionMethod>().Order(), NamesOf(Product.VariablePartition));
    }

    [Fact]
    public void ASavedNameAndANameTellEveryMethodApart() =>
        Assert.Distinct(MethodCatalogue.All.Select(method => (method.SavedName, method.Name)));

    [Theory]
    [InlineData("VariableTree", "Get-VariableHierarchy")]
    [InlineData("VariablePartition", "Get-VariablePartition")]
    [InlineData("RowTree", "Get-ObservationHierarchy")]
    [InlineData("RuleTree", "Get-DivisiveTree")]
    [InlineData("RowPartition", "Get-ObservationPartition")]
    public void ACmdletsHelpNamesEachOfItsMethodsAndOptions(string product, string cmdlet)
    {
        string page = File.ReadAllText(Tables.InRepository($"docs/cmdlets/{cmdlet}.md"));
        string parameters = page + File.ReadAllText(Tables.InRepository("docs/cmdlets/shared-parameters.md"));
        MethodEntry[] methods = [.. MethodCatalogue.Making(Enum.Parse<Product>(product))];
        foreach (MethodEntry method in methods)
        {
            Assert.True(methods.Length == 1 || page.Contains(method.Name, StringComparison.Ordinal), method.Name);
            Assert.All(method.Options, option =>
                Assert.Contains($"### -{option.Name}", parameters, StringComparison.Ordinal)
            );
        }
    }

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void AMethodAcceptsWhatItDeclaresAndRefusesTheRest(string name)
    {
        Recipe recipe = EveryMethod.RecipeOf(name);
        Dataset numbers = EveryMethod.Numbers;
        Dataset weighted = Tables.Of(
            numbers.Columns,
            [.. Enumerable.Range(0, numbers.RowCount).Select(row => 1.5 + (row % 3))]
        );
        bool IsAccepted(Action fit) => EveryMethod.Refusal(fit) is null;
        bool AcceptsMatrixOf(SimilarityMeasure measure) =>
            IsAccepted(() => recipe.Fit([Similarities.Of(numbers, measure, default, new Work())], new Work()));

        Assert.True(IsAccepted(() => recipe.Fit(numbers, new Work())));
        Assert.Equal(recipe.Method.Takes(Accepts.Weights), IsAccepted(() => recipe.Fit(weighted, new Work())));
        Assert.Equal(
            recipe.Method.Takes(Accepts.Categories),
            IsAccepted(() => recipe.Fit(EveryMethod.Table, new Work()))
        );
        Assert.Equal(
            recipe.Method.Takes(Accepts.Matrix),
            AcceptsMatrixOf(SimilarityMeasure.Pearson) || AcceptsMatrixOf(SimilarityMeasure.MutualInformation)
        );
    }

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void AMethodRefusesTheOptionsOfOthers(string name)
    {
        Recipe recipe = EveryMethod.RecipeOf(name);
        IEnumerable<Option> foreign = MethodCatalogue
            .All.SelectMany(method => method.Options)
            .ExceptBy(recipe.Method.Options.Select(option => option.Name), option => option.Name);
        Assert.All(foreign, option =>
        {
            ClusterException? refusal = EveryMethod.Refusal(() => recipe.Method.Create(recipe.Options.With(option, 1)));
            Assert.Equal(("OptionNotApplicable", option.Name), (refusal?.ErrorId, refusal?.Target));
        });
    }

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void AMethodHasTheIndicesThatItDeclares(string name)
    {
        ClusterResult result = EveryMethod.RecipeOf(name).Fit(EveryMethod.Numbers, new Work());
        IndexSeries[] series = PartitionIndices.Series(result, result is ClusterTree ? [3] : null, new Work());
        Assert.Equal(result.Recipe.Method.Indices.Names, series.Select(index => index.Name));
        Assert.All(series, index => Assert.NotNull(Assert.Single(index.Points).Value));
    }

    [Theory]
    [MemberData(nameof(EveryMethod.Names), MemberType = typeof(EveryMethod))]
    public void AFitIsTheSameOnAnyThreadsAndCanBeStopped(string name)
    {
        Recipe recipe = EveryMethod.RecipeOf(name);
        ClusterResult result = EveryMethod.Fit(name);
        Dataset data = result.Subject.Data!;
        string FittedOn(int threads) => ResultFile.ToText(recipe.Fit(data, new Work(threads)), new Work());

        Assert.True(result.Recipe.CouldHaveMade(result));
        Assert.Equal(FittedOn(1), FittedOn(4));
        Assert.ThrowsAny<OperationCanceledException>(() => recipe.Fit(data, new Work(1, new CancellationToken(true))));
    }

    [Theory]
    [InlineData("VariableTree Correlation", "\"Average\"", "\"Joint\"")]
    [InlineData("VariableTree Correlation", "\"Pearson\"", "\"MutualInformation\"")]
    [InlineData("VariableTree Correlation", "\"Linkage\"", "\"Linking\"")]
    [InlineData("VariableTree MutualInformation", "\"Average\"", "\"Ward\"")]
    [InlineData("VariableTree Bic", "\"Bic\"", "\"Homogeneity\"")]
    [InlineData("VariableTree VarClus", "\"VarClusTree\"", "\"VarClusPartition\"")]
    [InlineData("RowTree Agglomerative", "\"Ward\"", "\"Joint\"")]
    [InlineData("RowTree Agglomerative -NoScale True", "\"Euclidean\"", "\"Cosine\"")]
    [InlineData("RowPartition KMeans", "\"StartCount\":2", "\"StartCount\":0")]
    public void AFileWithOptionsThatItsMethodRefusesIsDamaged(string name, string sound, string edited)
    {
        string text = ResultFile.ToText(EveryMethod.Fit(name), new Work());
        Assert.Contains(sound, text, StringComparison.Ordinal);
        string damaged = text.Replace(sound, edited, StringComparison.Ordinal);
        ClusterException? refusal = EveryMethod.Refusal(() =>
            ResultFile.FromText(damaged, typeof(ClusterResult), new Work())
        );
        Assert.Equal("DamagedResultFile", refusal?.ErrorId);
    }

    private static IEnumerable<string> NamesOf(Product product) =>
        MethodCatalogue.Making(product).Select(method => method.Name).Order();
}
