using VarClust.Variables;

namespace VarClust.Benchmarks;

/// <summary>Seeded tables.</summary>
internal static class Simulated
{
    public static Dataset Uniform(int rows, int columns)
    {
        var random = new SeededRandom(1);
        return Table(rows, columns, (_, _) => random.NextDouble());
    }

    /// <summary>Column j follows factor j mod <paramref name="clusters"/>, with as much noise as signal.</summary>
    public static Dataset Planted(int rows, int columns, int clusters)
    {
        var random = new SeededRandom(1);
        Dataset factors = Table(rows, clusters, (_, _) => Normal(random));
        return Table(rows, columns, (row, column) => factors.Columns[column % clusters].Values[row] + Normal(random));
    }

    /// <summary>As <see cref="Planted"/>, but the second half of the columns is noise.</summary>
    public static Dataset Modules(int rows, int columns, int modules)
    {
        var random = new SeededRandom(1);
        Dataset factors = Table(rows, modules, (_, _) => Normal(random));
        double Signal(int row, int column) => column < columns / 2 ? factors.Columns[column % modules].Values[row] : 0;
        return Table(rows, columns, (row, column) => Signal(row, column) + Normal(random));
    }

    public static Hierarchy Tree(VariableTreeRecipe recipe, Dataset data)
    {
        var work = new Work();
        return recipe.Fit(new VariableSubject(data, work), work);
    }

    public static double Normal(SeededRandom random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static Dataset Table(int rows, int columns, Func<int, int, double> cell)
    {
        var made = new Column[columns];
        for (int column = 0; column < columns; column++)
        {
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++)
                values[row] = cell(row, column);
            made[column] = new Column($"V{column + 1}", values, rows);
        }

        return new Dataset(made, LabelList.Numbered(rows), new TableOrigin("simulated"));
    }
}
