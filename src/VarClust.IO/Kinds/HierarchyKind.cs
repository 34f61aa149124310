using VarClust.IO.Pictures;
using VarClust.IO.Saving;
using VarClust.IO.Text;

namespace VarClust.IO.Kinds;

internal sealed class HierarchyKind(Hierarchy tree) : TreeKind(tree)
{
    private const int MostCentresSaved = 50;

    public override PlotKind DefaultPicture => PlotKind.Dendrogram;

    public override string SuggestionNote =>
        $"The suggested number of clusters is {tree.SuggestedClusterCount:N0}: {tree.SuggestionReason}.";

    // The centres of the finest cut would be the rows themselves.
    public override int CentresToSave =>
        Math.Max(Math.Min(MostCentresSaved, tree.LeafCount / 2), tree.SuggestedClusterCount);

    public override SavedResult AddOwnParts(SavedResult saved) => HierarchyFormat.AddTo(saved, tree);

    public override string ReportFigure(CutChoice cuts, bool hidesRows) =>
        DendrogramPicture.Draw(hidesRows ? tree.WithoutRowLabels() : tree, cuts);

    public override Dictionary<PlotKind, Func<string>> TreePictures(CutChoice cut, Work work) =>
        new(base.TreePictures(cut, work)) { [PlotKind.Dendrogram] = () => DendrogramPicture.Draw(tree, cut) };

    public override List<string> DrawText(int? clusterCount, TextLayout layout) =>
        TextDendrogram.Draw(tree, tree.ChooseCount(clusterCount), layout.Width, layout.MostLeaves, layout.Ascii);

    public override Action<Stream, Work> NewickWriter() =>
        (stream, work) => Newick.Write(stream, tree.Shape.Root, ForkAt, leaf => tree.LeafLabels[leaf], work);

    private Newick.Fork? ForkAt(int node)
    {
        if (node < tree.LeafCount)
            return null;

        (int first, int second, double height, _) = tree.Shape.StepOf(node);
        return new(first, second, height);
    }
}
