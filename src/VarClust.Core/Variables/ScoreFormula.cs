using VarClust.Groupings;

namespace VarClust.Variables;

/// <summary>All that is needed to give rows their scores on clusters of variables.</summary>
/// <param name="Layout">The variables' means, scales and categories.</param>
/// <param name="IsPairwise">Whether a variable is scaled by the values that are present alone.</param>
/// <param name="WithinGroups">Present if scores are measured within groups of rows.</param>
/// <param name="Grouping">Each variable's cluster.</param>
/// <param name="Coefficients">Each coded column's weight in its own cluster's score.</param>
internal sealed record ScoreFormula(
    Coding Layout,
    bool IsPairwise,
    GroupScales? WithinGroups,
    Grouping Grouping,
    double[] Coefficients
)
{
    public Coding Coding => IsPairwise ? Layout.OfPresentValues() : Layout;

    public double[][] Scores(Dataset data, Work work)
    {
        MemoryBudget.Require(
            (double)sizeof(double) * data.RowCount * Grouping.Count,
            "Holding the scores",
            "Score fewer rows at a time with -Data."
        );

        Dataset rows = WithinGroups?.Apply(data, Layout, work) ?? data;
        Coding coding = Coding;
        double[][] scores = new double[Grouping.Count][];
        work.Begin("Scoring the rows", Layout.Width);
        work.For(scores.Length, cluster =>
        {
            double[] score = new double[data.RowCount];
            double[] coded = new double[data.RowCount];
            scores[cluster] = score;
            foreach (int column in Layout.ColumnsOf(Grouping.Members(cluster)))
            {
                coding.Read(rows, column, 0, coded);
                Vectors.AddScaled(score, Coefficients[column], coded);
                work.Advance();
            }
        });
        return scores;
    }
}
