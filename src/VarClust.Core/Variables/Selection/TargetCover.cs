using MathNet.Numerics.Distributions;

namespace VarClust.Variables.Selection;

/// <summary>
/// Keeps the columns that tell about the target what the kept ones do not: forward selection in a linear model of the
/// coded target on the coded columns.
/// </summary>
internal sealed class TargetCover
{
    // The sweeps take the cube of this.
    private const int MostCodedColumns = 1500;

    // A column returns if it adds this share of the target beyond chance, at this significance.
    private const double LeastGain = 0.0005;
    private const double Significance = 0.05;

    // A coded column with less variance left is a mix of those before it.
    private const double LeastPivot = 1e-8;

    private readonly Coding _coding;
    private readonly int[] _target;
    private readonly double _rowCount;
    private readonly Matrix<double> _residuals;
    private readonly double _targetVariance;
    private readonly int _targetDimensions;
    private int _dimensions;

    private TargetCover(Dataset table, Coding coding, Work work)
    {
        _coding = coding;
        _target = coding.ColumnsOf([table.Columns.Count - 1]);
        _rowCount = table.CountedRows;
        _residuals = Gram.Of(new StandardizedColumns(table, coding), work);
        _targetVariance = Unexplained;
        _targetDimensions = Math.Max(1, _target.Length - 1);
    }

    private double Unexplained => _target.Sum(column => _residuals[column, column]);

    private double Freedom => _rowCount - 1 - _dimensions;

    private double AdjustedShare => Math.Clamp(1 - (Unexplained / _targetVariance * (_rowCount - 1) / Freedom), 0, 1);

    /// <summary>Adds to the kept columns.</summary>
    /// <returns>Null where the table is too wide for the model.</returns>
    public static TargetFit? Complete(Dataset data, bool[] isKept, Work work)
    {
        Column target = data.Target!;
        int[] known = Rows.Where(data.RowCount, row => !target.IsMissing(row));
        Dataset rows = data.Take(known, data.Weights is null ? null : Rows.Take(data.Weights, known), isResample: true);
        Dataset table = rows.WithColumns([.. rows.Columns, rows.Target!]);
        Coding coding = Coding.ForVariables(table, work);
        if (coding.Width > MostCodedColumns || coding.Width >= table.CountedRows)
            return null;

        var model = new TargetCover(table, coding, work);
        foreach (int variable in Rows.Where(isKept.Length, variable => isKept[variable]))
            model.Enter(variable, work);
        while (model.MostTelling(Rows.Where(isKept.Length, variable => !isKept[variable])) is int variable)
        {
            isKept[variable] = true;
            model.Enter(variable, work);
        }

        double ofKept = model.AdjustedShare;
        foreach (int variable in Rows.Where(isKept.Length, variable => !isKept[variable]))
            model.Enter(variable, work);
        return new(target.Name, ofKept, model.AdjustedShare);
    }

    /// <summary>Takes the columns out of all others, and returns how many were not spanned already.</summary>
    [MethodImpl(Compile.Hot)]
    private static int Sweep(Matrix<double> covariances, int[] columns)
    {
        int swept = 0;
        foreach (int column in columns)
        {
            double[] pivot = covariances[column].ToArray();
            if (pivot[column] < LeastPivot)
                continue;

            swept++;
            for (int other = 0; other < pivot.Length; other++)
                Vectors.AddScaled(covariances[other], -pivot[other] / pivot[column], pivot);
        }

        return swept;
    }

    private void Enter(int variable, Work work)
    {
        work.Check();
        _dimensions += Sweep(_residuals, _coding.ColumnsOf([variable]));
    }

    private int? MostTelling(int[] dropped) =>
        dropped
            .Select(variable => (Variable: (int?)variable, Gain: Gain(variable)))
            .Where(candidate => candidate.Gain > LeastGain)
            .OrderByDescending(candidate => candidate.Gain)
            .FirstOrDefault()
            .Variable;

    // The share of the target that a variable would add, less what chance would; 0 if an F test does not pass it.
    private double Gain(int variable)
    {
        int[] columns = [.. _coding.ColumnsOf([variable]), .. _target];
        var block = new Matrix<double>(columns.Length, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
                block[i, j] = _residuals[columns[i], columns[j]];
        }

        int width = _coding.WidthOf(variable);
        int added = Sweep(block, Vectors.Sequence(width));
        double left = Math.Max(LeastPivot, Vectors.Sequence(_target.Length, width).Sum(at => block[at, at]));
        double explained = Unexplained - left;
        if (added == 0 || explained <= 0)
            return 0;

        double byChance = added * left / (Freedom - added);
        double level = FisherSnedecor.CDF(
            added * _targetDimensions,
            (Freedom - added) * _targetDimensions,
            explained / byChance
        );
        return level < 1 - Significance ? 0 : (explained - byChance) / _targetVariance;
    }
}
