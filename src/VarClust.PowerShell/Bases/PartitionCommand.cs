using VarClust.Commands.Conversion;
using VarClust.Options;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;

namespace VarClust.Commands;

/// <summary>A cmdlet that searches for a partition, from random starts or from a given one.</summary>
public abstract class PartitionCommand : TableCommand
{
    private Func<Work, Labeling>? _initial;
    private ClusterResult? _piped;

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

    private protected bool HasStart => _initial is not null || InitialPartition is not null;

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
        _piped = result;
        Improve(result);
        _initial = null;
        _piped = null;
        return true;
    }

    private protected virtual void Improve(ClusterResult result)
    {
        DataOptions options = DataOptions;
        Analyze(work => DatasetBuilder.Refine(result.Subject.RequireData("Improving a partition"), options, work));
    }

    /// <summary>Checks the options, and returns what gives the recipe once the items are known.</summary>
    private protected Func<LabelList, Work, Recipe> ReadRecipe(MethodEntry method, OptionValues values)
    {
        Func<Work, Labeling>? initial = _initial
            ?? (InitialPartition is null ? null : LabelingInput.Read(InitialPartition, nameof(InitialPartition)));
        if (initial is not null)
        {
            Refuse("a search from a given partition, which has no random start", nameof(StartCount), nameof(Seed));
            ClusterResult? start = _piped ?? Inputs.Unwrap(InitialPartition) as ClusterResult;
            return (items, work) =>
                method
                    .Create(values.With(CommonOptions.Initial, Aligned(initial(work), items)))
                    .After(start?.Subject.Items.All.SequenceEqual(items.All) == true ? start : null);
        }

        if (method.Takes(CommonOptions.Seed) && !values.Has(CommonOptions.Seed))
            values = values.With(CommonOptions.Seed, method.DefaultSeed ?? SeededRandom.DrawSeed());
        Recipe recipe = method.Create(values);
        return (_, _) => recipe;
    }

    private int[] Aligned(Labeling start, LabelList items)
    {
        if (IsGiven(nameof(ClusterCount)) && ClusterCount != start.Grouping.Count)
            throw ClusterException.BadArgument(
                "ClusterCountMismatch",
                $"-ClusterCount is {ClusterCount}, but the initial partition has {start.Grouping.Count} clusters.",
                ClusterCount
            );
        return start.AlignedWith(items, items.Count, "the initial partition", "the table");
    }
}
