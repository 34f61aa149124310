using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>
/// ZᵀZ, blocked for the caches and threaded. The order of every sum is fixed, whatever the number of threads.
/// </summary>
internal static class Gram
{
    private const int Width = GramTile.Width;

    // Rows that are packed and multiplied at a time.
    private const int Depth = 512;
    private const int PanelsPerBand = 4;

    // A narrow table has too few tiles to share out, so threads take segments of its rows instead.
    private const int NarrowColumns = 10 * Width;
    private const int ShortestSegment = 8 * Depth;
    private const int MostSegments = 32;

    private const double ProductsWorthThreads = 4e6;

    public static Matrix<double> Of(IColumnSource source, Work work)
    {
        int rows = source.RowCount;
        int columns = source.ColumnCount;
        work.Begin("Correlating the columns", rows);

        int segments = columns <= NarrowColumns ? Math.Clamp(rows / ShortestSegment, 1, MostSegments) : 1;
        var parts = new Matrix<double>[segments];
        work.For(segments, segment =>
        {
            int firstRow = (int)((long)rows * segment / segments);
            int endRow = (int)((long)rows * (segment + 1) / segments);
            parts[segment] = LowerTriangle(source, firstRow, endRow, mayThread: segments == 1, work);
        });

        for (int segment = 1; segment < segments; segment++)
        {
            for (int row = 0; row < columns; row++)
                Vectors.AddScaled(parts[0][row][..(row + 1)], 1, parts[segment][row]);
        }

        parts[0].MirrorLower(work);
        return parts[0];
    }

    /// <summary>ZZᵀ, for a short, wide Z.</summary>
    public static Matrix<double> OfRows(IColumnSource source, Work work)
    {
        const int ColumnsAtOnce = 32;
        int rows = source.RowCount;
        int panels = PanelCount(rows);
        int bands = (panels + PanelsPerBand - 1) / PanelsPerBand;
        var product = Matrix<double>.Borrow(rows, rows);
        var packed = Matrix<double>.Borrow(panels, Depth * Width);

        work.Begin("Relating the rows", source.ColumnCount);
        for (int start = 0; start < source.ColumnCount; start += Depth)
        {
            int depth = Math.Min(Depth, source.ColumnCount - start);
            work.ForRanges(depth, ColumnsAtOnce, (first, end) => PackAcross(source, start, first, end, packed));
            work.For(bands, band => AddBand(packed, (bands - 1 - band) * PanelsPerBand, depth, start == 0, product));
            work.Advance(depth);
        }

        packed.Return();
        product.MirrorLower(work);
        return product;
    }

    /// <summary>
    /// The square of every entry of ZᵀZ in single precision, for a short, wide Z, without ever holding ZᵀZ.
    /// </summary>
    public static Matrix<float> Squares(IColumnSource source, Work work)
    {
        int depth = source.RowCount;
        int columns = source.ColumnCount;
        int panels = PanelCount(columns);
        var squares = Matrix<float>.Borrow(columns, panels * Width);
        bool threaded = (double)depth * columns * columns > ProductsWorthThreads;

        work.Begin("Correlating the columns", panels);
        Matrix<double> packed = Packed(source, work);
        work.For(
            panels,
            panel =>
            {
                SquareBand(packed, panel, depth, squares);
                work.Advance();
            },
            threaded
        );
        packed.Return();
        return squares;
    }

    public static int PanelCount(int columns) => (columns + Width - 1) / Width;

    /// <summary>All rows of a short matrix, as one panel of the tile kernel to a row. The result is borrowed.</summary>
    public static Matrix<double> Packed(IColumnSource source, Work work)
    {
        int depth = source.RowCount;
        var packed = Matrix<double>.Borrow(PanelCount(source.ColumnCount), depth * Width);
        bool threaded = (double)depth * source.ColumnCount * source.ColumnCount > ProductsWorthThreads;
        work.For(packed.Rows, panel => Pack(source, panel, 0, depth, packed[panel]), threaded);
        return packed;
    }

    private static Matrix<double> LowerTriangle(
        IColumnSource source,
        int firstRow,
        int endRow,
        bool mayThread,
        Work work
    )
    {
        int columns = source.ColumnCount;
        int panels = PanelCount(columns);
        int bands = (panels + PanelsPerBand - 1) / PanelsPerBand;
        int greatestDepth = Math.Min(Depth, endRow - firstRow);
        var product = Matrix<double>.Borrow(columns, columns);
        var packed = Matrix<double>.Borrow(panels, greatestDepth * Width);
        bool threaded = mayThread && (double)greatestDepth * columns * columns > ProductsWorthThreads;

        for (int start = firstRow; start < endRow; start += Depth)
        {
            int depth = Math.Min(Depth, endRow - start);
            work.For(panels, panel => Pack(source, panel, start, depth, packed[panel]), threaded);

            // The lowest band of the triangle is the longest, so it goes first.
            work.For(
                bands,
                band => AddBand(packed, (bands - 1 - band) * PanelsPerBand, depth, start == firstRow, product),
                threaded
            );
            work.Advance(depth);
        }

        packed.Return();
        return product;
    }

    [MethodImpl(Compile.Hot)]
    public static void Pack(IColumnSource source, int panel, int firstRow, int depth, Span<double> packed)
    {
        // So many rows of the panel stay in the first-level cache while its lanes are filled.
        const int RowsAtOnce = 128;
        Span<double> values = stackalloc double[RowsAtOnce];
        int width = Math.Min(Width, source.ColumnCount - (panel * Width));
        if (width < Width)
            packed.Clear();

        for (int start = 0; start < depth; start += RowsAtOnce)
        {
            Span<double> piece = values[..Math.Min(RowsAtOnce, depth - start)];
            for (int lane = 0; lane < width; lane++)
            {
                source.Read((panel * Width) + lane, firstRow + start, piece);
                for (int k = 0; k < piece.Length; k++)
                    packed[((start + k) * Width) + lane] = piece[k];
            }
        }
    }

    // Here the lanes are rows, so each panel takes a piece of a column as it lies.
    [MethodImpl(Compile.Hot)]
    private static void PackAcross(IColumnSource source, int firstColumn, int first, int end, Matrix<double> packed)
    {
        Span<double> values = new double[packed.Rows * Width];
        for (int k = first; k < end; k++)
        {
            source.Read(firstColumn + k, 0, values[..source.RowCount]);
            for (int panel = 0; panel < packed.Rows; panel++)
                values.Slice(panel * Width, Width).CopyTo(packed[panel][(k * Width)..]);
        }
    }

    // A band's panels stay in the second-level cache while all the others stream past once.
    [MethodImpl(Compile.Hot)]
    private static void AddBand(Matrix<double> packed, int firstPanel, int depth, bool isFirst, Matrix<double> product)
    {
        Span<double> tile = stackalloc double[Width * Width];
        int endPanel = Math.Min(packed.Rows, firstPanel + PanelsPerBand);

        // Writing first costs one page fault where reading fresh memory first would cost two.
        if (isFirst)
        {
            for (int row = firstPanel * Width; row < Math.Min(product.Rows, endPanel * Width); row++)
                product.Padded(row).Clear();
        }

        for (int right = 0; right < endPanel; right++)
        {
            int width = Math.Min(Width, product.Columns - (right * Width));
            for (int left = Math.Max(firstPanel, right); left < endPanel; left++)
            {
                GramTile.Multiply(packed[left], packed[right], depth, tile);
                for (int i = 0; i < Width && (left * Width) + i < product.Rows; i++)
                    Vectors.AddScaled(product[(left * Width) + i].Slice(right * Width, width), 1, tile[(i * Width)..]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void SquareBand(Matrix<double> packed, int left, int depth, Matrix<float> squares)
    {
        Span<double> tile = stackalloc double[Width * Width];
        int height = Math.Min(Width, squares.Rows - (left * Width));
        ReadOnlySpan<Vector128<double>> values = MemoryMarshal.Cast<double, Vector128<double>>(tile);
        for (int right = 0; right < packed.Rows; right++)
        {
            GramTile.Multiply(packed[left], packed[right], depth, tile);
            for (int i = 0; i < height; i++)
            {
                Span<Vector128<float>> target = MemoryMarshal.Cast<float, Vector128<float>>(
                    squares[(left * Width) + i].Slice(right * Width, Width)
                );

                // Two vectors of two doubles narrow to one of four floats.
                for (int j = 0; j < Width / 4; j++)
                {
                    Vector128<double> low = values[(i * Width / 2) + (2 * j)];
                    Vector128<double> high = values[(i * Width / 2) + (2 * j) + 1];
                    target[j] = Vector128.Narrow(low * low, high * high);
                }
            }
        }
    }
}
