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
}
