namespace VarClust.Variables.Automatic;

/// <param name="Group">Where a variable belongs.</param>
/// <param name="Evidence">That it follows that group's score.</param>
/// <param name="Gain">How much its r² rises by going there.</param>
internal readonly record struct Placement(int Group, double Evidence, double Gain);

/// <summary>Gives each variable to the score that it correlates with most, if chance cannot explain that.</summary>
internal sealed class Membership(Links links, Evidence evidence, Work work)
{
    public const int Alone = -1;

    private const int VariablesPerRange = 256;
    private const int LeastSizeForAlpha = 4;

    // On a long table any correlation is beyond chance, but a variable that shares less than this says something else.
    private const double LeastSquaredLoading = 0.1;
    private const double LeastAlpha = 0.5;

    // In a large group, a variable with under this share of the members' mean r² needs this much evidence.
    private const int LeastSizeForStrays = 20;
    private const double StrayShare = 0.4;
    private const double SureEvidence = 8;

    /// <summary>Each variable's group by its place in the list, or <see cref="Alone"/>.</summary>
    public static int[] LabelsOf(IReadOnlyList<Group> groups, int variableCount)
    {
        int[] labels = new int[variableCount];
        Array.Fill(labels, Alone);
        for (int index = 0; index < groups.Count; index++)
        {
            foreach (int member in groups[index].Members)
                labels[member] = index;
        }

        return labels;
    }

    /// <summary>Each variable's cluster, named by its first member. A lone variable has one of its own.</summary>
    public static int[] ClustersOf(IReadOnlyList<Group> groups, int variableCount)
    {
        int[] clusters = Vectors.Sequence(variableCount);
        foreach (Group group in groups)
        {
            foreach (int member in group.Members)
                clusters[member] = group.Members[0];
        }

        return clusters;
    }

    /// <summary>The groups with the lone variables that surely follow their scores, though weakly.</summary>
    /// <param name="groups">The groups as they are.</param>
    /// <param name="leastShare">The least r² of a newcomer, as a share of the members' mean r².</param>
    public List<Group> WithWeakFollowers(List<Group> groups, double leastShare)
    {
        int[] labels = LabelsOf(groups, links.VariableCount);
        int[] lone = Rows.Where(labels.Length, variable => labels[variable] == Alone);
        if (lone.Length == 0 || groups.Count == 0)
            return groups;

        CovarianceReader read = links.CovariancesWith(groups, work);
        double pairCount = (double)lone.Length * groups.Count;
        work.ForRanges(lone.Length, VariablesPerRange, (start, end) =>
        {
            double[] covariances = new double[groups.Count];
            double[] squares = new double[groups.Count];
            foreach (int variable in lone.AsSpan(start..end))
            {
                SquaredCorrelations(variable, read, covariances, squares);
                int best = Array.IndexOf(squares, squares.Max());
                double ofMembers = groups[best].TopEigenvalue / groups[best].Size;
                bool isReal = evidence.IsReal(links.Layout.Variables[variable], squares[best], pairCount);
                if (isReal && squares[best] >= leastShare * ofMembers)
                    labels[variable] = best;
            }
        });
        return Group.AllOf(links, MembersOf(labels, groups.Count), groups, work);
    }

    /// <summary>The members that each group would have now, in rising order.</summary>
    /// <param name="groups">The groups as they are.</param>
    /// <param name="isCareful">Whether to keep variables from trading places, which two can do for ever.</param>
    public int[][] Reassign(IReadOnlyList<Group> groups, bool isCareful)
    {
        // A variable is left out of its own group's score, or it would always stay.
        Placement[] chosen = Choose(groups, (own, variable) =>
            own.SquaredCorrelationWithRest(Array.BinarySearch(own.Members, variable))
        );
        int[] labels = isCareful
            ? WithoutTrades(LabelsOf(groups, chosen.Length), chosen)
            : Array.ConvertAll(chosen, placement => placement.Group);
        return MembersOf(labels, groups.Count);
    }

    /// <summary>Where each variable would go if its own group were not there.</summary>
    public Placement[] NextBest(IReadOnlyList<Group> groups) => Choose(groups, (_, _) => -1);

    private static int[][] MembersOf(int[] labels, int groupCount)
    {
        ILookup<int, int> members = Vectors.Sequence(labels.Length).ToLookup(variable => labels[variable]);
        return Array.ConvertAll(Vectors.Sequence(groupCount), index => members[index].ToArray());
    }

    // The best moves go first, and no group both gains and loses members.
    private static int[] WithoutTrades(int[] labels, Placement[] chosen)
    {
        HashSet<int> gaining = [];
        HashSet<int> losing = [];
        int[] moving = Rows.Where(labels.Length, variable => chosen[variable].Group != labels[variable]);
        foreach (int variable in moving.OrderByDescending(variable => chosen[variable].Gain))
        {
            int from = labels[variable];
            int to = chosen[variable].Group;
            if ((from != Alone && gaining.Contains(from)) || (to != Alone && losing.Contains(to)))
                continue;

            losing.Add(from);
            gaining.Add(to);
            labels[variable] = to;
        }

        return labels;
    }

    private Placement[] Choose(IReadOnlyList<Group> groups, Func<Group, int, double> squaredCorrelationWithOwn)
    {
        int[] labels = LabelsOf(groups, links.VariableCount);
        int loneCount = labels.AsSpan().Count(Alone);
        CovarianceReader read = links.CovariancesWith(groups, work);
        Placement[] chosen = new Placement[labels.Length];
        work.ForRanges(labels.Length, VariablesPerRange, (start, end) =>
        {
            double[] covariances = new double[groups.Count];
            double[] squares = new double[groups.Count];
            for (int variable = start; variable < end; variable++)
            {
                SquaredCorrelations(variable, read, covariances, squares);
                int own = labels[variable];
                if (own != Alone)
                    squares[own] = squaredCorrelationWithOwn(groups[own], variable);

                int best = Array.IndexOf(squares, squares.Max());
                double forBest = evidence.For(links.Layout.Variables[variable], squares[best]);
                double logPriorOdds = Math.Log(groups[best].Size / (loneCount + 0.5));
                bool belongs =
                    forBest + logPriorOdds > 0
                    && squares[best] >= LeastSquaredCorrelation(variable, groups[best])
                    && !IsStray(variable, groups[best], squares[best], forBest);
                double gain = squares[best] - (own == Alone ? 0 : squares[own]);
                chosen[variable] = belongs ? new(best, forBest, gain) : new(Alone, 0, 0);
            }
        });
        return chosen;
    }

    [MethodImpl(Compile.Hot)]
    private void SquaredCorrelations(int variable, CovarianceReader read, double[] covariances, double[] squares)
    {
        Array.Clear(squares);
        for (int column = links.Layout.FirstColumn(variable); column < links.Layout.FirstColumn(variable + 1); column++)
        {
            read(column, covariances);
            for (int index = 0; index < squares.Length; index++)
                squares[index] += covariances[index] * covariances[index];
        }
    }

    // Among thousands of lone variables some pass by chance, and they show by being far weaker than the members.
    private bool IsStray(int variable, Group group, double squaredCorrelation, double itsEvidence) =>
        group.Size >= LeastSizeForStrays
        && itsEvidence < SureEvidence
        && squaredCorrelation < StrayShare * links.Reliabilities[variable] * group.TopEigenvalue / group.Size;

    // Gaps and coarse categories weaken every correlation, as does the noise in a score; none should cost a group its
    // members. But in a pair or a trio, that noise is all there is to tell a weak link from a trifle.
    private double LeastSquaredCorrelation(int variable, Group group)
    {
        double scoreReliability =
            group.Size < LeastSizeForAlpha
                ? group.MeanReliability
                : Math.Max(LeastAlpha * group.MeanReliability, group.Alpha);
        return LeastSquaredLoading * links.Reliabilities[variable] * scoreReliability;
    }
}
