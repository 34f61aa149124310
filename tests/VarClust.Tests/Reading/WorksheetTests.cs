using System.IO.Compression;

namespace VarClust.Tests.Reading;

public class WorksheetTests
{
    private const string Data = "hours,pages/1,5/2,3/4,9/7,4";

    [Fact]
    public void AMergedValueRepeatsDownButATitleStaysOne()
    {
        string sheet = Sheet("Trial/site,x,y/north,1,5/,2,3/south,4,9/,7,4", "A1:C1 A3:A4 A5:A6");
        Dataset data = Tables.Read(Book([("S", sheet)]));
        Assert.Equal(["site", "x", "y"], Names(data));
        Assert.Equal([0, 0, 1, 1], data.Columns[0].Codes.ToArray());
    }

    [Fact]
    public void AMergedValueRepeatsAcross()
    {
        Dataset data = Tables.Read(Book([("S", Sheet("x,y,z/1,5,2/2,3,/4,9,1/7,4,8", "B3:C3"))]));
        Assert.Equal([2, 3, 1, 8], data.Columns[2].Values.ToArray());
    }

    [Theory]
    [InlineData("x,,y/1,,5/2,,3/4,,9", "A1:B1 A2:B2 A3:B3 A4:B4")]
    [InlineData("x,y/,/1,5/2,3/4,9", "A1:A2 B1:B2")]
    public void MergingThatOnlyEnlargesCellsAddsNothing(string rows, string merged)
    {
        Dataset data = Tables.Read(Book([("S", Sheet(rows, merged))]));
        Assert.Equal(["x", "y"], Names(data));
        Assert.Equal([5, 3, 9], data.Columns[1].Values.ToArray());
    }

    [Theory]
    [InlineData(46, "")]
    [InlineData(45, "")]
    [InlineData(164, "[h]:mm")]
    public void DurationsAreSeconds(int id, string format)
    {
        Dataset data = Tables.Read(Book([("S", Sheet("t,y/@0.03125,5/@0.015625,3/@0.0078125,9"))], id, format));
        Assert.Equal([2700, 1350, 675], data.Columns[0].Values.ToArray());
    }

    [Theory]
    [InlineData(31, "", true)]
    [InlineData(57, "", true)]
    [InlineData(164, "yyyy年m月d日", true)]
    [InlineData(164, "[$-411]ggge&quot;年&quot;m&quot;月&quot;", true)]
    [InlineData(164, "0&quot;日&quot;", false)]
    public void EastAsianDatesAreNoQuantities(int id, string format, bool isDate)
    {
        string sheet = Sheet("t,x,y/@45000,5,1/@45040,3,7/@45040,9,2/@45100,4,4");
        Dataset data = Tables.Read(Book([("S", sheet)], id, format));
        Assert.Equal(isDate, !Names(data).Contains("t"));
    }

    [Fact]
    public void HiddenRowsAreReadAndNamed()
    {
        var work = new Work();
        string sheet = Sheet(Data).Replace("<row r='3'", "<row r='3' hidden='1'", StringComparison.Ordinal);
        Assert.Equal(4, Tables.Read(Book([("S", sheet)]), work: work).RowCount);
        Assert.Contains("1 hidden row (3)", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    [Fact]
    public void StrictOpenXmlIsRead() =>
        Assert.Equal(["hours", "pages"], Names(Tables.Read(Book([("S", Sheet(Data))], isStrict: true))));

    [Theory]
    [InlineData("One", "A study of reading,,Fields/Made in the spring,,hours is the time/Sixty took part in it,,none")]
    [InlineData("One", "Title,Reading/Version,2/Place,Leeds")]
    [InlineData("One", "name,type,width/hours,number,8/pages,number,4")]
    [InlineData("Read me", "Sheet,Rows/Data,4/Other,9")]
    public void NotesBeforeTheDataArePassedOver(string name, string notes)
    {
        var work = new Work();
        Dataset data = Tables.Read(Book([(name, Sheet(notes)), ("Data", Sheet(Data))]), work: work);
        Assert.Equal(["hours", "pages"], Names(data));
        Assert.Contains("'Data' is read", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("One", "a,b/yes,red/no,red/yes,blue/no,blue")]
    [InlineData("Info", "a,b/1,5/3,2/8,4")]
    public void AFirstSheetOfDataIsKept(string name, string rows) =>
        Assert.Equal(["a", "b"], Names(Tables.Read(Book([(name, Sheet(rows)), ("Data", Sheet(Data))]))));

    [Fact]
    public void NotesBeforeSeveralTablesAreAnError()
    {
        byte[] book = Book([("About", Sheet("Title,Reading/Place,Leeds")), ("A", Sheet(Data)), ("B", Sheet(Data))]);
        ClusterException error = Assert.Throws<ClusterException>(() => Tables.Read(book));
        Assert.Contains("-Worksheet", error.Message, StringComparison.Ordinal);
        Assert.Contains("'B'", error.Message, StringComparison.Ordinal);
    }

    private static string[] Names(Dataset data) => [.. data.Columns.Select(column => column.Name)];

    // Slashes part the rows, and @ gives a number the workbook's format.
    private static string Sheet(string rows, string merged = "")
    {
        IEnumerable<string> ranges = merged
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(range => $"<mergeCell ref='{range}'/>");
        return $"<sheetData>{string.Concat(rows.Split('/').Select(Row))}</sheetData>"
            + $"<mergeCells>{string.Concat(ranges)}</mergeCells>";
    }

    private static string Row(string cells, int index)
    {
        IEnumerable<string> xml = cells.Split(',').Select((text, i) => Cell($"{(char)('A' + i)}{index + 1}", text));
        return $"<row r='{index + 1}'>{string.Concat(xml)}</row>";
    }

    private static string Cell(string place, string text) =>
        text switch
        {
            "" => "",
            ['@', .. var number] => $"<c r='{place}' s='1'><v>{number}</v></c>",
            [>= '0' and <= '9', ..] => $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>",
        };

    private static byte[] Book(
        (string Name, string Xml)[] sheets,
        int formatId = 0,
        string format = "",
        bool isStrict = false
    )
    {
        const string Usual = "http://schemas.openxmlformats.org";
        const string Strict = "http://purl.oclc.org/ooxml";
        string main = isStrict ? $"{Strict}/spreadsheetml/main" : $"{Usual}/spreadsheetml/2006/main";
        string related = isStrict
            ? $"{Strict}/officeDocument/relationships"
            : $"{Usual}/officeDocument/2006/relationships";
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string part, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry($"xl/{part}").Open());
                writer.Write(xml);
            }

            string list = "";
            string links = "";
            for (int i = 1; i <= sheets.Length; i++)
            {
                list += $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='r{i}'/>";
                links += $"<Relationship Id='r{i}' Type='{related}/worksheet' Target='worksheets/sheet{i}.xml'/>";
                Add($"worksheets/sheet{i}.xml", $"<worksheet xmlns='{main}'>{sheets[i - 1].Xml}</worksheet>");
            }

            string custom = format.Length == 0 ? "" : $"<numFmt numFmtId='{formatId}' formatCode='{format}'/>";
            Add("workbook.xml", $"<workbook xmlns='{main}' xmlns:r='{related}'><sheets>{list}</sheets></workbook>");
            Add(
                "_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Usual}/package/2006/relationships'>{links}</Relationships>"
            );
            Add(
                "styles.xml",
                $"<styleSheet xmlns='{main}'><numFmts>{custom}</numFmts><cellXfs><xf numFmtId='0'/>"
                    + $"<xf numFmtId='{formatId}' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
        }

        return bytes.ToArray();
    }
}
