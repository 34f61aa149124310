namespace VarClust.Numerics;

/// <summary>The products of one column of A with some consecutive columns of B.</summary>
internal delegate void ProductVisitor(int left, int firstRight, ReadOnlySpan<double> products);

/// <summary>AᵀB on the Gram kernel: whole, or handed over in pieces so that it is never held.</summary>
internal static class CrossProducts
{
    private const int Width = GramTile.Width;
    private const int RowsAtOnce = 1024;

    // A band's panels stay in the second-level cache while all the others stream past once.
    private const int PanelsPerBand = 4;
    private const int PanelsPerStrip = 8;

    /// <summary>The whole product, for matrices of any length.</summary>
    public static Matrix<double> Of(IColumnSource left, IColumnSource right, Work work)
    {
        var product = new Matrix<double>(left.ColumnCount, right.ColumnCount);
        for (int firstRow = 0; firstRow < left.RowCount; firstRow += RowsAtOnce)
        {
            int rowCount = Math.Min(RowsAtOnce, left.RowCount - firstRow);
            Visit(
                new Slice(left, firstRow, rowCount),
                new Slice(right, firstRow, rowCount),
                work,
                (row, firstColumn, products) =>
                    Vectors.AddScaled(product[row].Slice(firstColumn, products.Length), 1, products)
            );
        }

        return product;
    }

    /// <summary>
    /// For short matrices. Each left column is visited by one thread, in rising order of the right columns.
    /// </summary>
    public static void Visit(IColumnSource left, IColumnSource right, Work work, ProductVisitor visitor)
    {
        int depth = left.RowCount;
        Matrix<double> rightPanels = Gram.Packed(right, work);
        int leftPanelCount = Gram.PanelCount(left.ColumnCount);
        work.ForRanges(leftPanelCount, PanelsPerBand, (firstPanel, endPanel) =>
        {
            var band = Matrix<double>.Borrow(endPanel - firstPanel, depth * Width);
            for (int panel = firstPanel; panel < endPanel; panel++)
                Gram.Pack(left, panel, 0, depth, band[panel - firstPanel]);
            VisitBand(band, firstPanel * Width, left.ColumnCount, rightPanels, right.ColumnCount, visitor);
            band.Return();
        });
        rightPanels.Return();
    }

    /// <summary>
    /// For each column of a short matrix, the largest size of its product with a column of another owner. Each pair is
    /// multiplied once. The owners must rise.
    /// </summary>
    public static double[] Strongest(IColumnSource source, int[] owners, Work work)
    {
        Matrix<double> panels = Gram.Packed(source, work);
        double[] strongest = new double[source.ColumnCount];
        work.ForRanges(panels.Rows, PanelsPerStrip, (firstPanel, endPanel) =>
        {
            double[] found = StrongestInStrip(panels, source.RowCount, owners, firstPanel, endPanel);
            lock (strongest)
                Vectors.RaiseToSizes(strongest, found);
        });
        panels.Return();
        return strongest;
    }

    // The pairs of these panels' columns with those up to their own.
    [MethodImpl(Compile.Hot)]
    private static double[] StrongestInStrip(
        Matrix<double> panels,
        int depth,
        int[] owners,
        int firstPanel,
        int endPanel
    )
    {
        double[] strongest = new double[Math.Min(owners.Length, endPanel * Width)];
        Span<double> tile = stackalloc double[Width * Width];
        for (int right = 0; right < endPanel; right++)
        {
            int firstRight = right * Width;
            int width = Math.Min(Width, owners.Length - firstRight);
            for (int left = Math.Max(firstPanel, right); left < endPanel; left++)
            {
                GramTile.Multiply(panels[left], panels[right], depth, tile);
                for (int column = left * Width; column < Math.Min(owners.Length, (left + 1) * Width); column++)
                {
                    Span<double> products = tile.Slice((column - (left * Width)) * Width, width);
                    if (owners[firstRight + width - 1] >= owners[column])
                    {
                        for (int i = 0; i < width; i++)
                            products[i] = owners[firstRight + i] == owners[column] ? 0 : products[i];
                    }

                    strongest[column] = double.MaxNative(strongest[column], Vectors.LargestSize(products));
                    Vectors.RaiseToSizes(strongest.AsSpan(firstRight), products);
                }
            }
        }

        return strongest;
    }

    [MethodImpl(Compile.Hot)]
    private static void VisitBand(
        Matrix<double> band,
        int firstLeft,
        int leftCount,
        Matrix<double> rightPanels,
        int rightCount,
        ProductVisitor visitor
    )
    {
        Span<double> tile = stackalloc double[Width * Width];
        int depth = band.Columns / Width;
        for (int right = 0; right < rightPanels.Rows; right++)
        {
            int width = Math.Min(Width, rightCount - (right * Width));
            for (int panel = 0; panel < band.Rows; panel++)
            {
                GramTile.Multiply(band[panel], rightPanels[right], depth, tile);
                int top = firstLeft + (panel * Width);
                for (int i = 0; i < Math.Min(Width, leftCount - top); i++)
                    visitor(top + i, right * Width, tile.Slice(i * Width, width));
            }
        }
    }

    private sealed class Slice(IColumnSource source, int start, int rowCount) : IColumnSource
    {
        public int RowCount => rowCount;

        public int ColumnCount => source.ColumnCount;

        public void Read(int column, int firstRow, Span<double> destination) =>
            source.Read(column, start + firstRow, destination);
    }
}
