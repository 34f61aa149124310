using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.Tests;

public class FileFormatTests
{
    internal const string JsonArray = """[{"a":1.125,"b":2},{"b":null,"a":3,"c":"x\"NaN"},{"a":NaN,"b":5,"c":"y"}]""";
    internal const string JsonLines =
        "{\"a\":1.125,\"b\":2}\r\n\n{\"a\":3,\"c\":\"x\\\"NaN\"}\n{\"b\":5,\"c\":\"y\"}\n";
    internal const string JsonWrapped = """{"n":[1],"result":{"rows":""" + JsonArray + """},"next":null}""";
    internal const string Arff = """
        % a comment
        @RELATION 'some rows'
        @attribute 'the a' REAL
        @attribute grade{2,1,3} % nominal numbers
        @attribute note string
        @attribute day date yyyyMMdd
        @data
        1.125, 1, 'it\'s, 5%', 20200131
        % another
        ?,3,"b",? % and another
        {2 c}
        {0 4, 1 1, 2 c}, {2}
        """;

    private const string Csv = "a,b\n1,2\n3,5\n";

    [Theory]
    [InlineData(JsonArray)]
    [InlineData(JsonLines)]
    [InlineData(JsonWrapped)]
    public void EachShapeOfJsonGivesTheSameCells(string json)
    {
        byte[] plain = Encoding.UTF8.GetBytes(json);
        byte[][] files =
        [
            plain,
            UntidyFileTests.Pack(plain),
            Encoding.Unicode.GetBytes("\uFEFF" + json),
            Zip(("t", plain)),
        ];
        Assert.All(files, file => Assert.Equal(["a:1.125|3|", "b:2||5", "c:|x\"NaN|y"], Spelled(file)));
    }

    [Fact]
    public void JsonLongerThanTheBufferKeepsEveryRowAndALateKey()
    {
        const int Rows = 20_000;
        IEnumerable<string> lines = Enumerable.Range(0, Rows).Select(row => $$"""{"a":{{row}},"b":1,"c":NaN}""");
        RawTable table = Tables.Cells(Encoding.UTF8.GetBytes(string.Join('\n', lines) + """{"late":7}"""));
        Assert.Equal(Enumerable.Range(0, Rows).Select(row => (double)row), table.Columns[0].Values.Take(Rows));
        Assert.Equal(
            ("late", "", "7"),
            (table.Columns[3].Name, table.Columns[3].TextOf(0), table.Columns[3].TextOf(Rows))
        );
    }

    [Fact]
    public void NestedValuesAreNamedAndLeftOut()
    {
        var work = new Work();
        Dataset data = Tables.Read("""[{"a":1,"b":2,"tags":[1],"at":{"x":1}},{"a":2,"b":1,"tags":[]}]""", work: work);
        Assert.Equal(["a", "b"], data.Columns.Select(column => column.Name));
        Assert.Matches("tags.*at", Assert.Single(work.Warnings()));
    }

    [Fact]
    public void ObjectsAreOpenedWhenTheNumbersAreInsideThem() =>
        Assert.Equal(
            ["f.x:1|3", "f.y:2|4", "k:a|b"],
            Spelled("""[{"f":{"x":1,"y":2},"k":"a"},{"f":{"x":3,"y":4},"k":"b"}]"""u8.ToArray())
        );

    [Fact]
    public void ArffHasQuotesGapsCommentsAndSparseRows() =>
        Assert.Equal(
            ["the a:1.125||0|4", "grade:1|3|2|1", "note:it's, 5%|b|c|c", "day:2020-01-31|||"],
            Spelled(Encoding.UTF8.GetBytes(Arff))
        );

    [Fact]
    public void NominalNumbersAreCategories()
    {
        var work = new Work();
        Assert.Equal(
            ColumnType.Categorical,
            Tables.Read(Arff, work: work).Columns.Single(column => column.Name == "grade").Type
        );
        Assert.Contains(work.Warnings(), warning => warning.Contains("row weights", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("[mg],b\n1,2\n3,5\n", "[mg]:1|3")]
    [InlineData("{x},b\n1,2\n3,5\n", "{x}:1|3")]
    [InlineData("@relation,b\n1,2\n3,5\n", "@relation:1|3")]
    [InlineData("PAR1\tb\n1\t2\n3\t5\n", "PAR1:1|3")]
    public void TextThatOnlyStartsLikeAFormatStaysText(string text, string first) =>
        Assert.Equal(first, Spelled(Encoding.UTF8.GetBytes(text))[0]);

    [Theory]
    [InlineData("{\"a\":1}\n{\"a\":", "InvalidJson", "line 2")]
    [InlineData("[{\"a\":1},", "InvalidJson", "line 1")]
    [InlineData("[[1,2],[3,4]]", "JsonNotATable", "item 1")]
    [InlineData("[{\"a\":1}]\n[{\"a\":2}]", "JsonNotATable", "line 2")]
    [InlineData("{\"a\":{\"0\":1}}", "JsonNotATable", "records")]
    [InlineData("[]", "EmptyFile", "empty")]
    [InlineData("@relation r\n@attribute a real\n@data\n1,2", "InvalidArff", "Line 4")]
    [InlineData("@relation r\n@attribute a real\n@data\n{1 2}", "InvalidArff", "index")]
    [InlineData("@relation r\n@attribute a relational\n", "InvalidArff", "type")]
    [InlineData("PAR1\u0015\0\0\0\0\0\0\0\0", "DamagedParquet", "Parquet")]
    [InlineData("$FL2@(#) IBM", "BinaryFile", "SPSS")]
    [InlineData("<stata_dta><header>", "BinaryFile", "Stata")]
    [InlineData("r\u0002\u0001\0\u0005\0", "BinaryFile", "Stata")]
    [InlineData("HEADER RECORD*******LIBRARY", "BinaryFile", "SAS")]
    [InlineData("SQLite format 3\0", "BinaryFile", "SQLite")]
    public void BadFilesAreNamed(string text, string errorId, string words) =>
        AssertRefused(Encoding.UTF8.GetBytes(text), errorId, words);

    [Fact]
    public void ALongJsonFieldMeetsTheLimit() =>
        AssertRefused(
            Encoding.UTF8.GetBytes($$"""[{"a":"{{new string('x', ReadLimits.FieldLength + 1)}}"}]"""),
            "FieldTooLong",
            "line 1"
        );

    [Fact]
    public void AZipGivesItsOneTable()
    {
        byte[] csv = Encoding.UTF8.GetBytes(Csv);
        Assert.Equal(Spelled(csv), Spelled(Zip(("README.txt", csv), ("__MACOSX/._t.csv", csv), ("d/t.csv", csv))));
        AssertRefused(Zip(("t.csv", csv), ("u.csv", csv)), "SeveralTablesInArchive", "u.csv");
        AssertRefused(Zip(("a.pdf", csv)), "NoTableInArchive", "a.pdf");
        AssertRefused(Zip(("z.zip", Zip(("t.csv", csv)))), "NestedArchive", "z.zip");
        AssertRefused(Zip(("mimetype", csv), ("content.xml", csv)), "BinaryFile", "OpenDocument");

        byte[] changed = Zip(("t.csv", csv));
        changed[changed.AsSpan().IndexOf("3,5"u8)] = (byte)'4';
        AssertRefused(changed, "DamagedArchive", "zip");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void GzipPaddedWithZerosIsWhole(int zeros)
    {
        byte[] packed = UntidyFileTests.Pack(Encoding.UTF8.GetBytes(Csv));
        byte[] second = UntidyFileTests.Pack("4,6\n"u8.ToArray());
        Assert.Equal(["a:1|3", "b:2|5"], Spelled([.. packed, .. new byte[zeros]]));
        Assert.Equal(["a:1|3|4", "b:2|5|6"], Spelled([.. packed, .. second, .. new byte[zeros]]));
        AssertRefused([.. packed[..^12], .. new byte[zeros]], "DamagedArchive", "gzip");
    }

    [Theory]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Zstd)]
    [InlineData(CompressionMethod.Gzip)]
    public async Task ParquetGivesTheFlatColumnsOfEveryRowGroup(CompressionMethod method)
    {
        DataField[] fields =
        [
            new DataField<double?>("a"),
            new DataField<int>("b"),
            new DataField<string>("c"),
            new DataField<DateTime>("d"),
        ];
        var inner = new DataField<int?>("x");
        var schema = new ParquetSchema([.. fields, new StructField("nested", inner)]);
        using var file = new MemoryStream();
        await using (
            ParquetWriter writer = await ParquetWriter.CreateAsync(schema, file, new() { CompressionMethod = method })
        )
        {
            for (int index = 0; index < 2; index++)
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync<double>(fields[0], new double?[] { null, 1.125 }.AsMemory());
                await group.WriteAsync<int>(fields[1], new[] { index, 7 }.AsMemory());
                await group.WriteAsync(fields[2], new List<string?> { "é", null });
                await group.WriteAsync<DateTime>(
                    fields[3],
                    new DateTime[] { new(2020, 1, 2), new(2020, 1, 3) }.AsMemory()
                );
                await group.WriteAsync<int>(inner, new int?[] { index, index }.AsMemory());
            }
        }

        var work = new Work();
        Assert.Equal(
            ["a:|1.125||1.125", "b:0|7|1|7", "c:é||é|", "d:2020-01-02|2020-01-03|2020-01-02|2020-01-03"],
            Spelled(file.ToArray(), work)
        );
        Assert.Contains("'nested'", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    // Both files were written by Apache Arrow's C++ library, with version 2 pages and the formulas below.
    [Fact]
    public void ParquetOfAnotherWriterIsReadRightOrNamed()
    {
        var work = new Work();
        string[] columns = Spelled(File.ReadAllBytes(Tables.InRepository("tests/files/version-2.parquet")), work);
        static string Expected(Func<int, FormattableString> cell) =>
            string.Join('|', Enumerable.Range(0, 6000).Select(row => FormattableString.Invariant(cell(row))));
        Assert.Contains("a:" + Expected(row => $"{(row % 7 == 1 ? null : row * 0.5)}"), columns);
        Assert.Contains("l:" + Expected(row => $"{row % 11}"), columns);
        Assert.Contains("s:" + Expected(row => $"{(row % 5 == 1 ? null : "e" + (row % 3))}"), columns);
        Assert.Contains(work.Warnings(), warning => warning.Contains("read: 'b'", StringComparison.Ordinal));
        AssertRefused(
            File.ReadAllBytes(Tables.InRepository("tests/files/delta-text.parquet")),
            "DamagedParquet",
            "'s'"
        );
    }

    internal static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, byte[] content) in entries)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return file.ToArray();
    }

    private static string[] Spelled(byte[] file, Work? work = null)
    {
        RawTable table = Tables.Cells(file, work: work);
        IEnumerable<int> rows = Enumerable.Range(0, table.RowCount);
        return [.. table.Columns.Select(column => $"{column.Name}:{string.Join('|', rows.Select(column.TextOf))}")];
    }

    private static void AssertRefused(byte[] file, string errorId, string words)
    {
        ClusterException error = Assert.Throws<ClusterException>(() => Tables.Cells(file));
        Assert.Equal(errorId, error.ErrorId);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }
}
