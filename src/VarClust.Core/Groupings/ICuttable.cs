namespace VarClust.Groupings;

/// <summary>Anything that gives each item a cluster, numbered from 0 in order of first appearance.</summary>
internal interface ICuttable
{
    /// <summary>A binary tree whose leaves are the items, if there is one. It can be cut without allocating.</summary>
    Dendrogram? PlainShape => null;

    /// <summary>The number of clusters, if every cut gives the same ones.</summary>
    int? FixedCount => null;

    int[] Cut(int clusterCount);
}
