namespace VarClust.Results;

/// <summary>Turns a table's rows into a few coordinates, on which the rows are then clustered.</summary>
internal abstract class Projection
{
    /// <summary>The number of coordinates.</summary>
    public abstract int Count { get; }

    /// <summary>Such as "the scores of 3 clusters of variables".</summary>
    public abstract string Description { get; }

    /// <summary>Present if the coordinates are measured within groups of rows.</summary>
    public virtual GroupScales? WithinGroups => null;

    public virtual Resampling Resampling => Resampling.Weights;

    /// <summary>Why the projection cannot be learnt from other rows; null if it can.</summary>
    public virtual string? WhyNoRefit => null;

    /// <summary>What a coordinate is called, before its number.</summary>
    protected abstract string Prefix { get; }

    /// <summary>The same kind of projection, learnt from these rows.</summary>
    public abstract Projection Refit(Dataset sample, Work work);

    /// <summary>The rows' coordinates as a table. The rows' columns must be the training table's.</summary>
    public Dataset Apply(Dataset rows, Work work) =>
        rows.WithColumns(
                Coordinates(rows, work).Select((values, i) => new Column($"{Prefix}{i + 1}", values, rows.RowCount))
            )
            .With(MissingAction.Impute);

    /// <summary>An array for each coordinate.</summary>
    protected abstract double[][] Coordinates(Dataset rows, Work work);
}
