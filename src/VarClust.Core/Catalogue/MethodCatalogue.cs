using System.Diagnostics;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Birch;
using VarClust.Observations.Chameleon;
using VarClust.Observations.Cure;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Observations.Segments;
using VarClust.Options;
using VarClust.Results;
using VarClust.Validation.Consensus;
using VarClust.Variables.Automatic;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.KMeans;
using VarClust.Variables.Lasso;
using VarClust.Variables.LinkLikelihood;
using VarClust.Variables.Signed;
using VarClust.Variables.Spectral;
using VarClust.Variables.VarClus;

namespace VarClust.Catalogue;

/// <summary>Every method. The cmdlets, the loader and the tests know the methods only from here.</summary>
internal static class MethodCatalogue
{
    public static readonly IReadOnlyList<MethodEntry> All =
    [
        HomogeneityRecipe.Entry,
        AboveClustersRecipe.Entry,
        InformationRecipe.Entry,
        .. GaussianRecipe.Entries,
        CorrelationRecipe.Entry,
        VarClusTreeRecipe.Entry,
        SignedTreeRecipe.Entry,
        SignedAboveClustersRecipe.Entry,
        LinkLikelihoodRecipe.Entry,
        AutomaticRecipe.Entry,
        VariableKMeansRecipe.Entry,
        SignedPartitionRecipe.Entry,
        VarClusPartitionRecipe.Entry,
        SpectralRecipe.Entry,
        GraphicalLassoRecipe.Entry,
        AgglomerativeRecipe.Entry,
        BirchRecipe.Entry,
        ChameleonRecipe.Entry,
        CureRecipe.Entry,
        DivisiveRecipe.Entry,
        SegmentRecipe.Entry,
        RowKMeansRecipe.Entry,
        ConsensusRecipe.Entry,
    ];

    public static IEnumerable<MethodEntry> Making(Product product) => All.Where(method => method.Makes == product);

    /// <summary>The method of this name, or without a name the product's first.</summary>
    public static MethodEntry Find(Product product, string? name = null) =>
        Making(product).FirstOrDefault(method => name is null || method.Name == name)
        ?? throw new UnreachableException($"The catalogue has no method {name} that makes a {product}.");

    /// <summary>The options of all methods that make this product.</summary>
    public static IEnumerable<Option> OptionsOf(Product product) =>
        Making(product).SelectMany(method => method.Options).DistinctBy(option => option.Name);
}
