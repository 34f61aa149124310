using CsCheck;

namespace VarClust.Tests;

/// <summary>
/// Generates tables whose columns load on a few hidden factors, some cut into categories, and none constant.
/// They shrink towards fewer cells, and then towards the first choice of each option.
/// </summary>
internal sealed class AnyTable : Gen<Dataset>
{
    private const int UsualTablesForEachSmallOne = 4;
    private const int SpareRows = 4;
    private const int SpareColumns = 2;
    private const int DecimalsOfSmallTables = 3;
    private const int MostFactors = 4;
    private const double SpreadOfMeans = 10;

    public required Gen<int> Rows { get; init; }

    public required Gen<int> Columns { get; init; }

    /// <summary>
    /// The least shape that the property is meant for. One table in five is about that small, which gives a failure
    /// something to shrink to. Null where the property concerns large tables only.
    /// </summary>
    public (int Rows, int Columns)? Smallest { get; init; }

    /// <summary>The chance that a column is cut into categories.</summary>
    public Gen<double> Categorical { get; init; } = Gen.Const(0.3);

    public Gen<ColumnType> CategoryType { get; init; } = Gen.Const(ColumnType.Categorical);

    /// <summary>The chance that a cell is missing.</summary>
    public Gen<double> Missing { get; init; } = Gen.Const(0.0);

    public Gen<bool> Weighted { get; init; } = Gen.Const(false);

    /// <summary>Few decimals make ties. By default only small tables are rounded, to be readable.</summary>
    public int? Decimals { get; init; }

    public override Dataset Generate(PCG pcg, Size? min, out Size size)
    {
        Gen<Dataset> tables =
            from shape in new SizedByCells(Shapes())
            from weighted in Weighted
            from missing in Missing
            from categorical in Categorical
            from factors in Any.Normal.Array[shape.Rows].Array[1, MostFactors]
            from columns in AnyColumn(factors, shape, categorical, missing).Array[shape.Columns]
            from weights in Any.Uniform(0.2, 3.2).Select(shape.Round).Array[weighted ? shape.Rows : 0]
            select Tables.Of(columns.Select(Numbered), weighted ? weights : null);
        return tables.Generate(pcg, min, out size);
    }

    private Gen<Shape> Shapes()
    {
        Gen<Shape> usual = Gen.Select(Rows, Columns, (rows, columns) => new Shape(rows, columns, Decimals));
        if (Smallest is not (int fewestRows, int fewestColumns))
            return usual;
        Gen<Shape> small = Gen.Select(
            Gen.Int[fewestRows, fewestRows + SpareRows],
            Gen.Int[fewestColumns, fewestColumns + SpareColumns],
            (rows, columns) => new Shape(rows, columns, Decimals ?? DecimalsOfSmallTables)
        );
        return Gen.Frequency<Shape>((1, small), (UsualTablesForEachSmallOne, usual));
    }

    private Gen<Column> AnyColumn(double[][] factors, Shape shape, double categorical, double missing)
    {
        Gen<double[]> centred = Gen.Select(
            Gen.OneOf<double[]>(factors),
            Gen.OneOf(0, 0.5, -1, 2),
            Any.Normal.WithGaps(missing).Array[shape.Rows],
            (factor, loading, noise) => factor.Zip(noise, (common, own) => (loading * common) + own).ToArray()
        );
        Gen<Column> numbers = Gen.Select(centred, Any.Normal, (values, mean) =>
            Tables.Numbers("", [.. values.Select(value => shape.Round(value + (SpreadOfMeans * mean)))])
        );
        Gen<Column> categories = Gen.Select(centred, Gen.Int[2, 4], CategoryType, (values, levels, type) =>
            Tables.Categories("", Tables.CutInto(levels, values), type)
        );
        return Any.Chance(categorical)
            .SelectMany(isCut => isCut ? categories : numbers)
            .Where(column => !column.IsConstant);
    }

    private static Column Numbered(Column column, int index) =>
        column.IsNumeric
            ? Tables.Numbers($"V{index + 1}", column.Values.ToArray())
            : Tables.Categories($"V{index + 1}", column.Codes, column.Type);

    private sealed class SizedByCells(Gen<Shape> shapes) : Gen<Shape>
    {
        public override Shape Generate(PCG pcg, Size? min, out Size size)
        {
            Shape shape = shapes.Generate(pcg, null, out _);
            size = new Size((ulong)(shape.Rows * shape.Columns));
            return shape;
        }
    }

    private sealed record Shape(int Rows, int Columns, int? Decimals)
    {
        public double Round(double value) => Decimals is int decimals ? Math.Round(value, decimals) : value;
    }
}
