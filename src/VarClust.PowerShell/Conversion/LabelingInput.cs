using VarClust.Results;

namespace VarClust.Commands.Conversion;

internal static class LabelingInput
{
    public static ClusterResult? AsResult(object? value) => Inputs.Unwrap(value) as ClusterResult;

    /// <summary>
    /// Reads a partition, a tree at its suggested cut, member or assignment rows, or a plain list of labels.
    /// </summary>
    public static Func<Work, Labeling> Read(object? value, string parameter)
    {
        object?[] items = Inputs.Unwrap(value) is System.Collections.IList list
            ? [.. list.Cast<object?>()]
            : [.. Inputs.Elements(value)];
        if (items is [var only] && AsResult(only) is { } result)
            return work => new Labeling(result.AsPartition(work));

        int gap = Array.FindIndex(items, item => Inputs.Unwrap(item) is null or DBNull);
        if (items.Length == 0 || gap >= 0)
            throw ClusterException.BadArgument(
                "MissingLabel",
                items.Length == 0
                    ? $"-{parameter} is empty."
                    : $"Label {gap + 1} of -{parameter} is null. Give every item a label.",
                parameter
            );
        if (Array.TrueForAll(items, item => Inputs.Unwrap(item) is IConvertible))
            return _ => new Labeling(Array.ConvertAll(items, Inputs.Text));

        PSMemberInfoCollection<PSPropertyInfo>[] rows = Array.ConvertAll(items, item =>
            PSObject.AsPSObject(item).Properties
        );
        if (!Array.TrueForAll(rows, row => row["Cluster"] is not null && (row["Name"] ?? row["Id"]) is not null))
            throw ClusterException.BadArgument(
                "WrongInput",
                $"-{parameter} takes one partition or tree, a list of labels, or rows with a Name or Id and a Cluster.",
                parameter
            );
        var labeling = new Labeling(
            Array.ConvertAll(rows, row => Inputs.Text(row["Cluster"].Value)),
            Array.ConvertAll(rows, row => Inputs.Text((row["Name"] ?? row["Id"]).Value))
        );
        return _ => labeling;
    }
}
