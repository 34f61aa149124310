namespace VarClust.Groupings;

/// <summary>Anything that gives each item a cluster, numbered from 0 in order of first appearance.</summary>
internal interface ICuttable
{
    int[] Cut(int clusterCount);
}
