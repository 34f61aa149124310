using System.Numerics;

namespace VarClust.Observations.Divisive;

/// <summary>A stretch of a <see cref="SplitTable"/>'s lists, with its rows' weight, centre and spread.</summary>
internal sealed class Leaf
{
    [MethodImpl(Compile.Hot)]
    public Leaf(SplitTable table, int node, int start, int end)
    {
        (Node, Start, Count) = (node, start, end - start);
        int width = table.Coding.Width,
            padded = Lanczos.Padded(width);
        double[] origin = new double[padded],
            sums = new double[padded],
            squares = new double[padded],
            mask = new double[padded];
        table.Points[table.Members[start]].CopyTo(origin);
        mask.AsSpan(0, width).Fill(1);
        ReadOnlySpan<int> members = table.Members.AsSpan(start, Count);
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

        (Mass, Centre, Squares, Mask) = (mass, origin, squares, mask);
        for (int column = 0; column < width; column++)
            (Centre[column], squares[column]) = (
                origin[column] + (sums[column] / mass),
                squares[column] - (sums[column] * sums[column] / mass)
            );
    }

    public int Node { get; }

    public int Start { get; }

    public int Count { get; }

    public double Mass { get; }

    /// <summary>Padded with zeros to whole vectors.</summary>
    public double[] Centre { get; }

    /// <summary>1 for each coded column and 0 in the padding. Rows are not padded, so their last lanes read into the next row.</summary>
    public double[] Mask { get; }

    /// <summary>Each coded column's weighted sum of squares about the centre.</summary>
    public double[] Squares { get; }

    /// <summary>The sum of squares between two parts of the leaf, from the yes part's weight and its ‖Σ w (z − centre)‖².</summary>
    [MethodImpl(Compile.Inline)]
    public double Between(double yesMass, double squaredSum) => squaredSum * Mass / (yesMass * (Mass - yesMass));
}
