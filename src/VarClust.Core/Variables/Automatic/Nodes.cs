using VarClust.Groupings;

namespace VarClust.Variables.Automatic;

/// <summary>
/// What the broad level clusters: the grouped variables, or in a wide table the first components of their groups.
/// </summary>
/// <param name="Members">Each node's variables.</param>
/// <param name="Groups">The nodes of each group.</param>
/// <param name="Covariances">UᵀRU, where a column of U holds a node's weights and has unit length.</param>
/// <param name="Spans">For each node, the sum of its variables' weights in size.</param>
internal sealed record Nodes(int[][] Members, Grouping Groups, Matrix<double> Covariances, double[] Spans)
{
    /// <summary>The work is cubic in the nodes.</summary>
    public const int MostNodes = 1000;

    private const double Tolerance = 1e-6;

    public int Count => Members.Length;

    public bool AreVariables => Members[0].Length == 1;

    public static Nodes Of(Links links, IReadOnlyList<Group> groups, Work work) =>
        groups.Sum(group => group.Columns.Length) <= MostNodes
            ? OfVariables(links, groups, work)
            : OfGroups(links, groups, work);

    public static Nodes OfGroups(Links links, IReadOnlyList<Group> groups, Work work)
    {
        var covariances = new Matrix<double>(groups.Count, groups.Count);
        foreach ((int index, double[] correlations) in links.ScoreCorrelations(groups, work).Index())
        {
            double variance = groups[index].TopEigenvalue;
            covariances[index, index] = variance;
            for (int earlier = 0; earlier < index; earlier++)
                covariances[index, earlier] =
                    correlations[earlier] * Math.Sqrt(variance * groups[earlier].TopEigenvalue);
        }

        covariances.MirrorLower(work);
        return new(
            [.. groups.Select(group => group.Members)],
            new Grouping(Vectors.Sequence(groups.Count)),
            covariances,
            [.. groups.Select(group => group.First.Sum())]
        );
    }

    /// <summary>A categorical variable is the one column that it brings to its group's score.</summary>
    public static Nodes OfVariables(Links links, IReadOnlyList<Group> groups, Work work)
    {
        int[] variables = [.. groups.SelectMany(group => group.Members)];
        int[] labels = Rows.Take(Membership.LabelsOf(groups, links.VariableCount), variables);
        double[] directions = [.. groups.SelectMany(group => group.Directions())];
        return new(
            Array.ConvertAll(variables, variable => new[] { variable }),
            new Grouping(labels),
            links.Among(variables, work).Quantified(directions),
            [.. variables.Select(_ => 1.0)]
        );
    }

    /// <summary>The variables of these nodes, in rising order.</summary>
    public int[] VariablesOf(ReadOnlySpan<int> nodes) => [.. nodes.ToArray().SelectMany(node => Members[node]).Order()];

    /// <summary>The correlations between the clusters' first components, and the reliability of each.</summary>
    public (Matrix<double> Correlations, double[] Alphas) ScoresOf(Grouping clusters)
    {
        double[] weights = new double[Count];
        double[] alphas = new double[clusters.Count];
        for (int cluster = 0; cluster < clusters.Count; cluster++)
        {
            int[] nodes = clusters.Members(cluster).ToArray();
            var block = new DenseOperator(Square.Block(Covariances, nodes), nodes.Length);
            (double variance, double[] vector) = Lanczos.Leading(block, [], Tolerance);
            for (int i = 0; i < nodes.Length; i++)
                weights[nodes[i]] = vector[i] / Math.Sqrt(variance);
            alphas[cluster] = Group.AlphaOf(nodes.Sum(node => Members[node].Length), variance);
        }

        return (Square.SumBlocks(Covariances, clusters.ClusterOf, clusters.Count, weights), alphas);
    }
}
