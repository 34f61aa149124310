namespace VarClust.Summaries;

/// <summary>A weighted sum of two terms. The default is 0 in every row.</summary>
internal readonly record struct Combination(int First, double FirstFactor, int Second, double SecondFactor)
{
    public static Combination Of(int term) => new(term, 1, Terms.One, 0);

    /// <summary>
    /// Adds the summed products of all pairs of combinations to the target, given those of the terms.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void AddProducts(Combination[] all, Matrix<double> products, Matrix<double> target, Work work)
    {
        double[] withTerms = new double[products.Columns];
        for (int row = 0; row < all.Length; row++)
        {
            work.Check();
            Array.Clear(withTerms);
            Vectors.AddScaled(withTerms, all[row].FirstFactor, products[all[row].First]);
            Vectors.AddScaled(withTerms, all[row].SecondFactor, products[all[row].Second]);
            Span<double> sums = target[row];
            for (int column = 0; column <= row; column++)
            {
                Combination other = all[column];
                sums[column] +=
                    (other.FirstFactor * withTerms[other.First]) + (other.SecondFactor * withTerms[other.Second]);
            }
        }

        target.MirrorLower(work);
    }
}
