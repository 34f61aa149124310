using System.IO.Compression;
using System.Text;
using CsCheck;
using VarClust.IO.Formats.Files;
using VarClust.IO.Reading.Matrices;

namespace VarClust.Tests;

public class FuzzTests
{
    private const int UsualCases = 8000;

    [Fact(Timeout = 120_000)]
    public async Task MutatedInputEndsInAResultOrOneOfOurErrors()
    {
        string? asked = Environment.GetEnvironmentVariable("VARCLUST_FUZZ_CASES");
        int cases = asked is null ? UsualCases : int.Parse(asked, CultureInfo.InvariantCulture);
        var outcomes = new HashSet<string>();
        void ReadBothWays(byte[] bytes, ProximityKind kind)
        {
            outcomes.Add(Outcome(() => ReadTable(bytes)));
            using var file = new InputFile(new MemoryStream(bytes), "test.csv", new Work());
            outcomes.Add(Outcome(() => MatrixFile.Read(file, kind, null, new(), new Work())));
        }

        await Task.Run(() => Property.ForAll(cases, DamagedFiles(), Gen.Enum<ProximityKind>(), ReadBothWays));
        HashSet<string> expected =
        [
            "read",
            "RaggedRow",
            "UnclosedQuote",
            "NotANumber",
            "DamagedWorkbook",
            "DamagedArchive",
            "InvalidJson",
            "InvalidArff",
            "MatrixNotSymmetric",
        ];
        Assert.Superset(expected, outcomes);
    }

    internal static byte[] Mutate(byte[] original, Random random) =>
        ByteEdit.Apply(ByteEdit.Few.Generate(new PCG(1, (ulong)random.NextInt64()), null, out _), original);

    private static Gen<byte[]> DamagedFiles()
    {
        static byte[] Stored(string path) => File.ReadAllBytes(Tables.InRepository(path));
        byte[] workbook = Stored("tests/files/workbook.xlsx");
        byte[][] texts = [.. UntidyFileTests.Texts.Select((object[] row) => Encoding.UTF8.GetBytes((string)row[0]))];
        byte[][] others =
        [
            Encoding.Unicode.GetBytes("\uFEFF" + UntidyFileTests.Clean),
            UntidyFileTests.Pack(Encoding.UTF8.GetBytes(UntidyFileTests.Clean)),
            workbook,
            Stored("tests/files/workbook.xls"),
            Stored("module/samples/city-mileage.csv"),
            Stored("module/samples/hiv-correlation.csv"),
        ];
        byte[][] named =
        [
            Encoding.UTF8.GetBytes(FileFormatTests.JsonArray),
            Encoding.UTF8.GetBytes(FileFormatTests.JsonLines),
            Encoding.UTF8.GetBytes(FileFormatTests.JsonWrapped),
            Encoding.UTF8.GetBytes(FileFormatTests.Arff),
            FileFormatTests.Zip(("table.csv", Encoding.UTF8.GetBytes(UntidyFileTests.Clean))),
        ];
        Gen<byte[]> Damaged(byte[][] files) =>
            from edits in ByteEdit.Few
            from file in Gen.OneOf<byte[]>(files)
            select ByteEdit.Apply(edits, file);
        Gen<byte[]> damagedInside =
            from edits in ByteEdit.Few
            from place in Gen.Double.Unit
            select DamageInside(workbook, place, edits);
        return Gen.Frequency<byte[]>(
            (13, Damaged(texts)),
            (6, Damaged(others)),
            (6, Damaged(named)),
            (1, damagedInside)
        );
    }

    // Damage to the packed bytes seldom gets past the checksum, so this damages one part before packing it again.
    private static byte[] DamageInside(byte[] workbook, double placeAmongSheets, ByteEdit[] edits)
    {
        var copy = new MemoryStream();
        copy.Write(workbook);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            ZipArchiveEntry[] sheets =
            [
                .. archive.Entries.Where(entry => entry.FullName.Contains("sheet", StringComparison.Ordinal)),
            ];
            using Stream part = sheets[(int)(placeAmongSheets * sheets.Length)].Open();
            byte[] content = new byte[part.Length];
            part.ReadExactly(content);
            part.SetLength(0);
            part.Write(ByteEdit.Apply(edits, content));
        }

        return copy.ToArray();
    }

    private static void ReadTable(byte[] bytes)
    {
        foreach (Column column in Tables.Read(bytes).Columns.Where(column => column.IsNumeric))
            Assert.DoesNotContain(column.Values.ToArray(), double.IsInfinity);
    }

    private static string Outcome(Action read)
    {
        try
        {
            read();
            return "read";
        }
        catch (ClusterException error)
        {
            return error.ErrorId;
        }
    }
}
