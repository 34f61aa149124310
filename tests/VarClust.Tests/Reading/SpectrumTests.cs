using System.Text.Json;

namespace VarClust.Tests;

public class SpectrumTests
{
    private static readonly string Folder = Tables.InRepository("../shared/data/csv-spectrum");

    [SpectrumFact]
    public void EveryFieldParsesAsItsJsonSays()
    {
        string[] files = Directory.GetFiles(Path.Combine(Folder, "csvs"));
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            var table = Tables.Cells(File.ReadAllBytes(file));
            Assert.Equal(
                JsonSerializer.Deserialize<Dictionary<string, string>[]>(
                    File.ReadAllText(Path.Combine(Folder, "json", Path.GetFileNameWithoutExtension(file) + ".json"))
                )!,
                Enumerable
                    .Range(0, table.RowCount)
                    .Select(row => table.Columns.ToDictionary(column => column.Name, column => column.TextOf(row)))
            );
        }
    }

    private sealed class SpectrumFactAttribute : FactAttribute
    {
        public SpectrumFactAttribute() =>
            Skip = Directory.Exists(Folder) ? null : "The csv-spectrum files are not beside this clone.";
    }
}
