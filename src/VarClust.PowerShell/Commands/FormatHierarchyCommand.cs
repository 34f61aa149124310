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
        ClusterTree tree = AsTree(result);
        int count = IsGiven(nameof(ClusterCount)) ? tree.CheckedCount(ClusterCount) : tree.SuggestedClusterCount;
        List<string> lines = tree is DivisiveTree divisive
            ? TextDecisionTree.Draw(divisive, count, Width, MaximumLeafCount, Ascii)
            : TextDendrogram.Draw((Hierarchy)tree, count, Width, MaximumLeafCount, Ascii);
        WriteObject(lines, enumerateCollection: true);
    }
}
