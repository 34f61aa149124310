namespace VarClust.Observations.Divisive;

/// <summary>
/// Whether a question divides groups, or only cuts one cloud in two. Any cut explains much of its own variable, so that
/// counts only where the density dips.
/// </summary>
internal static class SplitSupport
{
    // A split that owes this share of its inertia to the variable that it asks about says little of the others.
    private const double MostlyItsOwn = 0.9;
    private const int FewestRowsToJudge = 20;

    // What a question must be worth, as a share of one variable's inertia in the whole table, short of a sure dip.
    private const double LeastWorth = 0.05;
    private const double SureDepth = 25;

    // A shallow dip leaves rows on the wrong side, so less of its own variable counts: Blur/depth less, or MostBlur.
    private const double Blur = 8;
    private const double MostBlur = 0.5;

    /// <summary>The supported question that is worth most, or null if the leaf is one cloud.</summary>
    /// <param name="table">The rows.</param>
    /// <param name="leaf">The leaf to split.</param>
    /// <param name="proposals">Each variable's best question.</param>
    /// <param name="total">The sum of squares of the whole table.</param>
    /// <param name="work">Lends its threads.</param>
    public static Proposal? Best(SplitTable table, Leaf leaf, Proposal[] proposals, double total, Work work)
    {
        var offers = new (Proposal Proposal, double Worth, DensityDip? Dip)[proposals.Length];
        work.For(offers.Length, i => offers[i] = Offer(table, leaf, proposals[i]), leaf.IsWorthThreads);

        double least = LeastWorth * total / table.Orders.Length;
        foreach ((Proposal proposal, double worth, DensityDip? dip) in offers.OrderByDescending(offer => offer.Worth))
        {
            work.Check();
            if (dip?.Depth >= SureDepth)
                return proposal;
            if (worth >= least && (dip is not null || Step.IsMadeBy(table, leaf, proposal.Question)))
                return proposal;
        }

        return null;
    }

    public static bool ExplainsOnlyItself(SplitTable table, Leaf leaf, Proposal proposal) =>
        table.Orders.Length > 1
        && leaf.Count >= FewestRowsToJudge
        && OwnBetween(table, leaf, proposal) > MostlyItsOwn * proposal.Merit.Between
        && DensityDip.Find(table, leaf, proposal.Question.Variable) is null;

    private static (Proposal Proposal, double Worth, DensityDip? Dip) Offer(SplitTable table, Leaf leaf, Proposal best)
    {
        int variable = best.Question.Variable;
        if (DensityDip.Find(table, leaf, variable) is DensityDip dip)
        {
            var question = new Question(
                variable,
                dip.Threshold,
                null,
                table.Coding.Variables[variable].Mean <= dip.Threshold
            );
            (double between, int yesCount) = Between(table, leaf, question, 0, table.Coding.Width);
            double own = Between(table, leaf, question, table.Coding.FirstColumn(variable), 1).Squares;
            double blur = Math.Min(MostBlur, Blur / dip.Depth);
            if (Math.Min(yesCount, leaf.Count - yesCount) >= table.MinimumSize)
                return (new(question, new(between, 0)), between - (blur * own), dip);
        }

        // Categories are apart by nature, so their own inertia counts as far as the other variables bear it out.
        double itsOwn = OwnBetween(table, leaf, best);
        double others = best.Merit.Between - itsOwn;
        double borneOut = best.Question.Threshold is null ? Math.Pow(Math.Min(1, others / itsOwn), 3) : 0;
        return (best, others + (borneOut * itsOwn), null);
    }

    private static double OwnBetween(SplitTable table, Leaf leaf, Proposal proposal)
    {
        int variable = proposal.Question.Variable;
        int first = table.Coding.FirstColumn(variable);
        return proposal.Question.Threshold is null
            ? Between(table, leaf, proposal.Question, first, table.Coding.WidthOf(variable)).Squares
            : proposal.Merit.Discrimination * leaf.Squares[first];
    }

    /// <summary>The sum of squares between the two answers in a range of coded columns.</summary>
    [MethodImpl(Compile.Hot)]
    private static (double Squares, int YesCount) Between(
        SplitTable table,
        Leaf leaf,
        Question question,
        int first,
        int width
    )
    {
        Column asked = table.Data.Columns[question.Variable];
        double[] sums = new double[width];
        double yesMass = 0;
        int yesCount = 0;
        foreach (int row in table.Members.AsSpan(leaf.Start, leaf.Count))
        {
            if (!question.Answer(asked, row))
                continue;

            double weight = table.Data.WeightOf(row);
            yesMass += weight;
            yesCount++;
            for (int k = 0; k < width; k++)
                sums[k] += weight * (table.Points[row, first + k] - leaf.Centre[first + k]);
        }

        return (leaf.Between(yesMass, Vectors.Dot(sums, sums)), yesCount);
    }
}
