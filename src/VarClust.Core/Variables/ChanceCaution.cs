using VarClust.Series;
using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>
/// A fixed limit on the second eigenvalue ignores the numbers of rows and variables. This tells when that matters.
/// </summary>
internal static class ChanceCaution
{
    // One for the means and one for the score.
    private const int FreedomLost = 2;

    /// <summary>
    /// Whether chance alone could have given the block this second eigenvalue. Without a sample size nobody knows.
    /// </summary>
    public static bool Applies(VariableSubject subject, Block block, double secondEigenvalue, Work work)
    {
        double rows = subject.Data is { } data
            ? data.CountedRows / SerialDependence.Inflation(data)
            : subject.Origin.RowCount;
        if (rows <= FreedomLost)
            return false;
        return secondEigenvalue <= ChanceLimit.Of(Residuals(subject.GetSpace(work), block), rows - FreedomLost);
    }

    public static string AddTo(string reason) =>
        $"{reason}; chance alone could pass that limit here, so try Get-VariablePartition";

    public static void Warn(int clusterCount, Work work) =>
        work.Warn(
            $"{Wording.Count(clusterCount, "cluster")} may be too many: chance alone could pass the limit on the "
                + "second eigenvalue here. Get-VariablePartition without options allows for chance."
        );

    // The score is fitted to these d variables, so what it leaves lies in d − 1 dimensions. Without that correction,
    // three unrelated variables would seem to have a third of their variance explained.
    private static double[] Residuals(VariableSpace space, Block block)
    {
        double[] coefficients = new Quantification(space, block).Coefficients;
        double correction = coefficients.Length / (coefficients.Length - 1.0);
        double[] residuals = new double[coefficients.Length];
        for (int i = 0; i < residuals.Length; i++)
        {
            double loading = block.TopEigenvalue * coefficients[i] * coefficients[i];
            residuals[i] = Math.Min(1, correction * (1 - loading));
        }

        return residuals;
    }
}
