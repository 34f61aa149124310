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
