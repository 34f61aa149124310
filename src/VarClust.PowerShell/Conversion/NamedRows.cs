using VarClust.Results;

namespace VarClust.Commands.Conversion;

/// <summary>Gives a row its cluster's name, if the result has names. Otherwise its columns stay as they are.</summary>
internal static class NamedRows
{
    /// <param name="result">What the row is from.</param>
    /// <param name="row">The row.</param>
    /// <param name="index">Its cluster, from 0.</param>
    public static object Of(ClusterResult result, object row, int index)
    {
        if (result is not Partition { Names: not null } partition)
            return row;

        var named = PSObject.AsPSObject(row);
        named.Properties.Add(
            new PSNoteProperty(ClusterNames.Column, partition.Clusters[index].Name),
            preValidated: true
        );
        return named;
    }
}
