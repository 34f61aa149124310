using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.IO.Reading;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Variables;

namespace VarClust.Tests;

/// <summary>Makes tables for tests.</summary>
internal static class Tables
{
    public static Dataset Of(IEnumerable<Column> columns, double[]? weights = null)
    {
        Column[] all = [.. columns];
        int rows = all[0].IsNumeric ? all[0].Values.Length : all[0].Codes.Length;
        return new Dataset(all, LabelList.Numbered(rows), new TableOrigin("test")) { Weights = weights };
    }

    public static Dataset OfNumbers(params IEnumerable<double[]> columns) =>
        Of(columns.Select((values, i) => Numbers($"V{i + 1}", values)));

    public static Column Numbers(string name, params double[] values) => new(name, values, values.Length);

    public static Column Categories(string name, int[] codes, ColumnType type = ColumnType.Categorical) =>
        new Column(
            name,
            type,
            codes,
            [.. Enumerable.Range(0, codes.Max() + 1).Select(code => $"c{code:00}")]
        ).WithoutUnusedCategories();

    /// <summary>Columns that load on a few hidden factors, some cut into categories, with gaps if asked for.</summary>
    public static Dataset Mixed(
        Random random,
        int rows,
        int columns,
        double categorical = 0.3,
        double missing = 0,
        bool weighted = false
    )
    {
        double[][] factors = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Normals(rows))];
        var made = new List<Column>();
        while (made.Count < columns)
        {
            double[] factor = random.Pick(factors);
            double loading = random.Pick(0, 0.5, -1, 2);
            double offset = 10 * random.Normal();
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++)
                values[row] = random.NextDouble() < missing ? double.NaN : (loading * factor[row]) + random.Normal();
            int levels = random.Next(2, 5);
            string name = $"V{made.Count + 1}";
            Column column =
                random.NextDouble() < categorical
                    ? Categories(name, CutInto(levels, values))
                    : Numbers(name, [.. values.Select(value => value + offset)]);
            if (!column.IsConstant)
                made.Add(column);
        }

        return Of(made, weighted ? [.. Enumerable.Range(0, rows).Select(_ => 0.2 + (3 * random.NextDouble()))] : null);
    }

    /// <summary>The codes of intervals of width one around zero; the outer two are open, and NaN is missing.</summary>
    public static int[] CutInto(int levels, double[] values) =>
        [.. values.Select(value => double.IsNaN(value) ? -1 : (int)Math.Clamp(value + (levels / 2.0), 0, levels - 1))];

    /// <summary>Column j follows factor j mod <paramref name="clusters"/>.</summary>
    public static Dataset Planted(Random random, int rows, int columns, int clusters, double noise = 0.5)
    {
        double[][] factors = [.. Enumerable.Range(0, clusters).Select(_ => random.Normals(rows))];
        return OfNumbers([
            .. Enumerable
                .Range(0, columns)
                .Select(j => factors[j % clusters].Select(value => value + (noise * random.Normal())).ToArray()),
        ]);
    }

    public static Hierarchy Tree(this VariableTreeRecipe recipe, Dataset data, Work? work = null)
    {
        work ??= new Work();
        return recipe.Fit(new VariableSubject(data, work), work);
    }

    public static RawTable Cells(byte[] bytes, ReadOptions? read = null, Work? work = null)
    {
        work ??= new Work();
        using var file = new InputFile(new MemoryStream(bytes), "test.csv", work);
        return TableReader.Read(file, read ?? new(), work);
    }

    public static Dataset Read(byte[] bytes, DataOptions? options = null, ReadOptions? read = null, Work? work = null)
    {
        work ??= new Work();
        return DatasetBuilder.Build(Cells(bytes, read, work), options ?? new(), work);
    }

    public static Dataset Read(string text, DataOptions? options = null, ReadOptions? read = null, Work? work = null) =>
        Read(Encoding.UTF8.GetBytes(text), options, read, work);

    public static Dataset Sample(string name) => Read(File.ReadAllBytes(InRepository($"module/samples/{name}")));

    public static string InRepository(string path)
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "VarClust.psd1")))
            folder = Path.GetDirectoryName(folder)!;
        return Path.Combine(folder, path);
    }

    public static string[] Notes(this Work work) =>
        [.. work.Notices.Where(notice => notice.Kind == NoticeKind.Note).Select(notice => notice.Text)];

    public static string[] Warnings(this Work work) =>
        [.. work.Notices.Where(notice => notice.Kind == NoticeKind.Warning).Select(notice => notice.Text)];
}
