using VarClust.Observations.Segments;

namespace VarClust.Observations.Divisive;

/// <summary>What a question explains, and of which columns.</summary>
internal static class SplitShares
{
    // A split that owes this share of its inertia to the variable that it asks about says little of the others.
    private const double MostlyItsOwn = 0.9;
    private const int FewestRowsToJudge = 20;
    private const int MostRowsToJudge = 1000;

    /// <summary>The sum of squares between the answers in the coded columns.</summary>
    public static double OfTable(SplitTable table, Leaf leaf, Proposal proposal) =>
        table.Width == table.Coding.Width
            ? proposal.Merit.Between
            : Between(table, leaf, proposal.Question, 0, table.Coding.Width) / (table.CodedFactor * table.CodedFactor);

    /// <summary>Any cut explains much of its own variable, so that counts only where its values have a gap.</summary>
    public static bool ExplainsOnlyItself(SplitTable table, Leaf leaf, Proposal proposal, Work work)
    {
        if (table.Orders.Length < 2 || leaf.Count < FewestRowsToJudge)
            return false;

        Question question = proposal.Question;
        int first = table.Coding.FirstColumn(question.Variable);
        double own = question.Threshold is null
            ? Between(table, leaf, question, first, table.Coding.WidthOf(question.Variable))
            : proposal.Merit.Discrimination * leaf.Squares[first];
        return own > MostlyItsOwn * proposal.Merit.Between && !HasGap(table, leaf, question, work);
    }

    private static bool HasGap(SplitTable table, Leaf leaf, Question question, Work work)
    {
        if (table.Orders[question.Variable] is not { } order)
            return false;

        int[] rows = Rows.Thin(order.AsSpan(leaf.Start, leaf.Count), MostRowsToJudge);
        return Survey.HasGap(table.Data.Columns[question.Variable].Take(rows), work);
    }

    [MethodImpl(Compile.Hot)]
    private static double Between(SplitTable table, Leaf leaf, Question question, int first, int width)
    {
        Column asked = table.Data.Columns[question.Variable];
        double[] sums = new double[width];
        double yesMass = 0;
        foreach (int row in table.Members.AsSpan(leaf.Start, leaf.Count))
        {
            if (!question.Answer(asked, row))
                continue;

            double weight = table.Data.WeightOf(row);
            yesMass += weight;
            for (int k = 0; k < width; k++)
                sums[k] += weight * (table.Points[row, first + k] - leaf.Centre[first + k]);
        }

        return leaf.Between(yesMass, Vectors.Dot(sums, sums));
    }
}
