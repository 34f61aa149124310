namespace VarClust.Variables.Spaces;

internal delegate void LoadingReader(int variable, Span<double> loadings);

/// <summary>
/// The geometry of the coded variables, which is all that homogeneity needs. A long table is held as its correlation
/// matrix, and a wide one as the coded table itself, so memory never exceeds a small multiple of the data's.
/// </summary>
internal abstract class VariableSpace(Coding layout)
{
    /// <summary>Enough for an eigenvalue that is right to the last digits.</summary>
    public const double ValueTolerance = 1e-8;

    /// <summary>Enough for an eigenvector, and so for loadings and scores.</summary>
    public const double VectorTolerance = 1e-13;

    /// <summary>Enough to tell whether a move gains, from an eigenvalue that is right to twelve digits.</summary>
    public const double MoveTolerance = 1e-6;

    /// <summary>Up to this many coded columns, even a short table is held as its correlation matrix.</summary>
    public const int AlwaysCorrelatedUpTo = 256;

    // An eigenvalue below this is zero but for rounding.
    private const double LeastEigenvalue = 1e-13;

    public Coding Layout => layout;

    public int VariableCount => layout.Variables.Length;

    public bool HasCategories => layout.Width > VariableCount;

    /// <summary>False for a given correlation matrix that no data could have produced.</summary>
    public virtual bool IsSemidefinite => true;

    public static VariableSpace Of(Dataset data, Coding coding, Work work)
    {
        if (data.IsPairwise)
            return CorrelationSpace.OfUnchecked(coding, new Pairwise(data, coding, work).Correlations, work);

        var columns = new StandardizedColumns(data, coding);
        bool wide = columns.ColumnCount > Math.Max(AlwaysCorrelatedUpTo, 2L * columns.RowCount);
        MemoryBudget.Require(
            (double)sizeof(double) * columns.ColumnCount * (wide ? columns.RowCount : columns.ColumnCount),
            $"Relating {columns.ColumnCount:N0} coded columns",
            "Choose fewer columns with -Property, and leave out those with very many categories."
        );
        return wide ? new ScoreSpace(coding, columns, work) : new CorrelationSpace(coding, Gram.Of(columns, work));
    }

    /// <summary>The block of these variables.</summary>
    public abstract Block Create(ReadOnlySpan<int> variables, double tolerance);

    /// <summary>The union of two blocks, started from their eigenvectors.</summary>
    public abstract Block Join(Block first, Block second, double tolerance);

    /// <summary>The block with some coded columns added and others taken out, started from its eigenvector.</summary>
    public abstract Block Change(Block block, int[] added, int[] removed);

    /// <summary>The same block, prepared for much use.</summary>
    public virtual Block Settle(Block block) => block;

    public abstract Coupling Couple(Block first, Block second);

    /// <summary>At least the top eigenvalue of both sets of columns together, where their design tells.</summary>
    public virtual double Ceiling(int[] first, int[] second) => double.PositiveInfinity;

    /// <summary>The second eigenpair of the block.</summary>
    public abstract Eigenpair Second(Block block, double tolerance);

    /// <summary>The second eigenvalue of the coded columns, which bounds what a merge or a move can do.</summary>
    public double SecondValue(Block block) =>
        block.Columns.Length <= 1 ? 0 : WithoutRounding(Second(block, ValueTolerance).Value);

    /// <summary>
    /// The second eigenvalue that users see and the rules judge: with one column for each variable, so that a
    /// category's own levels are no further dimensions. It is never above <see cref="SecondValue"/>.
    /// </summary>
    public double QuantifiedSecondValue(Block block)
    {
        if (!HasCategories)
            return SecondValue(block);

        var quantification = new Quantification(this, block);
        if (quantification.Count == block.Columns.Length)
            return SecondValue(block);
        return quantification.Count == 1 ? 0 : WithoutRounding(SecondValueOf(block, quantification));
    }

    /// <summary>
    /// The weights of the block's columns in the component with this eigenpair; they have unit length.
    /// </summary>
    public abstract double[] Coefficients(Block block, Eigenpair pair);

    /// <summary>The covariance of consecutive coded columns with the block's score, scaled to unit variance.</summary>
    public abstract void Covariances(Block block, int firstColumn, Span<double> destination);

    /// <summary>One variable's squared loading on the block's score.</summary>
    public abstract double Loading(Block block, int variable);

    /// <summary>Prepares to read many variables' squared loadings on all these blocks.</summary>
    public virtual LoadingReader LoadingsOn(Block[] blocks) =>
        (variable, loadings) =>
        {
            for (int i = 0; i < blocks.Length; i++)
                loadings[i] = Loading(blocks[i], variable);
        };

    /// <summary>Hands the space's memory on for reuse, after which it must not be used.</summary>
    public abstract void Release();

    /// <summary>One entry of the correlation matrix of the coded columns.</summary>
    public abstract double Correlation(int first, int second);

    /// <summary>The square of every entry of that matrix.</summary>
    public abstract Matrix<float> SquaredCorrelations(Work work);

    /// <summary>The second eigenvalue of the block's quantified columns.</summary>
    protected abstract double SecondValueOf(Block block, Quantification quantification);

    /// <summary>
    /// The top eigenvector of [first, direct; direct, second]: how to mix two known scores into a first guess.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    protected static (double OfFirst, double OfSecond) Blend(double first, double second, double direct)
    {
        double half = (first - second) / 2;
        double radius = Math.Sqrt((half * half) + (direct * direct));
        if (radius == 0)
            return (1, 0);

        // The half-angle formulas, from the cosine of twice the eigenvector's angle.
        double cosine = half / radius;
        double ofFirst = Math.Sqrt(Math.Max(0, 1 + cosine) / 2);
        double ofSecond = Math.Sqrt(Math.Max(0, 1 - cosine) / 2);
        return (ofFirst, Math.CopySign(ofSecond, direct));
    }

    [MethodImpl(Compile.Hot)]
    protected static int[] Concat(int[] first, int[] second)
    {
        if (first.Length == 0)
            return second;
        if (second.Length == 0)
            return first;

        int[] both = new int[first.Length + second.Length];
        Array.Copy(first, both, first.Length);
        Array.Copy(second, 0, both, first.Length, second.Length);
        return both;
    }

    [MethodImpl(Compile.Hot)]
    protected static int[] Without(int[] columns, int[] removed)
    {
        if (removed.Length == 0)
            return columns;
        if (removed.Length > 1)
            return WithoutMany(columns, removed);
        int at = Array.IndexOf(columns, removed[0]);
        return [.. columns.AsSpan(0, at), .. columns.AsSpan(at + 1)];
    }

    private static double WithoutRounding(double eigenvalue) => eigenvalue > LeastEigenvalue ? eigenvalue : 0;

    [MethodImpl(Compile.Hot)]
    private static int[] WithoutMany(int[] columns, int[] removed)
    {
        // One bit for each column, 64 to a word. A shift of a word takes its count modulo 64.
        const int WordShift = 6;
        ulong[] gone = new ulong[(removed.Max() >> WordShift) + 1];
        foreach (int column in removed)
            gone[column >> WordShift] |= 1UL << column;

        int[] kept = new int[columns.Length - removed.Length];
        int count = 0;
        foreach (int column in columns)
        {
            int word = column >> WordShift;
            if (word >= gone.Length || (gone[word] & (1UL << column)) == 0)
                kept[count++] = column;
        }

        return kept;
    }
}
