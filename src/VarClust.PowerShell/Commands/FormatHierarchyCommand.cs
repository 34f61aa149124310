using VarClust.IO.Kinds;
using VarClust.IO.Text;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Format, "Hierarchy")]
[OutputType(typeof(string))]
public sealed class FormatHierarchyCommand : ResultCommand
{
    [Parameter]
    public SwitchParameter Ascii { get; set; }

    [Parameter, ValidateRange(20, 10_000)]
    public int Width { get; set; } = 80;

    [Parameter]
    public int ClusterCount { get; set; }

    [Parameter, ValidateRange(2, 1_000_000)]
    public int MaximumLeafCount { get; set; } = 50;

    private protected override void Process(ClusterResult result)
    {
        var layout = new TextLayout(Width, MaximumLeafCount, Ascii);
        List<string> lines = ResultKinds.Of(result).DrawText(Given(ClusterCount), layout);
        WriteObject(lines, enumerateCollection: true);
    }
}
