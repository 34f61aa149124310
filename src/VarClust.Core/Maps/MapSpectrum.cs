namespace VarClust.Maps;

/// <summary>The leading eigenvalues, a vector for each, and the total inertia of which they are shares.</summary>
internal sealed record MapSpectrum(double[] Values, double[][] Vectors, double Inertia)
{
    // Entries that differ by less are equal but for rounding, which must not decide a sign.
    private const double TieShare = 1e-6;

    /// <summary>Turns each vector so that its largest entry, or the first of several, is positive.</summary>
    public static MapSpectrum Oriented(Eigenpair[] pairs, double inertia)
    {
        foreach ((_, double[] vector) in pairs)
        {
            double nearLargest = vector.Max(Math.Abs) * (1 - TieShare);
            if (Array.Find(vector, entry => Math.Abs(entry) >= nearLargest) < 0)
                Numerics.Vectors.Scale(vector, -1);
        }

        return new([.. pairs.Select(pair => pair.Value)], [.. pairs.Select(pair => pair.Vector)], inertia);
    }

    /// <summary>Of a symmetric matrix, whose trace is the inertia.</summary>
    public static MapSpectrum Of(Matrix<double> matrix, int axisCount, Work work) =>
        Oriented(LeadingEigenpairs.Of(matrix, axisCount, work), Trace(matrix));

    /// <summary>Of ZᵀZ. A wide Z goes through ZZᵀ, which is smaller and has the same eigenvalues.</summary>
    public static MapSpectrum Of(IColumnSource table, int axisCount, Work work)
    {
        bool isWide = table.ColumnCount > table.RowCount;
        double side = Math.Min(table.RowCount, table.ColumnCount);
        MemoryBudget.Require(
            sizeof(double) * side * side,
            $"A map of {table.RowCount:N0} rows in {table.ColumnCount:N0} coded columns",
            "Leave out columns with very many categories, or use fewer rows."
        );

        Matrix<double> products = isWide ? Gram.OfRows(table, work) : Gram.Of(table, work);
        Eigenpair[] pairs = LeadingEigenpairs.Of(products, axisCount, work);
        double inertia = Trace(products);
        products.Return();
        return Oriented(isWide ? OverColumns(table, pairs, work) : pairs, inertia);
    }

    public MapAxis[] ToAxes()
    {
        var axes = new MapAxis[Values.Length];
        double cumulative = 0;
        for (int axis = 0; axis < axes.Length; axis++)
        {
            double share = Math.Min(1, Values[axis] / Inertia);
            cumulative = Math.Min(1, cumulative + share);
            axes[axis] = new(axis + 1, Values[axis], share, cumulative);
        }

        return axes;
    }

    private static double Trace(Matrix<double> matrix) => Enumerable.Range(0, matrix.Rows).Sum(i => matrix[i, i]);

    // An eigenvector u of ZZᵀ gives the eigenvector Zᵀu of ZᵀZ.
    private static Eigenpair[] OverColumns(IColumnSource table, Eigenpair[] overRows, Work work)
    {
        const int ColumnsAtOnce = 256;
        Eigenpair[] pairs = Array.ConvertAll(overRows, pair => pair with { Vector = new double[table.ColumnCount] });
        work.ForRanges(table.ColumnCount, ColumnsAtOnce, (first, end) =>
        {
            double[] values = new double[table.RowCount];
            for (int column = first; column < end; column++)
            {
                table.Read(column, 0, values);
                for (int axis = 0; axis < pairs.Length; axis++)
                    pairs[axis].Vector[column] = Numerics.Vectors.Dot(values, overRows[axis].Vector);
            }
        });

        foreach (Eigenpair pair in pairs)
            Numerics.Vectors.Normalize(pair.Vector);
        return pairs;
    }
}
