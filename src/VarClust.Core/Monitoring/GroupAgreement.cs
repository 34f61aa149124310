using VarClust.Monitoring.Models;

namespace VarClust.Monitoring;

/// <summary>The correlation of a column with what its group predicts of it, summed over any number of blocks.</summary>
internal sealed class GroupAgreement
{
    // A variance below this, on a scale whose usual one is 1, is rounding.
    private const double LeastVariance = 1e-10;

    private double _actual;
    private double _predicted;
    private double _actualSquares;
    private double _predictedSquares;
    private double _products;

    public long Count { get; private set; }

    /// <summary>0 if the column is constant, and null if there is nothing to predict it from.</summary>
    public double? Correlation
    {
        get
        {
            double actual = (_actualSquares / Count) - Math.Pow(_actual / Count, 2);
            double predicted = (_predictedSquares / Count) - Math.Pow(_predicted / Count, 2);
            if (!(predicted > LeastVariance))
                return null;

            double covariance = (_products / Count) - (_actual / Count * (_predicted / Count));
            return actual > LeastVariance ? Math.Clamp(covariance / Math.Sqrt(actual * predicted), -1, 1) : 0;
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<double> innovations, ReadOnlySpan<double> residuals)
    {
        for (int row = 0; row < innovations.Length; row++)
        {
            if (double.IsNaN(residuals[row]))
                continue;

            double actual = Math.Clamp(innovations[row], -GroupModel.Clip, GroupModel.Clip);
            double predicted = Math.Clamp(innovations[row] - residuals[row], -GroupModel.Clip, GroupModel.Clip);
            Count++;
            _actual += actual;
            _predicted += predicted;
            _actualSquares += actual * actual;
            _predictedSquares += predicted * predicted;
            _products += actual * predicted;
        }
    }
}
