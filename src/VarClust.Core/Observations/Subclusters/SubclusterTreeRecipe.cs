using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Observations.Subclusters;

/// <summary>
/// A method that gathers the rows into small clusters, its subclusters, and builds a tree above those.
/// </summary>
internal abstract record SubclusterTreeRecipe : Recipe
{
    private const int MostRepeatedPoints = 10;

    /// <summary>Whether numbers keep their own units.</summary>
    public bool NoScale { get; init; }

    /// <summary>Whether every variable has the same inertia.</summary>
    public bool Balance { get; init; }

    /// <summary>Whether a new row joins its nearest training row, and not the nearest centre.</summary>
    internal virtual bool AssignsByNeighbours => false;

    internal override OptionValues Options =>
        OptionValues.None.With(CommonOptions.NoScale, NoScale).WithBalance(Balance);

    private Scaling Scaling => ScalingOptions.Of(NoScale, Balance);

    internal sealed override Hierarchy Fit(Dataset data, Work work)
    {
        var subject = new ObservationSubject(data, Scaling, work, Projection);
        SubclusterTree tree = Grow(subject, work);
        CountedOnce.Warn(data, "The suggested number of clusters", work);
        return new Hierarchy(subject, this, tree.Shape, RepeatedPoints(data, tree) ?? Suggest(subject, tree, work))
        {
            // Subclusters of one row each keep the rows' labels.
            Leaves = tree.Leaves.Count < data.RowCount ? tree.Leaves : null,
        };
    }

    internal sealed override ICuttable Refit(Dataset sample, Work work) =>
        Grow(new ObservationSubject(sample, Scaling, work, Projection?.Refit(sample, work)), work);

    internal sealed override bool CouldHaveMade(ClusterResult result) =>
        result is Hierarchy { Subject: ObservationSubject };

    /// <summary>The catalogue's entry for a method with -NoScale, -Balance and these further options.</summary>
    protected static MethodEntry EntryOf(
        string name,
        Func<OptionValues, SubclusterTreeRecipe> create,
        params Option[] options
    ) =>
        new()
        {
            Name = name,
            SavedName = name,
            Makes = Product.RowTree,
            Accepts = Accepts.Weights | Accepts.Categories,
            Indices = IndexSet.Inertia,
            Options = [CommonOptions.NoScale, CommonOptions.Balance, .. options],
            Factory = values =>
                create(values) with
                {
                    NoScale = values.IsOn(CommonOptions.NoScale),
                    Balance = values.ReadBalance(),
                },
        };

    /// <param name="points">The coded rows, with a row for each dimension and a column for each point.</param>
    /// <param name="weights">Each point's weight, not to be changed; all 1 for a table without weights.</param>
    /// <param name="work">Gives the threads.</param>
    protected abstract SubclusterTree Grow(Matrix<double> points, double[] weights, Work work);

    protected virtual Suggestion Suggest(ObservationSubject subject, SubclusterTree tree, Work work)
    {
        Centres subclusters = subject.CentresOf(tree.Leaves, work)!;
        int rowCount = subject.Data!.CountedRows;

        // The rows, and not the subclusters, limit the counts that are tried.
        return Suggestion.ByIndex(
            tree.Shape,
            "Calinski-Harabasz index",
            cuts => cuts.Select(cut => subclusters.Coarsen(cut.ClusterOf, cut.Count).CalinskiHarabasz(rowCount)),
            tree.Leaves.Masses(subject.Data.Frequencies)
        );
    }

    // No merge shows the jump from a height of zero, where a few points are each repeated.
    private static Suggestion? RepeatedPoints(Dataset data, SubclusterTree tree)
    {
        string PointOf(int row) =>
            string.Join(
                ' ',
                data.Columns.Select(column => Wording.Exact(column.IsNumeric ? column.Values[row] : column.Codes[row]))
            );
        int points = Enumerable.Range(0, data.RowCount).Select(PointOf).Distinct().Take(MostRepeatedPoints + 1).Count();
        return points <= Math.Min(MostRepeatedPoints, tree.Leaves.Count) && 2 * points <= data.CountedRows
            ? new(points, "one for each different row")
            : null;
    }

    private SubclusterTree Grow(ObservationSubject subject, Work work)
    {
        Dataset data = subject.Placed!;
        double[] weights = subject.Data!.Weights ?? [.. Enumerable.Repeat(1.0, data.RowCount)];
        return Grow(subject.Space.ReadAll(data, work), weights, work);
    }
}
