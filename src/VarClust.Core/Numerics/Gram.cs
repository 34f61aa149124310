using System.Numerics;

namespace VarClust.Numerics;

/// <summary>ZᵀZ, blocked for the caches and threaded. The order of every sum is fixed, whatever the number of threads.</summary>
internal static class Gram
{
    private const int Width = GramTile.Width;
    private const int Depth = 256;
    private const int PanelsPerBand = 4;
    private const int NarrowColumns = 240;
    private const int MostSegments = 32;
    private const double ProductsWorthThreads = 4e6;

    public static Matrix<double> Of(IColumnSource source, Work work)
    {
        int rows = source.RowCount, columns = source.ColumnCount;
        work.Begin("Correlating the columns", rows);

        // A narrow table has too few tiles to share out, so threads take segments of its rows instead.
        int segments = columns <= NarrowColumns ? Math.Clamp(rows / (16 * Depth), 1, MostSegments) : 1;
        var parts = new Matrix<double>[segments];
        work.For(segments, segment => parts[segment] = LowerTriangle(
            source, (int)((long)rows * segment / segments), (int)((long)rows * (segment + 1) / segments), segments == 1, work));
        for (int segment = 1; segment < segments; segment++)
        {
            for (int row = 0; row < columns; row++)
                Vectors.AddScaled(parts[0][row], 1, parts[segment][row]);
        }

        parts[0].MirrorLower();
        return parts[0];
    }

    /// <summary>The square of every entry of ZᵀZ in single precision, for a short, wide Z, without ever holding ZᵀZ.</summary>
    public static Matrix<float> Squares(IColumnSource source, Work work)
    {
        int depth = source.RowCount, columns = source.ColumnCount, panels = PanelCount(columns);
        var packed = new Matrix<double>(panels, depth * Width, cleared: false);
        var squares = new Matrix<float>(columns, panels * Width, cleared: false);
        bool threaded = (double)depth * columns * columns > ProductsWorthThreads;
        work.Begin("Correlating the columns", panels);
        work.For(panels, panel => Pack(source, panel, 0, depth, packed[panel]), threaded);
        work.For(panels, panel =>
        {
            SquareBand(packed, panel, depth, squares);
            work.Advance();
        }, threaded);
        return squares;
    }

    private static int PanelCount(int columns) => (columns + Width - 1) / Width;

    private static Matrix<double> LowerTriangle(IColumnSource source, int firstRow, int endRow, bool mayThread, Work work)
    {
        int columns = source.ColumnCount, panels = PanelCount(columns), bands = (panels + PanelsPerBand - 1) / PanelsPerBand;
        var product = new Matrix<double>(columns, columns);
        var packed = new Matrix<double>(panels, Math.Min(Depth, endRow - firstRow) * Width, cleared: false);
        bool threaded = mayThread && (double)Math.Min(Depth, endRow - firstRow) * columns * columns > ProductsWorthThreads;
        for (int start = firstRow; start < endRow; start += Depth)
        {
            int depth = Math.Min(Depth, endRow - start);
            work.For(panels, panel => Pack(source, panel, start, depth, packed[panel]), threaded);
            work.For(bands, band => AddBand(packed, (bands - 1 - band) * PanelsPerBand, depth, product), threaded);
            work.Advance(depth);
        }

        return product;
    }

    [MethodImpl(Compile.Hot)]
    private static void Pack(IColumnSource source, int panel, int firstRow, int depth, Span<double> packed)
    {
        Span<double> values = stackalloc double[Depth];
        int width = Math.Min(Width, source.ColumnCount - (panel * Width));
        if (width < Width)
            packed.Clear();
        for (int start = 0; start < depth; start += Depth)
        {
            Span<double> piece = values[..Math.Min(Depth, depth - start)];
            for (int lane = 0; lane < width; lane++)
            {
                source.Read((panel * Width) + lane, firstRow + start, piece);
                for (int k = 0; k < piece.Length; k++)
                    packed[((start + k) * Width) + lane] = piece[k];
            }
        }
    }

    // A band's panels stay in the second-level cache while all the others stream past once.
    [MethodImpl(Compile.Hot)]
    private static void AddBand(Matrix<double> packed, int firstPanel, int depth, Matrix<double> product)
    {
        Span<double> tile = stackalloc double[Width * Width];
        int endPanel = Math.Min(packed.Rows, firstPanel + PanelsPerBand);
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
        int height = Math.Min(Width, squares.Rows - (left * Width)), lanes = Vector<double>.Count;
        for (int right = 0; right < packed.Rows; right++)
        {
            GramTile.Multiply(packed[left], packed[right], depth, tile);
            for (int i = 0; i < height; i++)
            {
                Span<double> values = tile.Slice(i * Width, Width);
                Span<float> target = squares[(left * Width) + i].Slice(right * Width, Width);
                int j = 0;
                for (; j + (2 * lanes) <= Width; j += 2 * lanes)
                {
                    Vector<double> low = new(values[j..]), high = new(values[(j + lanes)..]);
                    Vector.Narrow(low * low, high * high).CopyTo(target[j..]);
                }

                for (; j < Width; j++)
                    target[j] = (float)(values[j] * values[j]);
            }
        }
    }
}
