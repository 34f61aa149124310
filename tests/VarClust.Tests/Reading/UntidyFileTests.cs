using System.IO.Compression;
using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.Tests;

/// <summary>Every form of one small table must read as its clean form.</summary>
public class UntidyFileTests
{
    internal const string Clean =
        "name,x,y,kind\nZoë,1234.5,-2,red\nBen,0.25,,blue\nCy,-3,7.125,red\nDi,40,1000,blue\n";
    private const string Expected = "Zoë Ben Cy Di; x=1234.5 0.25 -3 40; y=-2 NaN 7.125 1000; kind=red blue red blue";

    public static TheoryData<string> Texts =>
        [
            Clean.TrimEnd(),
            Clean.Replace("\n", "\r\n"),
            Clean.Replace('\n', '\r'),
            Clean.Replace("\n", "\r\r\n"),
            Clean.Replace(',', ';'),
            Clean.Replace(',', '\t'),
            Clean.Replace(',', '|'),
            Clean.Replace(",", " , "),
            Clean.Replace(",,", ",NA,").Replace(",", "   "),
            Clean.Replace(",,", ",NA,").Replace(',', ' ').Replace('.', ','),
            Clean.Replace(',', ';').Replace('.', ','),
            "sep=;\n" + Clean.Replace(',', ';'),
            "#TYPE System.Management.Automation.PSCustomObject\n" + Clean,
            "\n\nSurvey of 2024\n\n" + Clean,
            "Survey of 2024, second wave\nBy the office\n" + Clean,
            "Survey,,,\n,,,\n" + Clean,
            "# made by a script, with a, b, and c\n" + Clean,
            "#" + Clean,
            "# " + Clean.Replace(",,", ",NA,").Replace(',', ' '),
            Clean["name".Length..],
            Clean["name,".Length..],
            "\"x\" \"y\" \"kind\"\n\"Zoë\" 1234.5 -2 \"red\"\n"
                + "\"Ben\" 0.25 NA \"blue\"\n\"Cy\" -3 7.125 \"red\"\n\"Di\" 40 1000 \"blue\"\n",
            Clean.Replace("x,y", " x , \"y\""),
            Clean.Replace("\n", ",,\n"),
            Clean.Replace("d\n", "d,\n").Replace("kind,", "kind").Replace("e\n", "e,\n"),
            Clean.Replace("Cy", "\n,,,\n   \nCy") + ",,,\n\n",
            Clean.Replace("1234.5", "\"1,234.5\"").Replace("1000", "\"1,000\""),
            Clean.Replace(',', ';').Replace('.', ',').Replace("1234", "1.234").Replace("1000", "1.000"),
            Clean.Replace(',', ';').Replace('.', ',').Replace("1234", "1\u202F234").Replace("1000", "1 000"),
            Clean.Replace("1234.5", "1'234.5").Replace("1000", "1E+3").Replace("0.25", "2.5e-1").Replace("40", "+40"),
            Clean.Replace("-3", "\u22123").Replace("-2", "(2)").Replace("0.25", "25%"),
            Clean
                .Replace("1234.5", "\"$1,234.50\"")
                .Replace("-3", "-$3")
                .Replace("40", "40 €")
                .Replace("-2", "($2.00)")
                .Replace("0.25", ".25"),
            .. new[] { "NA", "n/a", "#N/A", "nan", "Null", ".", "?", " ", "\"\"" }.Select(marker =>
                Clean.Replace(",,", $",{marker},")
            ),
            string.Concat(Clean.Split('\n').SkipLast(1).Select(line => $"\"{line.Replace("red", "\"\"red\"\"")}\"\n")),
        ];

    public static TheoryData<string, string, string> Refusals =>
        new()
        {
            { "", "EmptyFile", "test.csv is empty" },
            { "\n \n", "EmptyFile", "test.csv is empty" },
            { "a,b\n", "NoRows", "no row" },
            { "a,b\n1,2\n", "TooFewRows", "only one row" },
            { "a,b\n1,x\n1,x\n", "NoUsableColumn", "a (constant)" },
            { "a,b\0\u0001\u0002\n1,2\n", "BinaryFile", "binary" },
            { Clean.Replace(",7.125", ""), "RaggedRow", "line 4 of test.csv has 3 fields" },
            { Clean.Replace("7.125", "7,125"), "RaggedRow", "line 4 of test.csv has 5 fields" },
            { "a,b\n1.5,2,3\n4.2,1,9\n1.7,8,5\n", "RaggedRow", "line 2" },
            { Clean.Replace("Ben", "\"Ben"), "UnclosedQuote", "line 3" },
            { Clean.Replace("Ben", "\"Ben").Replace("Di", "\"Di\""), "UnclosedQuote", "line 3" },
            { "Title\n\n" + Clean.Replace("-3", "9z"), "NotANumber", "'x' of test.csv has '9z' on line 6" },
            { Clean.Replace("-3", "<0.1"), "NotANumber", "-MissingValue '<0.1'" },
            { Clean.Replace("-3", "-Inf"), "InfiniteValue", "line 4" },
            { Clean.Replace("-3", "1e999"), "InfiniteValue", "line 4" },
            { Clean.Replace("-3", "\"3,5\""), "NotANumber", "decimal mark" },
            { "a,b\n\"1,234\",1\n\"2,500\",2\n7,4\n", "AmbiguousNumber", "'1,234' on line 2" },
            { "a;b\n1.234;1\n2.500;2\n7;4\n", "AmbiguousNumber", "-Culture" },
        };

    [Theory]
    [MemberData(nameof(Texts))]
    public void AnUntidyTextReadsAsTheCleanOne(string text) => Assert.Equal(Expected, Describe(Tables.Read(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void AnyEncodingReadsPackedOrNot(string name, bool marked)
    {
        Encoding encoding = TextEncodings.Find(name)!;
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)];
        Assert.Equal(Expected, Describe(Tables.Read(bytes)));
        Assert.Equal(Expected, Describe(Tables.Read(Pack(bytes))));
        Assert.Equal(Expected, Describe(Tables.Read([.. Pack(bytes[..40]), .. Pack(bytes[40..])])));
    }

    [Theory]
    [InlineData("workbook.xlsx")]
    [InlineData("workbook.xls")]
    public void AWorkbookReadsItsFirstSheetWithData(string name)
    {
        byte[] bytes = File.ReadAllBytes(Tables.InRepository($"tests/files/{name}"));
        Dataset data = Tables.Read(bytes);
        Assert.Equal(Expected, Describe(data));
        Assert.Equal("when (date or time)", Assert.Single(data.SkippedColumns).ToString());
        Assert.Equal(
            "1 2 3 4; a=1 3 5 7; b=2 NaN 4 9",
            Describe(Tables.Read(bytes, read: new() { Worksheet = "errors" }))
        );
        Assert.Contains(
            "'Empty', 'Data', 'Errors'",
            Assert.Throws<ClusterException>(() => Tables.Read(bytes, read: new() { Worksheet = "4" })).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void ABadFileGetsItsOwnError(string text, string id, string cause)
    {
        ClusterException error = Assert.Throws<ClusterException>(() => Tables.Read(text));
        Assert.Equal(id, error.ErrorId);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1.5,2\n3,4.5\n2,1\n", "1 2 3; Column1=1.5 3 2; Column2=2 4.5 1", "looks like data")]
    [InlineData("land,2019,2020\nA,1,5\nB,3,2\n", "A B; 2019=1 3; 2020=5 2", "taken as the column names")]
    [InlineData("a,A,a,\n1,2,3,4.5\n5,6,7,8\n", "1 2; a=1 5; A_2=2 6; a_3=3 7; Column4=4.5 8", "names repeat")]
    [InlineData(
        "c,x\nNone,1\nunknown,2\n none,3\nUNKNOWN,4\n",
        "1 2 3 4; c=None unknown None unknown; x=1 2 3 4",
        "differ only by case or outer spaces"
    )]
    [InlineData("c,x\na,1\nb,2\na ,3\nb,4\n", "1 2 3 4; c=a b a b; x=1 2 3 4", "'a' and 'a '")]
    [InlineData("No,x,CustomerID\n7,1,100\n9,2,300\n8,4,200\n", "7 9 8; x=1 2 4", "CustomerID (identifier)")]
    [InlineData(
        "x,t,k\n1,18.00.00,0.1111\n2,19.00.00,0.1111\n4,20.00.00,0.11110000000000001\n3,21:30,0.1111\n",
        "1 2 3 4; x=1 2 4 3",
        "t (date or time); k (constant)"
    )]
    [InlineData("n,x\nA,1\nB,2.5\nTotal,3.5\n", "A B; x=1 2.5", "sums the others, so it is left out")]
    [InlineData("n,x\nA,1\nB,2.5\nTotal,9\n", "A B Total; x=1 2.5 9", "It is read as data")]
    [InlineData("c\n\u00E9\ne\u0301\nx\nx\n", "1 2 3 4; c=\u00E9 \u00E9 x x", "taken as one")]
    [InlineData("x\n5\n10%\n7\n", "1 2 3; x=5 0.1 7", "mixes currencies, or percentages")]
    [InlineData("x\n$5\n€7\n$4\n", "1 2 3; x=5 7 4", "mixes currencies")]
    [InlineData("a,b\n4,2,3\n1,1,9\n2,8,5\n", "4 1 2; a=2 1 8; b=3 9 5", "one cell short")]
    [InlineData(
        "Q1,Q2\nSmoke?,Run?\ny,n\nn,n\ny,y\nn,y\n",
        "1 2 3 4 5; Q1=Smoke? y n y n; Q2=Run? n n y y",
        "looks like a header"
    )]
    public void WhatIsGuessedOrChangedIsSaid(string text, string expected, string warning)
    {
        var work = new Work();
        Assert.Equal(expected, Describe(Tables.Read(text, work: work)));
        Assert.Contains(warning, Assert.Single(work.Warnings().Concat(work.Notes())), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2024-01-02T03:04:05.678+01:00")]
    [InlineData("1/2/2024 3:04:05\u202FPM")]
    [InlineData("02.01.2024")]
    [InlineData("2-Jan-24")]
    [InlineData("January 2, 2024")]
    [InlineData("Tue, 02 Jan 2024 03:04:05 GMT")]
    [InlineData("2024-01")]
    [InlineData("02JAN2024:03:04:05")]
    public void DatesAreKnownInTheirUsualSpellings(string text) => Assert.True(CellText.IsDateOrTime(text));

    [Fact]
    public void TheWholeFileDecidesTheDecimalMarkAndTheEncoding()
    {
        string rows = string.Concat(
            Enumerable.Range(0, 9000).Select(row => $"1.{row % 900 + 100};{row % 2};{(row % 3 == 0 ? "a" : "b")}\n")
        );
        Dataset data = Tables.Read(TextEncodings.Windows1252.GetBytes($"x;y;c\n{rows}7;0,5;é\n"));
        Assert.Equal((1100, "é"), (data.Columns[0].Values[0], data.Columns[2].Categories[2]));
    }

    [Fact]
    public void AnotherScriptsCodePageIsPointedOutButWesternTextIsNot()
    {
        var cyrillic = new Work();
        var western = new Work();
        Tables.Read(TextEncodings.Find("1251")!.GetBytes("город,x\na,1\nb,2\n"), work: cyrillic);
        Tables.Read(TextEncodings.Windows1252.GetBytes("créée,informação\na,1\nb,2\n"), work: western);
        Assert.Contains("-Encoding", Assert.Single(cyrillic.Warnings()), StringComparison.Ordinal);
        Assert.Empty(western.Warnings());
    }

    [Fact]
    public void MeasuresWithUnitsAndFreeTextAreLeftOut()
    {
        static string Line(int row) =>
            $"{row % 7},{row % 12}.5 mm,the customer called us again about their order number {row}\n";
        Dataset data = Tables.Read("x,size,note\n" + string.Concat(Enumerable.Range(0, 30).Select(Line)));
        Assert.Equal(
            ["numbers with a unit in every cell", "free text"],
            data.SkippedColumns.Select(column => column.Reason)
        );
    }

    [Fact]
    public void OptionsSettleWhatIsAmbiguous()
    {
        const string Grouped = "a;b\n1,234;1\n2,500;2\n7;4\n";
        Assert.Equal(1234, Tables.Read(Grouped, read: new() { DecimalMark = '.' }).Columns[0].Values[0]);
        Assert.Equal(1.234, Tables.Read(Grouped, read: new() { DecimalMark = ',' }).Columns[0].Values[0]);
        Assert.Equal(
            "1 2 3; p=1 4 2; q=2 NaN 8",
            Describe(
                Tables.Read(
                    "junk \"\na;b\n1;2\n4;-200,0\n2;8\n",
                    new() { MissingValue = ["-200"] },
                    new() { SkipRow = 2, Header = ["p", "q"] }
                )
            )
        );
        Assert.Equal(
            "1 2 3; q=y n y; Column2=n n y; Column3=y n n",
            Describe(Tables.Read("q,,\ny,n,y\nn,n,n\ny,y,n\n", read: new() { HasHeader = true }))
        );
        Assert.Equal("1 2; 5=1 4; 3=2 8", Describe(Tables.Read("5,3\n1,2\n4,8\n", read: new() { HasHeader = true })));
        Assert.Equal(
            "1 2; Id=7 9; d=2024-01-02 2024-01-03",
            Describe(Tables.Read("Id,d\n7,2024-01-02\n9,2024-01-03\n", new() { Numeric = ["Id"], Categorical = ["d"] }))
        );
    }

    [Fact]
    public void LimitsAndDamageAreRefused()
    {
        static string IdOf(byte[] bytes) => Assert.Throws<ClusterException>(() => Tables.Read(bytes)).ErrorId;
        static byte[] Repeat(string start, string unit, int count) =>
            Encoding.ASCII.GetBytes(new StringBuilder(start).Insert(start.Length, unit, count).ToString());
        Assert.Equal("FieldTooLong", IdOf(Repeat("a,b\n1,2\n3,", "x", ReadLimits.FieldLength + 1)));
        Assert.Equal("RowTooLong", IdOf(Repeat("a,b\n1,2\n3,\"", "1,2\n", ReadLimits.RecordBytes / 2)));
        Assert.Equal("TooManyColumns", IdOf(Repeat("a", ",a", RawTable.MostColumns)));
        byte[] blanks = Pack(Repeat("", new string(' ', 1023) + "\n", 10_000));
        Assert.Equal(
            "UnpackedTooLarge",
            IdOf([
                .. Pack(Repeat(Clean.Replace('ë', 'e'), "", 0)),
                .. Enumerable.Repeat(blanks, 30).SelectMany(piece => piece),
            ])
        );
        Assert.Equal("DamagedArchive", IdOf(Pack(Repeat("a,b\n", "1,2\n3,5\n", 50_000))[..^40]));
    }

    internal static byte[] Pack(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private static string Describe(Dataset data) =>
        string.Join(
            "; ",
            data.Columns.Select(column =>
                    $"{column.Name}="
                    + string.Join(
                        ' ',
                        column.IsNumeric
                            ? column.Values.ToArray().Select(Wording.Exact)
                            : column.Codes.Select(code => column.Categories[code])
                    )
                )
                .Prepend(string.Join(' ', data.Labels))
        );
}
