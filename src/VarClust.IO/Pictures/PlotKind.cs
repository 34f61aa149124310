namespace VarClust.IO;

internal enum PlotKind
{
    Dendrogram,
    DivisiveTree,
    Heights,
    Indices,
    Stability,
    Loadings,
    HeatMap,
}
