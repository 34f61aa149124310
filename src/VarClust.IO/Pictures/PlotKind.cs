namespace VarClust.IO.Pictures;

internal enum PlotKind
{
    Dendrogram,
    DivisiveTree,
    Heights,
    Indices,
    Stability,
    Loadings,
    HeatMap,
    Map,
    Circle,
    Scree,
    Profiles,
    Table,
    Series,
}
