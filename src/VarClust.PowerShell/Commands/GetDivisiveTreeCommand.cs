using VarClust.Catalogue;
using VarClust.Commands.Parameters;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "DivisiveTree", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(DivisiveTree))]
public sealed class GetDivisiveTreeCommand : TableCommand
{
    [Parameter]
    public int ClusterCount { get; set; }

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int MinimumSize { get; set; } = 1;

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    [Parameter]
    public SwitchParameter Balance { get; set; }

    [Parameter]
    public SwitchParameter Prune { get; set; }

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        Recipe recipe = MethodCatalogue.Find(Product.RuleTree).Create(MethodParameters.Read(this, Product.RuleTree));
        WriteObject(Compute(work => recipe.Fit(read(work), work)));
    }
}
