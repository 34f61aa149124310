using MathNet.Numerics;

namespace VarClust.Variables.Automatic;

/// <summary>Log Bayes factors against chance, in nats.</summary>
/// <param name="rowCount">n: the number of independent rows that the table is worth.</param>
internal sealed class Evidence(double rowCount)
{
    // Copies would have infinite evidence, and would then never take in a third member.
    private const double LeastResidual = 1e-3;

    // The prior on a loading is worth this many rows. BIC takes one, which allows for loadings far above 1.
    private const double PriorRows = 4;

    // The penalty of a loading is an approximation for many rows, and would be too low for fewer than this.
    private const double ShortTable = 40;

    // Among unrelated variables a false group is nearly always a pair. This margin leaves one in a hundred tables with
    // one.
    private const double MarginOfPair = 2;

    /// <summary>m.</summary>
    public double Freedom { get; } = Math.Max(0, rowCount - 2);

    public double RowCount => rowCount;

    /// <summary>ln C(p, d): the penalty of having picked a group's d variables out of p.</summary>
    public static double PenaltyOfPicking(int size, int pool) => SpecialFunctions.BinomialLn(pool, size);

    /// <summary>Whether a group that was picked out of this many variables is beyond chance.</summary>
    public bool IsReal(Group group, Coding layout, int pool) =>
        For(group, layout) - PenaltyOfPicking(group.Size, pool) > MarginOfPair / (group.Size - 1);

    /// <summary>That the members share one score, had they been named beforehand.</summary>
    public double For(Group group, Coding layout)
    {
        int d = group.Size;
        double residual = Math.Max(LeastResidual, (d - group.TopEigenvalue) / (d - 1));
        double gain = -(Freedom / 2) * (Math.Log(group.TopEigenvalue) + ((d - 1) * Math.Log(residual)));
        double penalty = (d - 1) * PenaltyOfLoading;
        foreach (int member in group.Members)
            penalty += PenaltyOfCategories(layout.Variables[member]);
        return gain - penalty;
    }

    /// <summary>That a variable follows a score with which it has this r².</summary>
    public double For(VariableCode variable, double squaredCorrelation)
    {
        double gain = -(Freedom / 2) * Math.Log(Math.Max(LeastResidual, 1 - squaredCorrelation));
        return gain - PenaltyOfLoading - PenaltyOfCategories(variable);
    }

    /// <summary>Whether that r² is beyond chance, as the best of this many pairs of a variable and a score.</summary>
    public bool IsReal(VariableCode variable, double squaredCorrelation, double pairCount) =>
        For(variable, squaredCorrelation) - Math.Log(pairCount) > MarginOfPair;

    /// <summary>
    /// The parameters that relate a variable to a score: one for a number, and q − 1 for q categories.
    /// </summary>
    public static int ParameterCount(VariableCode variable) => Math.Max(1, variable.Shares.Length - 1);

    private double PenaltyOfLoading => Math.Log(1 + (Math.Max(rowCount, ShortTable) / PriorRows)) / 2;

    // Under Zellner's prior, with the same expected effect spread over all k parameters.
    private double PenaltyOfCategories(VariableCode variable)
    {
        int k = ParameterCount(variable);
        return (k / 2.0 * Math.Log(1 + (rowCount / k))) - (Math.Log(1 + rowCount) / 2);
    }
}
