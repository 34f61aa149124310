using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;
using VarClust.Series;

namespace VarClust.Variables.Lasso;

/// <param name="Penalty">Null for the one with the best BIC.</param>
internal sealed record GraphicalLassoRecipe(double? Penalty) : VariableRecipe
{
    public static readonly Option<double> PenaltyOption = new("Penalty") { Allows = value => value is >= 0 and <= 1 };

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.GraphicalLasso),
        SavedName = "GraphicalLasso",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [PenaltyOption],
        Factory = values => new GraphicalLassoRecipe(values.Get(PenaltyOption)),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options => OptionValues.None.With(PenaltyOption, Penalty);

    internal override string Explanation =>
        "The graphical lasso sets weak partial correlations to zero, and the clusters are the blocks that stay "
        + "linked. Two variables share a block if a chain of correlations stronger than the penalty joins them.";

    // Repeated rows would pass for evidence in the BIC.
    internal override Resampling Resampling => Penalty is null ? Resampling.Subsample : Resampling.Weights;

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        (Grouping grouping, double penalty) = Search(subject, work);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work))
        {
            Notes = Penalty is null ? [$"The penalty {penalty:0.######} gave the blocks with the best BIC."] : [],
        };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        Search(new VariableSubject(sample, work), work).Grouping;

    private (Grouping Grouping, double Penalty) Search(VariableSubject subject, Work work)
    {
        Matrix<double> correlations = NumericCorrelations.Of(subject, Name, "use -Method Automatic", work);
        double penalty = Penalty ?? BicPenalty.Choose(correlations, RowCount(subject), work);
        return (LassoBlocks.Of(correlations, penalty, work), penalty);
    }

    private double RowCount(VariableSubject subject)
    {
        string method = $"{Name} without -Penalty";
        if (subject.Data is { } data)
        {
            data.RequireUnweighted(method);
            return data.CountedRows / SerialDependence.Inflation(data);
        }

        return subject.Origin.RowCount > 0
            ? subject.Origin.RowCount
            : throw ProximityMatrix.NoSampleSize(subject.Origin.Name, method);
    }
}
