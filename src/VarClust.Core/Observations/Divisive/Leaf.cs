using System.Numerics;

namespace VarClust.Observations.Divisive;

/// <summary>A range of a <see cref="SplitTable"/>'s lists, with its rows' weight, centre and spread.</summary>
internal sealed class Leaf
{
    private const int RowsWorthThreads = 2000;

    [MethodImpl(Compile.Hot)]
    public Leaf(SplitTable table, int node, int start, int end)
    {
        Node = node;
        Start = start;
        Count = end - start;

        int width = table.Width;
        int padded = Lanczos.Padded(width);
        double[] mask = new double[padded];
        mask.AsSpan(0, width).Fill(1);

        ReadOnlySpan<int> members = table.Members.AsSpan(start, Count);

        // Sums are taken about the heaviest row, so that a column which is constant here has exactly no spread.
        double[] origin = new double[padded];
        table.Points[Heaviest(table.Data, members)].CopyTo(origin);

        double[] sums = new double[padded];
        double[] squares = new double[padded];
        double mass = 0;
        for (int i = 0; i < members.Length; i++)
        {
            SplitTable.PrefetchAhead(table.Points, members, i);
            ref double point = ref table.Points[members[i], 0];
            double weight = table.Data.WeightOf(members[i]);
            mass += weight;
            for (int k = 0; k < width; k += Vector<double>.Count)
            {
                Vector<double> offset =
                    (Vector.LoadUnsafe(ref point, (nuint)k) - new Vector<double>(origin, k))
                    * new Vector<double>(mask, k);
                (new Vector<double>(sums, k) + (weight * offset)).CopyTo(sums, k);
                (new Vector<double>(squares, k) + (weight * offset * offset)).CopyTo(squares, k);
            }
        }

        // The origin moves to the centre, and the squares with it.
        for (int column = 0; column < width; column++)
        {
            origin[column] += sums[column] / mass;
            squares[column] -= sums[column] * sums[column] / mass;
        }

        Mass = mass;
        Centre = origin;
        Squares = squares;
        Mask = mask;
    }

    public int Node { get; }

    public int Start { get; }

    public int Count { get; }

    public int End => Start + Count;

    public bool IsWorthThreads => Count > RowsWorthThreads;

    public double Mass { get; }

    /// <summary>Padded with zeros to whole vectors.</summary>
    public double[] Centre { get; }

    /// <summary>
    /// 1 for each coded column and 0 in the padding. Rows are not padded, so their last lanes read into the next row.
    /// </summary>
    public double[] Mask { get; }

    /// <summary>Each coded column's weighted sum of squares about the centre.</summary>
    public double[] Squares { get; }

    /// <summary>
    /// The sum of squares between two parts of the leaf, from the yes part's weight and its ‖Σ w (z − centre)‖².
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public double Between(double yesMass, double squaredSum) => squaredSum / yesMass * (Mass / (Mass - yesMass));

    // About a light row, the squares would cancel against the shift to the centre.
    private static int Heaviest(Dataset data, ReadOnlySpan<int> members)
    {
        int heaviest = members[0];
        if (data.Weights is not { } weights)
            return heaviest;

        foreach (int row in members)
        {
            if (weights[row] > weights[heaviest])
                heaviest = row;
        }

        return heaviest;
    }
}
