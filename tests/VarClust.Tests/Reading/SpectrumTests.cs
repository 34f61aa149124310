using System.Text.Json;

namespace VarClust.Tests;

public class SpectrumTests
{
    [SharedFact]
    public void EveryFieldParsesAsItsJsonSays()
    {
        string folder = SharedFolder.PathOf("data/csv-spectrum");
        string[] files = Directory.GetFiles(Path.Combine(folder, "csvs"));
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            var table = Tables.Cells(File.ReadAllBytes(file));
            Assert.Equal(
                JsonSerializer.Deserialize<Dictionary<string, string>[]>(
                    File.ReadAllText(Path.Combine(folder, "json", Path.GetFileNameWithoutExtension(file) + ".json"))
                )!,
                Enumerable
                    .Range(0, table.RowCount)
                    .Select(row => table.Columns.ToDictionary(column => column.Name, column => column.TextOf(row)))
            );
        }
    }
}
