using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Observations.Profiles;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterProfile")]
[OutputType(typeof(ClusterProfile))]
public sealed class GetClusterProfileCommand : ResultCommand
{
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Property { get; set; }

    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Observation, "Get-ClusterMember");
        Dataset data = result.Subject.RequireData("A profile");
        Partition partition = AsPartition(result);
        var choice = new DataOptions { Property = Property, Wildcard = Inputs.Wildcard };
        ClusterProfile[] profiles = Compute(work =>
        {
            Column[] columns = Property is null ? data.ColumnsAndTarget : ProfiledColumns.Matching(data, choice, work);
            return Profiler.Profile(data, columns, partition.Grouping, work);
        });
        WriteObject(profiles.Select(row => NamedRows.Of(partition, row, row.Cluster - 1)), enumerateCollection: true);
    }
}
