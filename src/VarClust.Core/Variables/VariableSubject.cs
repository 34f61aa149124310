using VarClust.Groupings;
using VarClust.Results;
using VarClust.Series;
using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>The columns of a table or of a correlation matrix.</summary>
internal sealed class VariableSubject : ClusterSubject
{
    // Homogeneities that differ by less than this share are equal.
    private const double RelativeTie = 1e-12;

    private VariableSpace? _space;
    private double? _overallHomogeneity;
    private double? _overallSignedHomogeneity;

    /// <param name="data">The table.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="setAside">Rows that get scores, but have no part in the means, scales and correlations.</param>
    public VariableSubject(Dataset data, Work work, int[]? setAside = null)
        : base(ClusterKind.Variable, data.ColumnNames, data.Origin, data)
    {
        RequireTwo(data.ColumnNames.All, data.Origin.Name);
        SetAside = setAside ?? [];
        Fitted = SetAside.Length == 0 ? data : data.Without(SetAside);
        Coding = Coding.ForVariables(Fitted, work);
        if (data.Origin.OnInnovations)
            Fitted = Innovations.Of(Fitted, work);
    }

    /// <summary>The variables of a numeric table, as they vary within its groups of rows.</summary>
    public VariableSubject(Dataset data, GroupScales scales, Work work)
        : base(ClusterKind.Variable, data.ColumnNames, data.Origin with { WithinGroups = scales }, data)
    {
        Coding = Coding.ForVariables(data, work);
        Fitted = scales.Apply(data, Coding, work);
    }

    /// <param name="space">The variables' geometry.</param>
    /// <param name="origin">What was read.</param>
    /// <param name="isFromTable">False for a given matrix, whose variables' means and scales are unknown.</param>
    public VariableSubject(VariableSpace space, TableOrigin origin, bool isFromTable)
        : base(
            ClusterKind.Variable,
            new LabelList(space.VariableCount, i => space.Layout.Variables[i].Name),
            origin,
            null
        )
    {
        _space = space;
        Coding = isFromTable ? space.Layout : null;
    }

    public override Coding? Coding { get; }

    public int[] SetAside { get; } = [];

    /// <summary>The rows that are not set aside, less any differences between their groups or their own past.</summary>
    public Dataset? Fitted { get; }

    /// <summary>What stands in for the rows of a table that was only summed.</summary>
    public TableSummary? Summary { get; private init; }

    public override bool HasLoadings => true;

    public static VariableSubject Of(TableSummary summary, Work work)
    {
        RequireTwo([.. summary.Columns.Select(column => column.Name)], summary.Table.Name);
        var space = new CorrelationSpace(summary.Coded.Coding, summary.Coded.Correlations(work));
        return new(space, summary.Table, isFromTable: true) { Summary = summary };
    }

    /// <summary>The variables of a correlation or covariance matrix.</summary>
    public static VariableSubject Of(ProximityMatrix matrix, string method, Work work)
    {
        Matrix<double> correlations = CorrelationsOf(matrix, method);

        var layout = new Coding(
            [.. matrix.Labels.Select(name => new VariableCode(name, ColumnType.Numeric))],
            missingIsCategory: false,
            Scaling.Standard
        );
        var space = CorrelationSpace.OfUnchecked(layout, correlations, work);
        if (!space.IsSemidefinite && matrix.Size <= CorrelationSpace.LargestChecked)
            work.Warn(
                $"No data could have given {matrix.Name} (it is not positive semidefinite), "
                    + "as can happen after rounding or with pairwise deletion. Loadings may be slightly off."
            );
        return new(space, matrix.Origin, isFromTable: false);
    }

    public static Matrix<double> CorrelationsOf(ProximityMatrix matrix, string method) =>
        matrix.HoldsCorrelations
            ? matrix.ToCorrelations()
            : throw ClusterException.BadArgument(
                "WrongMatrixKind",
                $"{method} needs a table, or a Correlation or Covariance matrix, and this is a {matrix.Kind} matrix. "
                    + "Get-VariableHierarchy -Method Correlation links any matrix.",
                matrix.Name
            );

    public static void RequireCount(int clusterCount, int variableCount)
    {
        if (clusterCount < 1 || clusterCount > variableCount)
            throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {clusterCount}, but {variableCount:N0} variables can make only 1 to "
                    + $"{variableCount:N0} clusters.",
                clusterCount
            );
    }

    private static void RequireTwo(IReadOnlyList<string> columns, string table)
    {
        if (columns.Count < 2)
        {
            throw ClusterException.BadData(
                "TooFewVariables",
                $"Relating variables needs at least two, and {table} has only "
                    + $"{Wording.Quote(columns[0])} to analyse. Check the columns chosen and those left out.",
                table
            );
        }
    }

    public override ClusterException NoRows(string purpose) =>
        Summary is null
            ? base.NoRows(purpose)
            : new(
                Fault.Operation,
                "RowsNotAvailable",
                $"{purpose} needs rows, and a summary has none. Start from the table itself, or from a sample of it; "
                    + "a command that has -Data takes the rows there."
            );

    /// <summary>The subject on its innovations if its rows are a series, and otherwise itself.</summary>
    public VariableSubject AsInnovations(Work work) =>
        Data is { Origin.OnInnovations: false } data && SerialDependence.SeriesIn(data) is not null
            ? new(data.With(data.Origin with { OnInnovations = true }), work)
            : this;

    public VariableSpace GetSpace(Work work) => _space ??= VariableSpace.Of(Fitted!, Coding!, work);

    /// <summary>
    /// 0 for one cluster and 1 for singletons. When all variables are one and the same, every cut explains everything.
    /// </summary>
    public double CohesionGain(double homogeneity, Work work, bool isSigned = false)
    {
        double overall = isSigned ? OverallSignedHomogeneity(work) : OverallHomogeneity(work);
        double gain = homogeneity - overall;
        double mostGain = Items.Count - overall;
        double rounding = RelativeTie * overall;

        if (mostGain <= rounding)
            return 1;
        if (gain <= rounding)
            return 0;
        return gain >= mostGain - rounding ? 1 : gain / mostGain;
    }

    public override Dissimilarities DefaultDissimilarities(Work work) => new SquaredCanonical(GetSpace(work));

    public override PartitionSummary Describe(Grouping grouping, Work work) =>
        new VariableSummary(this, grouping, work);

    private double OverallHomogeneity(Work work) =>
        _overallHomogeneity ??= GetSpace(work)
            .Create(Vectors.Sequence(Items.Count), VariableSpace.ValueTolerance)
            .TopEigenvalue;

    private double OverallSignedHomogeneity(Work work) =>
        _overallSignedHomogeneity ??= new MemberSum(GetSpace(work), Vectors.Sequence(Items.Count)).Homogeneity;
}
