using System.Collections;
using VarClust.Commands.Conversion;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Rename, "Cluster")]
[OutputType(typeof(Partition))]
public sealed class RenameClusterCommand : ClusterCommand
{
    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary? Name { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Process()
    {
        foreach (object item in Inputs.Elements(InputObject))
        {
            ClusterResult result = Inputs.Result<ClusterResult>(item, "a tree or a partition");
            Partition partition = Compute(result.AsPartition);
            string?[] names = [.. partition.Names ?? new string?[partition.ClusterCount]];
            foreach (DictionaryEntry entry in Name!)
                names[IndexOf(Inputs.Text(entry.Key), names.Length)] = entry.Value is null
                    ? null
                    : Inputs.Text(entry.Value);
            WriteObject(Compute(_ => partition.Renamed(names)));
        }
    }

    private static int IndexOf(string key, int count) =>
        int.TryParse(key, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
        && number >= 1
        && number <= count
            ? number - 1
            : throw ClusterException.BadArgument(
                "ClusterOutOfRange",
                $"-Name has the key {Wording.Quote(key)}, but the clusters are numbered 1 to {count}. Give each name "
                    + "under its number, as in @{ 1 = 'Savers' }.",
                key
            );
}
