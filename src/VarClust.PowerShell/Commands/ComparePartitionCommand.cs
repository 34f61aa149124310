using VarClust.Commands.Conversion;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Compare, "Partition")]
[OutputType(typeof(PartitionComparison))]
public sealed class ComparePartitionCommand : ClusterCommand
{
    private readonly List<object?> _pipedLabels = [];

    [Parameter(Mandatory = true, Position = 0)]
    public PSObject? ReferencePartition { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true), AllowNull]
    public PSObject? DifferencePartition { get; set; }

    // Each piped result is compared by itself, while piped labels or rows make up one list.
    private protected override void Process()
    {
        bool isWhole = !MyInvocation.ExpectingInput || Inputs.Unwrap(DifferencePartition) is ClusterResult or Array;
        if (isWhole)
            Compare(DifferencePartition);
        else
            _pipedLabels.Add(DifferencePartition);
    }

    private protected override void End()
    {
        if (_pipedLabels.Count > 0)
            Compare(_pipedLabels);
    }

    private void Compare(object? other)
    {
        Func<Work, Labeling> reference = LabelingInput.Read(ReferencePartition, nameof(ReferencePartition));
        Func<Work, Labeling> difference = LabelingInput.Read(other, nameof(DifferencePartition));
        WriteObject(Compute(work => new PartitionComparison(reference(work), difference(work))));
    }
}
