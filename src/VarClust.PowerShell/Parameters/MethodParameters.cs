using VarClust.Catalogue;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Commands.Parameters;

/// <summary>Hands a cmdlet's parameters to a method. A parameter is the option of the same name.</summary>
internal static class MethodParameters
{
    /// <summary>
    /// Those given that are options of any method that the cmdlet offers, so that the chosen one can refuse them.
    /// </summary>
    public static OptionValues Read(PSCmdlet cmdlet, Product product) =>
        Read(cmdlet, MethodCatalogue.OptionsOf(product));

    /// <summary>
    /// Those given for this method. One that it does not have is an error, which names those that do.
    /// </summary>
    public static OptionValues Read(PSCmdlet cmdlet, MethodEntry method)
    {
        OptionValues values = Read(cmdlet, method.Makes);
        if (
            MethodCatalogue.OptionsOf(method.Makes).FirstOrDefault(option => values.Has(option) && !Has(method, option))
            is not { } stray
        )
            return values;

        string[] others =
        [
            .. MethodCatalogue
                .All.Where(other => other.Makes == method.Makes && Has(other, stray))
                .Select(other => other.Name),
        ];
        string advice =
            stray == CommonOptions.ClusterCount && method.Makes == Product.VariableTree
                ? CutAdvice(values.Get(CommonOptions.ClusterCount)!.Value)
                : $"Leave it out, or use -Method {string.Join(" or ", others)}.";
        throw ClusterException.BadArgument(
            "OptionNotApplicable",
            $"-{stray.Name} does not apply to -Method {method.Name}. {advice}",
            stray.Name
        );
    }

    public static string CutAdvice(int count) =>
        $"A tree has every count: pipe it to Split-Hierarchy -ClusterCount {count}.";

    public static OptionValues Read(PSCmdlet cmdlet, IEnumerable<Option> options)
    {
        OptionValues values = OptionValues.None;
        foreach (Option option in options)
        {
            if (cmdlet.MyInvocation.BoundParameters.TryGetValue(option.Name, out object? given))
                values = values.With(
                    option,
                    LanguagePrimitives.ConvertTo(given, option.ValueType, CultureInfo.InvariantCulture)
                );
        }

        return values;
    }

    /// <summary>The names of the options that cannot apply to a matrix.</summary>
    public static string[] NeedingRows(MethodEntry method) =>
        [.. method.Options.Where(option => option.NeedsRows).Select(option => option.Name)];

    private static bool Has(MethodEntry method, Option option) => method.Options.Any(own => own.Name == option.Name);
}
