using VarClust.Reading.Cells;

namespace VarClust.Tests;

/// <summary>One table of six rows, with what exports put around it.</summary>
public class LayoutTests
{
    private const string Header = "day,x,y,z\n";
    private const string Upper = "2024-01-01,1.5,20,7\n2024-01-02,2.5,10,9\n2024-01-03,0.5,40,4\n";
    private const string Lower = "2024-01-04,4.5,30,8\n2024-01-05,3.5,60,3\n2024-01-06,5.5,50,5\n";
    private const string Rows = Upper + Lower;
    private const string Table = Header + Rows;

    public static TheoryData<string, string> Surrounded =>
        new()
        {
            { "Station,Oslo\nHeight,94\n" + Table, "notes on lines 1 to 2" },
            { "Station,Oslo,,\nHeight,94,,\n,,,\n" + Table, "notes on lines 1 to 2" },
            { "!a,b\n!c,1,2,3\n!d,e,f,g\n!begin\n" + Table + "!end\n", "notes on line 12" },
            { string.Concat(Enumerable.Repeat("# one; two\n", 90)) + Table, "comments on lines 1 to 89" },
            { "Station,Oslo,NO\nLatitude,59.9,N\nLongitude,10.7,E\n\n" + Table, "notes on lines 1 to 3" },
            { Header + "tcode,5,2,1\n" + Rows.Replace("-01-0", "M"), "'tcode'" },
            { Header + ",kg,cm,s\n" + Rows, "header row on line 2" },
            { Header + ",,cm,\n" + Rows, "header row on line 2" },
            { Header + "Day,How far?,How long?,Why?\n{a},{b},{c},{d}\n" + Rows, "header rows on lines 2 to 3" },
            { Header + "factors,1,0,1\ntransform,5,2,5\n" + Rows, "'factors'" },
            { Header + Upper + Header + Lower, "repeats of the header" },
            { Table + "\nSource: the office, 2024\nAll rights kept\n", "notes on lines 9 to 10" },
            { Table + "(a) Provisional,,,\n(b) Revised,,,\n", "notes on lines 8 to 9" },
            { Table + "(6 rows)\n", "notes on line 8" },
            { Table + "\nBy year\n" + Header + Upper, "-SkipRow 8" },
            { Table + "\nkind,share\na,1\nb,2\n", "another table from line 9" },
            { Table + ",,,\nkind,share,,\na,1,,\nb,2,,\n", "another table from line 9" },
            { Table + "\n,0.5,10,3\n,18,210,36\n", "2 rows of statistics" },
            { Table + ",18,210,36\n", "1 row of statistics" },
            { Table + "Mean,3,35,6\nSD,1.87,18.71,2.37\n", "2 rows of statistics" },
        };

    [Theory]
    [MemberData(nameof(Surrounded))]
    public void WhatSurroundsTheTableIsLeftOutAndNamed(string text, string warning)
    {
        var work = new Work();
        Dataset data = Tables.Read(text, work: work);
        Assert.Equal("x|y|z", NamesOf(data));
        Assert.Equal([1.5, 2.5, 0.5, 4.5, 3.5, 5.5], data.Columns[0].Values.ToArray());
        string said = Assert.Single(work.Warnings(), message =>
            message.StartsWith("Left out of", StringComparison.Ordinal)
        );
        Assert.Contains(warning, said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("day,Oslo,,Rome\n,low,high,low\n", "Oslo low|Oslo high|Rome low")]
    [InlineData("day,2021,2021,2022\nday,low,high,low\n", "2021 low|2021 high|2022 low")]
    [InlineData(",Oslo,,Rome\nday,low,high,low\n", "Oslo low|Oslo high|Rome low")]
    [InlineData("day,Rain,,Sun\n,2020,2021,2020\n", "Rain 2020|Rain 2021|Sun 2020")]
    [InlineData("day,Age,Rank,\n,Response,tea,milk\n", "Age|Rank tea|Rank milk")]
    [InlineData("Price,Open,Open,Close\nTicker,A,B,A\nDate,,,\n", "Open A|Open B|Close A")]
    [InlineData("day,4000,3998.1,3996.1\n", "4000|3998.1|3996.1")]
    public void NamesComeFromTheHeaderRows(string header, string names)
    {
        Dataset data = Tables.Read(header + Rows);
        Assert.Equal((names, 6), (NamesOf(data), data.RowCount));
    }

    [Theory]
    [InlineData(Header + Upper + "connection lost: retrying\n" + Lower, "RaggedRow", "-RowCount 3")]
    [InlineData(Header + Upper + "\nsee note, below\n\n" + Lower, "RaggedRow", "line 6")]
    [InlineData(Table + "2024-01-07,1\n", "RaggedRow", "-RowCount 6")]
    [InlineData(Table + "2024-01\n", "RaggedRow", "line 8")]
    [InlineData(Header + Upper + "\nweek,p,q,r\n" + Lower, "UnclearTableEnd", "-RowCount 3")]
    [InlineData(Header + "2023-12-31,low,low,high\n" + Rows, "NotANumber", "line 2")]
    public void DamageIsAnErrorAndNotTheEnd(string text, string id, string advice)
    {
        ClusterException error = Assert.Throws<ClusterException>(() => Tables.Read(text));
        Assert.Equal(id, error.ErrorId);
        Assert.Contains(advice, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Header + Upper + "\n" + Lower, 6)]
    [InlineData(Table + "2024-01-07,,,\n", 7)]
    [InlineData("k,x\na,1\nb,2\nk,x\nk,3\na,4\nb,6\n", 5)]
    [InlineData(Table + ",0.5,10,3\n", 7)]
    [InlineData("5,4,3\n1,2,2\n2,5,1\n4,4,2\n", 4)]
    [InlineData("land,x,y\nChad,1,2\nPeru,3,1\nMali,2,7\nNew Zealand,,\n", 4)]
    public void RowsThatOnlyLookOddAreKept(string text, int rows) => Assert.Equal(rows, Tables.Read(text).RowCount);

    [Fact]
    public void TheCountsOverrideWhatIsFound()
    {
        static Dataset Read(string text, ReadOptions options) => Tables.Read(text, read: options);
        Assert.Equal(3, Read(Header + Upper + "junk\n" + Lower, new() { RowCount = 3 }).RowCount);
        Assert.Equal(7, Read(Table + ",18,210,36\n", new() { RowCount = 7 }).RowCount);
        Assert.Equal(7, Read(Header + "Code:,1,2,1\n" + Rows, new() { HeaderRowCount = 1 }).RowCount);
        Assert.Equal("x kg|y|z s", NamesOf(Read(Header + ",kg,,s\n" + Rows, new() { HeaderRowCount = 2 })));
        Assert.Equal("A x|A y|B z", NamesOf(Read(",A,,B\n" + Table, new() { HeaderRowCount = 2 })));
    }

    private static string NamesOf(Dataset data) =>
        string.Join('|', data.Columns.Where(column => column.IsNumeric).Select(column => column.Name));
}
