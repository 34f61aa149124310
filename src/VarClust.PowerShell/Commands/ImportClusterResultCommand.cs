using VarClust.IO.Kinds;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Import, "ClusterResult", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy), typeof(DivisiveTree), typeof(Partition), typeof(FactorMap), typeof(TableSummary))]
public sealed class ImportClusterResultCommand : FileCommand
{
    private protected override void Read(string file) => WriteObject(Compute(work => ResultFile.Read(file, work)));
}
