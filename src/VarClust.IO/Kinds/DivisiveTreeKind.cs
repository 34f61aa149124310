using VarClust.IO.Pictures;
using VarClust.IO.Saving;
using VarClust.IO.Text;

namespace VarClust.IO.Kinds;

internal sealed class DivisiveTreeKind(DivisiveTree tree) : TreeKind(tree)
{
    public override PlotKind DefaultPicture => PlotKind.DivisiveTree;

    public override int CentresToSave => tree.LeafCount;

    public override SavedResult AddOwnParts(SavedResult saved) => DivisiveFormat.AddTo(saved, tree);

    public override string ReportFigure(CutChoice cuts, bool hidesRows) => DecisionTreePicture.Draw(tree, cuts);

    public override Dictionary<PlotKind, Func<string>> TreePictures(CutChoice cut, Work work)
    {
        string DrawTree() => DecisionTreePicture.Draw(tree, cut);
        return new(base.TreePictures(cut, work))
        {
            [PlotKind.DivisiveTree] = DrawTree,
            [PlotKind.Dendrogram] = DrawTree,
        };
    }

    public override List<string> DrawText(int? clusterCount, TextLayout layout) =>
        TextDecisionTree.Draw(tree, tree.ChooseCount(clusterCount), layout.Width, layout.MostLeaves, layout.Ascii);

    public override Action<Stream, Work> NewickWriter() =>
        (stream, work) => Newick.Write(stream, DivisiveTree.Root, ForkAt, tree.RuleOf, work);

    private Newick.Fork? ForkAt(int node) =>
        tree.StepAt(node, tree.LeafCount) is int step
            ? new(DivisiveTree.YesNode(step), DivisiveTree.NoNode(step), tree.Steps[step].Height)
            : null;
}
