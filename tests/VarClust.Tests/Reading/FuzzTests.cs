using System.IO.Compression;
using System.Text;
using VarClust.IO.Reading;

namespace VarClust.Tests;

public class FuzzTests
{
    private static readonly byte[] Special = Encoding.Latin1.GetBytes(",;\t|\"\n\r .-e%#(0\0\u00FF");

    [Fact(Timeout = 120_000)]
    public async Task MutatedInputEndsInAResultOrOneOfOurErrors()
    {
        byte[] workbook = File.ReadAllBytes(Tables.InRepository("tests/files/workbook.xlsx"));
        byte[][] seeds =
        [
            .. UntidyFileTests.Texts.Select((object[] row) => Encoding.UTF8.GetBytes((string)row[0])),
            Encoding.Unicode.GetBytes("\uFEFF" + UntidyFileTests.Clean),
            UntidyFileTests.Pack(Encoding.UTF8.GetBytes(UntidyFileTests.Clean)),
            workbook,
            File.ReadAllBytes(Tables.InRepository("tests/files/workbook.xls")),
            .. new[] { "city-mileage.csv", "hiv-correlation.csv" }.Select(name =>
                File.ReadAllBytes(Tables.InRepository($"module/samples/{name}"))
            ),
        ];
        var outcomes = new HashSet<string>();
        await Task.Run(() =>
            Seeded.ForAll(
                int.Parse(
                    Environment.GetEnvironmentVariable("VARCLUST_FUZZ_CASES") ?? "6000",
                    CultureInfo.InvariantCulture
                ),
                random =>
                {
                    byte[] bytes =
                        random.Next(20) == 0
                            ? MutateInside(workbook, random)
                            : Mutate(random.Pick(random.Next(4) == 0 ? seeds[^6..] : seeds), random);
                    outcomes.Add(
                        Outcome(() =>
                            Assert.All(Tables.Read(bytes).Columns.Where(column => column.IsNumeric), column =>
                                Assert.DoesNotContain(column.Values.ToArray(), double.IsInfinity)
                            )
                        )
                    );
                    using var file = new InputFile(new MemoryStream(bytes), "test.csv", new Work());
                    outcomes.Add(
                        Outcome(() =>
                            MatrixReader.Read(
                                file,
                                random.Pick(Enum.GetValues<ProximityKind>()),
                                null,
                                new(),
                                new Work()
                            )
                        )
                    );
                }
            )
        );
        Assert.Superset(
            new HashSet<string>
            {
                "read",
                "RaggedRow",
                "UnclosedQuote",
                "NotANumber",
                "DamagedWorkbook",
                "DamagedArchive",
                "MatrixNotSymmetric",
            },
            outcomes
        );
    }

    internal static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count),
                length = random.Next(Math.Min(30, bytes.Count - at) + 1);
            Action[] changes =
            [
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = random.Pick(Special),
                () => bytes[at] = (byte)('0' + random.Next(10)),
                () => bytes.Insert(at, random.Pick(Special)),
                () => bytes.RemoveRange(at, length),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
                () => bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : 1),
            ];
            random.Pick(changes)();
        }

        return [.. bytes];
    }

    // Damage to the packed bytes seldom gets past the checksum, so this damages one part before packing it again.
    private static byte[] MutateInside(byte[] workbook, Random random)
    {
        var copy = new MemoryStream();
        copy.Write(workbook);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        using (
            Stream part = random
                .Pick([.. archive.Entries.Where(entry => entry.FullName.Contains("sheet", StringComparison.Ordinal))])
                .Open()
        )
        {
            byte[] content = new byte[part.Length];
            part.ReadExactly(content);
            part.SetLength(0);
            part.Write(Mutate(content, random));
        }

        return copy.ToArray();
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
