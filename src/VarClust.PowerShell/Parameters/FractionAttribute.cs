using System.Text.RegularExpressions;
using VarClust.Commands.Conversion;

namespace VarClust.Commands.Parameters;

/// <summary>For a parameter that takes a fraction. PowerShell would read the text '1,5' as 15.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed partial class FractionAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (Inputs.Unwrap(inputData) is not string text || !text.Contains(',', StringComparison.Ordinal))
            return inputData;

        text = text.Trim();
        if (GroupedWithPoint().IsMatch(text))
            return inputData;
        if (DecimalComma().IsMatch(text) && !OneGroup().IsMatch(text))
            return double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
        throw new ArgumentTransformationMetadataException(
            $"{Wording.Quote(text)} can be read in two ways. Write it with a decimal point and no comma."
        );
    }

    [GeneratedRegex(@"^[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+\.[0-9]*|(,[0-9]{3}){2,})$")]
    private static partial Regex GroupedWithPoint();
}
