using VarClust.Commands.Conversion;

namespace VarClust.Commands.Parameters;

/// <summary>
/// For an enum parameter. PowerShell would combine a list of names bit by bit, into some other member.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneChoiceAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        Inputs.Elements(inputData).Skip(1).Any() || Inputs.Text(inputData).Contains(',', StringComparison.Ordinal)
            ? throw new ArgumentTransformationMetadataException(
                "Give one value, not a list. To compare several, call the command once for each."
            )
            : inputData;
}
