using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>Moves one variable by the true change in homogeneity, solving only where the bounds leave hope.</summary>
internal static class SingleMove
{
    /// <summary>
    /// Moves the variable to where it raises the total most. Returns whether there was such a cluster.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static bool Try(WorkingPartition partition, int position, double[] gaps)
    {
        int own = partition.Labels[position];
        if (partition.Sizes[own] <= 1)
            return false;

        VariableSpace space = partition.Space;
        List<Block> blocks = partition.Blocks;
        int variable = partition.Variables[position];
        int[] columns = space.Layout.ColumnsOf([variable]);
        double leastLoss = space.IsSemidefinite
            ? MoveBounds.LeastLoss(gaps[own], space.Loading(blocks[own], variable)) - MoveBounds.Slack
            : double.MinValue;

        var screen = MoveScreen.For(space, columns);
        double loss = screen?.LeastLoss(blocks[own], partition.SecondValue(own)) ?? 0;

        Block? without = null;
        Block? with = null;
        int target = -1;
        double best = 0;

        [MethodImpl(Compile.Inline)]
        bool MayGain(int cluster) =>
            screen?.MayGain(blocks[cluster], partition.SecondValue(cluster), loss + best) ?? true;

        for (int cluster = 0; cluster < blocks.Count; cluster++)
        {
            if (cluster == own || !MayGain(cluster))
                continue;
            double mostGain = MoveBounds.MostGain(gaps[cluster], space.Loading(blocks[cluster], variable));
            bool isPromising = mostGain - leastLoss > best;
            if (!isPromising)
                continue;

            // A cluster at its ceiling cannot gain, and the one that is left never does.
            double ceiling = Math.Min(partition.Ceiling, space.Ceiling(blocks[cluster].Columns, columns));
            if (blocks[cluster].TopEigenvalue * (1 + WorkingPartition.LeastGain) >= ceiling)
                continue;

            if (without is null)
            {
                without = space.Change(blocks[own], [], columns);
                loss = blocks[own].TopEigenvalue - without.TopEigenvalue;
                if (!MayGain(cluster))
                    continue;
            }

            Block trial = space.Change(blocks[cluster], columns, []);
            double gain =
                trial.TopEigenvalue - blocks[cluster].TopEigenvalue + without.TopEigenvalue - blocks[own].TopEigenvalue;
            if (gain > best + (WorkingPartition.LeastGain * (trial.TopEigenvalue + without.TopEigenvalue)))
            {
                best = gain;
                target = cluster;
                with = trial;
            }
        }

        if (with is null)
            return false;
        blocks[own] = space.Settle(without!);
        blocks[target] = space.Settle(with);
        partition.Relabel(position, target);
        return true;
    }
}
