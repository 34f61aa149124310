using VarClust.Groupings;
using VarClust.Variables.Pairs;

namespace VarClust.Variables.Lasso;

/// <summary>The correlation of each pair, given all other variables.</summary>
internal static class PartialCorrelations
{
    // A variable of which those before it leave less variance than this follows from them.
    private const double SmallestPivot = 1e-11;

    // The block, the solver's three matrices and the result.
    private const int MatricesHeld = 5;

    public static Matrix<double> Of(Matrix<double> correlations, double penalty, LabelList names, Work work)
    {
        MemoryBudget.Require(
            (double)MatricesHeld * sizeof(double) * names.Count * names.Count,
            $"Finding the partial correlations of {names.Count:N0} columns",
            "Choose fewer columns with -Property."
        );
        work.Begin("Finding the partial correlations");
        Matrix<double> partials = PairTable.Allocate(names.Count, 1);
        for (int row = 0; row < names.Count; row++)
        {
            partials[row].Clear();
            partials[row, row] = 1;
        }

        Grouping blocks = LassoBlocks.Of(correlations, penalty, work);
        foreach (IGrouping<int, int> group in Enumerable.Range(0, names.Count).GroupBy(i => blocks.ClusterOf[i]))
        {
            int[] members = [.. group];
            if (members.Length == 1)
                continue;

            Matrix<double> block = Gather(correlations, members);
            Matrix<double> precision =
                penalty == 0
                    ? Invert(block, member => names[members[member]], work)
                    : new LassoSolver(block, penalty, work).Solve() ?? throw TooSmall(penalty);
            Scatter(precision, members, partials);
        }

        return partials;
    }

    [MethodImpl(Compile.Hot)]
    private static Matrix<double> Gather(Matrix<double> correlations, int[] members)
    {
        var block = new Matrix<double>(members.Length, members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            for (int j = 0; j < members.Length; j++)
                block[i, j] = correlations[members[i], members[j]];
        }

        return block;
    }

    [MethodImpl(Compile.Hot)]
    private static void Scatter(Matrix<double> precision, int[] members, Matrix<double> partials)
    {
        for (int i = 0; i < members.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double shared = (precision[i, j] + precision[j, i]) / 2;
                double partial = shared == 0 ? 0 : -shared / Math.Sqrt(precision[i, i] * precision[j, j]);
                partials[members[i], members[j]] = Math.Clamp(partial, -1, 1);
                partials[members[j], members[i]] = Math.Clamp(partial, -1, 1);
            }
        }
    }

    private static Matrix<double> Invert(Matrix<double> block, Func<int, string> nameOf, Work work)
    {
        double[] factor = Cholesky.Of(block, 0, SmallestPivot, work, out int dependent);
        if (dependent >= 0)
            throw Singular(nameOf(dependent));

        return Cholesky.Invert(factor, block.Rows, work);
    }

    private static ClusterException Singular(string name) =>
        ClusterException.BadData(
            "SingularMatrix",
            $"There are no exact partial correlations: {Wording.Quote(name)} follows from the columns before it, or "
                + "contradicts them, as happens with a total, a duplicate or too few rows. Give a -Penalty, such as "
                + "0.1.",
            name
        );

    private static ClusterException TooSmall(double penalty) =>
        ClusterException.BadData(
            "PenaltyTooSmall",
            $"At -Penalty {penalty} the correlations are still singular, or contradict each other. Give a larger one.",
            penalty
        );
}
