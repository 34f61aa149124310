using VarClust.Variables;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariableHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class GetVariableHierarchyCommand : TableCommand
{
    [Parameter]
    public VariableMethod Method { get; set; }

    private protected override void Analyze(Func<Work, Dataset> read) =>
        WriteObject(Compute(work => new HomogeneityRecipe().Fit(new VariableSubject(read(work), work), work)));
}
