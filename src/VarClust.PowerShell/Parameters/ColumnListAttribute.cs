using VarClust.Commands.Conversion;

namespace VarClust.Commands.Parameters;

/// <summary>Lets -NameColumn, which was released as one string, take several columns.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ColumnListAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        Inputs.Unwrap(inputData) is System.Collections.IList names
            ? string.Join(TableShape.NameSeparator, names.Cast<object>().Select(Inputs.Text))
            : inputData;
}
