using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>Moves many variables at once, with one eigenproblem for each cluster that changes.</summary>
internal static class BulkMove
{
    /// <summary>Makes all the advantageous moves together, if that raises the total. Returns whether it did.</summary>
    public static bool Try(WorkingPartition partition, Preference[] preferences, Work work)
    {
        List<Block> blocks = partition.Blocks;
        List<int>[] joining = [.. blocks.Select(_ => new List<int>())];
        List<int>[] leaving = [.. blocks.Select(_ => new List<int>())];
        var moves = new List<Preference>();
        foreach (Preference move in preferences)
        {
            // Arrivals do not count here, so each cluster keeps a member for its old score to be a guide to the new.
            int own = partition.Labels[move.Position];
            bool isLastMember = partition.Sizes[own] - leaving[own].Count == 1;
            if (move.Advantage <= MoveBounds.Slack || isLastMember)
                continue;

            leaving[own].Add(partition.Variables[move.Position]);
            joining[move.Target].Add(partition.Variables[move.Position]);
            moves.Add(move);
        }

        VariableSpace space = partition.Space;
        int[] changed = Rows.Where(blocks.Count, cluster => joining[cluster].Count + leaving[cluster].Count > 0);
        var updated = new Block[changed.Length];
        void Update(int i)
        {
            int[] added = space.Layout.ColumnsOf([.. joining[changed[i]]]);
            int[] removed = space.Layout.ColumnsOf([.. leaving[changed[i]]]);
            updated[i] = space.Settle(space.Change(blocks[changed[i]], added, removed));
        }

        work.For(changed.Length, Update, partition.IsWorthThreads);
        double before = changed.Sum(cluster => blocks[cluster].TopEigenvalue);
        double after = updated.Sum(block => block.TopEigenvalue);
        if (after <= before * (1 + WorkingPartition.LeastGain))
            return false;

        for (int i = 0; i < changed.Length; i++)
            blocks[changed[i]] = updated[i];
        foreach (Preference move in moves)
            partition.Relabel(move.Position, move.Target);
        return true;
    }
}
