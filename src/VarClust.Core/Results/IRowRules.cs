namespace VarClust.Results;

/// <summary>Questions about a row's values that lead it to a cluster, at any cut of a tree.</summary>
internal interface IRowRules
{
    /// <summary>The indices of the variables that the questions above this cut ask about.</summary>
    HashSet<int> VariablesAsked(int clusterCount);

    /// <summary>Each row's cluster, from 0.</summary>
    int[] Route(Dataset rows, int clusterCount, Work work);
}
