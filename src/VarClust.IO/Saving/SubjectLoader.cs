using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Spaces;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Rebuilds what was clustered: from the saved rows, or else from what stands in for them.</summary>
internal sealed class SubjectLoader(SavedResult saved, bool mayHaveConstants, Work work)
{
    private const double VarianceTolerance = 1e-6;
    private const double LeastCategoricalVariance = 0.5;
    private const double InertiaRounding = 1e-9;

    // Below these, distances between centres and sums of inertias stay finite.
    private const double LargestCoordinate = 1e120;
    private const double LargestInertia = 1e250;

    private readonly LabelList _items = CheckedLabels(saved.Labels, nameof(saved.Labels));
    private readonly ClusterKind _kind = SavedNames.ItemKinds.Load(saved.Kind);

    /// <summary>What the rows were clustered on, if not on their columns.</summary>
    public Projection? Projection { get; init; }

    private bool OfRows => _kind == ClusterKind.Observation;

    private Scaling Scaling => ScalingOptions.Of(noScale: saved.Scaled == false, balance: saved.Balanced == true);

    public ClusterSubject Load()
    {
        Check(saved.Balanced != true || (OfRows && saved.Scaled == true), nameof(saved.Balanced));
        ClusterSubject subject = saved.Data is null
            ? WithoutRows()
            : WithRows(TableFormat.Load(saved.Data, mayHaveConstants));
        Check(subject.Items.All.SequenceEqual(saved.Labels) && _items.Count > 1, nameof(saved.Labels));
        if (saved.Frequencies is { } frequencies)
        {
            bool fits = OfRows && frequencies.Length == _items.Count && Copies.AreFrequencies(frequencies);
            Check(fits, nameof(saved.Frequencies));
            subject.Frequencies = frequencies;
        }

        subject.Baseline = saved.Baseline is { } baseline ? BaselineFormat.Load(baseline, subject) : null;
        return subject;
    }

    // A numeric variable has unit variance, and a categorical one at least half of it in its coded columns together.
    private static bool HasVariances(Coding coding, Func<int, double> varianceOf)
    {
        for (int variable = 0; variable < coding.Variables.Length; variable++)
        {
            double total = coding.ColumnsOf([variable]).Sum(varianceOf);
            bool isSound = coding.Variables[variable].IsNumeric
                ? Math.Abs(total - 1) < VarianceTolerance
                : total > LeastCategoricalVariance;
            if (!isSound)
                return false;
        }

        return true;
    }

    private ClusterSubject WithRows(Dataset data)
    {
        if (OfRows)
            return new ObservationSubject(data, Scaling, work, Projection);

        if (GroupScalesFormat.Load(saved) is { } scales)
            return new VariableSubject(data, scales, work);

        int[] setAside = saved.RowsSetAside ?? [];
        Check(setAside.All(row => row >= 0 && row < data.RowCount), nameof(saved.RowsSetAside));
        var subject = new VariableSubject(data, work, setAside);
        Check(!subject.Fitted!.Columns.Any(column => column.IsConstant), nameof(saved.RowsSetAside));
        return subject;
    }

    private ClusterSubject WithoutRows()
    {
        TableOrigin origin = TableFormat.Load(saved.Source) with { WithinGroups = GroupScalesFormat.Load(saved) };
        bool isFromTable = saved.Variables is not null;
        if (!isFromTable && (OfRows || saved.Correlations is null))
            return new BareSubject(_kind, _items, origin);

        VariableCode[] variables = saved.Variables is null
            ? Array.ConvertAll(saved.Labels, name => new VariableCode(name, ColumnType.Numeric))
            : VariableFormat.Load(saved.Variables, mayHaveConstants);
        TransformFormat.CheckUntouched(origin, variables.Where(code => !code.IsNumeric).Select(code => code.Name));
        var coding = new Coding(variables, missingIsCategory: OfRows, Scaling);
        if (OfRows)
        {
            Grouping finest = CheckedGrouping(saved.CentreOfItem, _items.Count, nameof(saved.CentreOfItem));
            Coding coded = saved.Projection is null ? coding : ProjectionFormat.LoadSpace(saved.Projection);
            return new ObservationSubject(
                _items,
                origin,
                coding,
                coded,
                finest,
                LoadCentres(finest.Count, coded.Width)
            );
        }

        VariableSpace space = saved.CorrelationFactor is { } factor
            ? LoadFactor(factor, coding)
            : LoadCorrelations(coding);
        return new VariableSubject(space, origin, isFromTable);
    }

    private Centres LoadCentres(int count, int width)
    {
        const string Member = nameof(saved.Centres);
        (double[] masses, double[][] points, double[] inertias) = saved.Centres ?? throw Damaged(Member);
        Check(masses.Length == count && points.Length == count && inertias.Length == count, Member);
        Check(masses.All(mass => mass is > 0 and <= 1), Member);
        // Very unequal weights can leave an inertia a rounding error below zero.
        Check(inertias.All(inertia => inertia is >= -InertiaRounding and < LargestInertia), Member);
        foreach (double[] point in points)
            Check(point.Length == width && point.All(value => Math.Abs(value) < LargestCoordinate), Member);
        return new Centres(masses, points, Array.ConvertAll(inertias, inertia => Math.Max(0, inertia)));
    }

    private CorrelationSpace LoadCorrelations(Coding coding)
    {
        const string Member = nameof(saved.Correlations);
        double[][] triangle = saved.Correlations ?? [];
        Matrix<double> correlations = MatrixFormat.Symmetric(triangle, coding.Width, 1 + VarianceTolerance, Member);
        Check(HasVariances(coding, column => correlations[column, column]), Member);
        return new CorrelationSpace(coding, correlations, saved.IsSemidefinite ?? false);
    }

    private ScoreSpace LoadFactor(double[][] columns, Coding coding)
    {
        const string Member = nameof(saved.CorrelationFactor);
        Check(columns.Length == coding.Width && columns.All(column => column.Length == columns[0].Length), Member);
        double[] variances = Array.ConvertAll(columns, column => Vectors.Dot(column, column));
        Check(variances.All(variance => variance < 1 + VarianceTolerance), Member);
        Check(HasVariances(coding, column => variances[column]), Member);

        var factor = new Matrix<double>(columns.Length, columns[0].Length);
        for (int column = 0; column < columns.Length; column++)
            columns[column].CopyTo(factor[column]);
        return new ScoreSpace(coding, new StoredColumns(factor), work);
    }
}
