using VarClust.Commands.Conversion;
using VarClust.Data.Reading;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Commands;

/// <summary>A cmdlet that searches for a partition, from random starts or from a given one.</summary>
public abstract class PartitionCommand : TableCommand
{
    private Func<Work, Labeling>? _initial;

    private protected PartitionCommand() { }

    [Parameter]
    public int ClusterCount { get; set; }

    [Parameter, ValidateRange(1, 1_000_000)]
    public int StartCount { get; set; }

    [Parameter]
    public int Seed { get; set; }

    [Parameter, ValidateNotNull]
    public PSObject? InitialPartition { get; set; }

    private protected abstract ClusterKind Kind { get; }

    /// <summary>A result in the pipeline brings its own table, and is the start.</summary>
    private protected override bool TakeOther(object input)
    {
        if (input is not ClusterResult result)
            return false;
        if (result.Kind != Kind)
            throw ClusterException.WrongInput(
                input,
                $"a table or a partition of {(Kind == ClusterKind.Variable ? "variables" : "rows")}"
            );

        Refuse("a partition from the pipeline, which is the start", nameof(InitialPartition));
        int? cutAt = result.HasOneCount ? null : Given(ClusterCount);
        _initial = work => new Labeling(result.PartitionAt(cutAt, work));
        Improve(result);
        _initial = null;
        return true;
    }

    private protected virtual void Improve(ClusterResult result)
    {
        DataOptions options = DataOptions;
        Analyze(work => DatasetBuilder.Refine(result.Subject.RequireData("Improving a partition"), options, work));
    }

    /// <summary>
    /// Checks the options, and returns what gives the starting labels for the items; those are null for random starts.
    /// </summary>
    private protected Func<LabelList, Work, int[]?> ReadStart()
    {
        Func<Work, Labeling>? initial = _initial
            ?? (InitialPartition is null ? null : LabelingInput.Read(InitialPartition, nameof(InitialPartition)));
        int? count = Given(ClusterCount);
        if (initial is null)
        {
            return count is not null
                ? (_, _) => null
                : throw ClusterException.BadArgument(
                    "ClusterCountRequired",
                    "Say how many clusters to find with -ClusterCount, or give an -InitialPartition.",
                    nameof(ClusterCount)
                );
        }

        Refuse("a search from a given partition, which has no random start", nameof(StartCount), nameof(Seed));
        return (items, work) =>
        {
            Labeling start = initial(work);
            return (count ?? start.Grouping.Count) == start.Grouping.Count
                ? start.AlignedWith(items, items.Count, "the initial partition", "the table")
                : throw ClusterException.BadArgument(
                    "ClusterCountMismatch",
                    $"-ClusterCount is {count}, but the initial partition has {start.Grouping.Count} clusters.",
                    count
                );
        };
    }
}
