using VarClust.Groupings;

namespace VarClust.Variables.Lasso;

/// <summary>The lasso's blocks are the connected parts of the graph |r| > penalty (Mazumder and Hastie 2012).</summary>
internal static class LassoBlocks
{
    // A correlation that equals the penalty but for rounding is no link.
    public const double Rounding = 1e-12;

    public static Grouping Of(Matrix<double> correlations, double penalty, Work work)
    {
        int[] labels = [.. Enumerable.Repeat(-1, correlations.Rows)];
        var reached = new Stack<int>();
        int count = 0;
        for (int first = 0; first < labels.Length; first++)
        {
            if (labels[first] >= 0)
                continue;

            labels[first] = count;
            reached.Push(first);
            while (reached.TryPop(out int variable))
            {
                work.Check();
                Span<double> row = correlations[variable];
                for (int other = first + 1; other < labels.Length; other++)
                {
                    if (labels[other] < 0 && Math.Abs(row[other]) > penalty + Rounding)
                    {
                        labels[other] = count;
                        reached.Push(other);
                    }
                }
            }

            count++;
        }

        return new Grouping(labels);
    }
}
