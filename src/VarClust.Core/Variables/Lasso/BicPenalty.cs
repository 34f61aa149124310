namespace VarClust.Variables.Lasso;

/// <summary>Finds the penalty whose blocks, as independent normal vectors, have the least BIC.</summary>
internal static class BicPenalty
{
    // Keeps the likelihood of a duplicated column finite.
    private const double Ridge = 1e-8;

    /// <returns>The middle of the range of penalties that give the best blocks.</returns>
    public static double Choose(Matrix<double> correlations, double rowCount, Work work)
    {
        Link[] links = StrongestTree(correlations, work);
        FactoredBlock[] blockOf = [.. Enumerable.Range(0, correlations.Rows).Select(own => new FactoredBlock(own))];
        double bic = 0;
        double leastBic = 0;
        double best = (1 + links[0].Strength) / 2;
        for (int step = 0; step < links.Length; step++)
        {
            FactoredBlock larger = blockOf[links[step].First];
            FactoredBlock smaller = blockOf[links[step].Second];
            if (larger.Members.Count < smaller.Members.Count)
                (larger, smaller) = (smaller, larger);

            // Such a block is singular whatever the data.
            if (larger.Members.Count + smaller.Members.Count >= rowCount)
                break;

            double addedParameters = (double)larger.Members.Count * smaller.Members.Count;
            double apart = larger.LogDeterminant + smaller.LogDeterminant;
            foreach (int member in smaller.Members)
            {
                work.Check();
                if (!larger.TryAdd(member, correlations))
                    return Limited(best, work);
                blockOf[member] = larger;
            }

            bic += (rowCount * (larger.LogDeterminant - apart)) + (addedParameters * Math.Log(rowCount));
            double next = step + 1 < links.Length ? links[step + 1].Strength : 0;
            bool canStopHere = links[step].Strength - next > 2 * LassoBlocks.Rounding;
            if (canStopHere && bic < leastBic)
            {
                leastBic = bic;
                best = (links[step].Strength + next) / 2;
            }
        }

        return best;
    }

    private static double Limited(double penalty, Work work)
    {
        work.Warn(
            "The smallest penalties have no BIC, since the correlations in their blocks contradict each other. "
                + "To try one, give -Penalty."
        );
        return penalty;
    }

    // Prim's algorithm. As the penalty falls, the blocks join along these links, strongest first.
    private static Link[] StrongestTree(Matrix<double> correlations, Work work)
    {
        List<Link> waiting = [.. Enumerable.Range(1, correlations.Rows - 1).Select(other => new Link(0, other, -1))];
        List<Link> tree = [];
        int newest = 0;
        while (waiting.Count > 0)
        {
            work.Check();
            int strongest = 0;
            for (int i = 0; i < waiting.Count; i++)
            {
                double strength = Math.Abs(correlations[newest, waiting[i].Second]);
                if (strength > waiting[i].Strength)
                    waiting[i] = new(newest, waiting[i].Second, strength);
                if (waiting[i].Strength > waiting[strongest].Strength)
                    strongest = i;
            }

            tree.Add(waiting[strongest]);
            newest = waiting[strongest].Second;
            waiting.RemoveAt(strongest);
        }

        return [.. tree.OrderByDescending(link => link.Strength)];
    }

    private readonly record struct Link(int First, int Second, double Strength);

    /// <summary>A block with its Cholesky factor, which grows by a row for each new member.</summary>
    private sealed class FactoredBlock(int first)
    {
        private readonly List<double[]> _factor =
        [
            [Math.Sqrt(1 + Ridge)],
        ];

        public List<int> Members { get; } = [first];

        public double LogDeterminant { get; private set; } = Math.Log(1 + Ridge);

        [MethodImpl(Compile.Hot)]
        public bool TryAdd(int variable, Matrix<double> correlations)
        {
            int size = Members.Count;
            double[] row = new double[size + 1];
            for (int j = 0; j < size; j++)
            {
                double explained = Vectors.Dot(row.AsSpan(0, j), _factor[j]);
                row[j] = (correlations[variable, Members[j]] - explained) / _factor[j][j];
            }

            double pivot = 1 + Ridge - Vectors.Dot(row, row);
            if (!(pivot > 0))
                return false;

            row[size] = Math.Sqrt(pivot);
            _factor.Add(row);
            Members.Add(variable);
            LogDeterminant += Math.Log(pivot);
            return true;
        }
    }
}
