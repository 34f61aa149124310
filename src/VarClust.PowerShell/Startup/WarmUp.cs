using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.IO.Reading;
using VarClust.Reading.Shaping;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Spaces;

namespace VarClust.Commands.Startup;

/// <summary>
/// The package is portable, so all of it is compiled on first use. Running the main job on two tiny tables does that on
/// an idle core while PowerShell is still busy with the import.
/// </summary>
internal static class WarmUp
{
    private const string NarrowTable = "id,a,b,c,d\nx,1.5,2,3,1\ny,2.5,1,7,2\nz,4,6,5,9\nw,3,8,4,4\n";

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true, Name = "VarClust warm-up" }.Start();
    }

    private static void Run()
    {
        try
        {
            var work = new Work();
            using var file = new InputFile(new MemoryStream(Encoding.ASCII.GetBytes(NarrowTable)), "warm-up", work);
            Dataset narrow = DatasetBuilder.Build(TableReader.Read(file, new(), work), new(), work);
            new HomogeneityRecipe().Fit(new VariableSubject(narrow, work), work).Split(2, work);
            new HomogeneityRecipe().Fit(new VariableSubject(Wide(), work), work);
        }
        catch (Exception)
        {
            // Nothing depends on this, and an exception on this thread would end the process.
        }
    }

    // Just wide enough to take the route for wide tables.
    private static Dataset Wide()
    {
        const int RowCount = 16;
        const int ColumnCount = VariableSpace.AlwaysCorrelatedUpTo + 4;
        var random = new SeededRandom(1);
        var columns = new Column[ColumnCount];
        for (int column = 0; column < columns.Length; column++)
        {
            double[] values = new double[RowCount];
            for (int row = 0; row < RowCount; row++)
                values[row] = random.NextDouble();
            columns[column] = new Column("", values, RowCount);
        }

        return new Dataset(columns, LabelList.Numbered(RowCount), new TableOrigin("warm-up"));
    }
}
