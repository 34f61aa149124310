using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.IO.Reading.Matrices;

namespace VarClust.Tests;

public class MatrixTests
{
    [Theory]
    [InlineData("Item,a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0", "a,b,c")]
    [InlineData(",a,b,c\na,0,,\nb,1.5,0,\nc,2,3,0", "a,b,c")]
    [InlineData("a,b,c\na,,1.5,2\nb,,,3\nc,,,", "a,b,c")]
    [InlineData("a,b,c\n0,1.5,2\n1.5,0,3\n2,3,0", "a,b,c")]
    [InlineData("a,0\nb,1.5,0\nc,2,3,0", "a,b,c")]
    [InlineData("a\nb,1.5\nc,2,3", "a,b,c")]
    [InlineData("Distances\n\n;a;b;c\na;0;1,5;2\nb;1,5;0;3\nc;2;3;0", "a,b,c")]
    [InlineData("    a   b\nb 1.5\nc 2.0 3.0", "a,b,c")]
    [InlineData("0,1.5,2\n1.5,0,3\n2,3,0", "1,2,3")]
    [InlineData("0\n1.5,0\n2,3,0", "1,2,3")]
    [InlineData("0\n1.5 0\n2 3 0", "1,2,3")]
    [InlineData("0 1.5 2\n0 3\n0", "1,2,3")]
    [InlineData("0,1,2\n0,1.5,2\n1.5,0,3\n2,3,0", "0,1,2")]
    [InlineData("\"\",\"7\",\"8\",\"9\"\n\"7\",0,1.5,2\n\"8\",1.5,0,3\n\"9\",2,3,0", "7,8,9")]
    public void EveryLayoutGivesTheSameMatrix(string text, string labels)
    {
        ProximityMatrix matrix = Read(text, ProximityKind.Dissimilarity);
        Assert.Equal(labels.Split(','), matrix.Labels);
        Assert.Equal(
            [0, 1.5, 2, 1.5, 0, 3, 2, 3, 0],
            Enumerable.Range(0, 9).Select(cell => matrix[cell / 3, cell % 3])
        );
    }

    [Theory]
    [InlineData(",a,b\na,1,0.5\nb,0.4,1", "MatrixNotSymmetric", "row 'b', column 'a' is 0.4")]
    [InlineData(",a,b,c\na,1,0.5,0.1\nb,0.5,1,0.2", "MatrixNotSquare", "Column 'c' has no row")]
    [InlineData("1,0.5,0.1\n0.5,1,0.2", "MatrixNotSquare", "line 1, has a value in column 3")]
    [InlineData("1,0.5\n0.5,1\n0.1,0.2\n0.3,0.4", "MatrixNotSquare", "row '4', column '4'")]
    [InlineData("1,0.5\n0.5,1\n0.1,0.2", "MatrixNotSquare", "row '3', column '3'")]
    [InlineData(",a,b\na,1,1.5\nb,1.5,1", "WrongMatrixKind", "row 'b', column 'a' is 1.5")]
    [InlineData(",a,b\na,1,x\nb,0.5,1", "NotANumber", "line 2")]
    [InlineData(",a,b\nb,1,0.5\na,0.5,1", "LabelMismatch", "Row 1")]
    public void ABadMatrixIsRefusedWithTheCellNamed(string text, string id, string cell)
    {
        ClusterException error = Assert.Throws<ClusterException>(() => Read(text, ProximityKind.Correlation));
        Assert.Equal(id, error.ErrorId);
        Assert.Contains(cell, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("_TYPE_,_NAME_,a,b,c\nMEAN,,1,2,3\nN,,50,52,50\nCORR,a,1,.5,-.3\nCORR,b,.5,1,.1\nCORR,c,-.3,.1,1", 50)]
    [InlineData("Obs _TYPE_ _NAME_ a b c\n1 N 40 40 40\n2 CORR a 1 .5 -.3\n3 CORR b .5 1 .1\n4 CORR c -.3 .1 1", 40)]
    [InlineData(
        "Correlations,,,,\n,,a,b,c\na,Pearson Correlation,1,.500**,-.300*\n,Sig. (2-tailed),,.000,.03\n,N,50,50,49\n"
            + "b,Pearson Correlation,.500**,1,.100\n,Sig. (2-tailed),.000,,.4\n,N,50,50,49\n"
            + "c,Pearson Correlation,-.300*,.100,1\n,Sig. (2-tailed),.03,.4,\n,N,49,49,49\n"
            + "**. Correlation is significant at the 0.01 level (2-tailed).,,,,",
        49
    )]
    [InlineData(",1,2,3\na,1,.5,-.3\nb,.5,1,.1\nc,-.3,.1,1", null)]
    [InlineData(",0,1,2\na,1,.5,-.3\nb,.5,1,.1\nc,-.3,.1,1", null)]
    [InlineData("Variable,1,2,3\n1. a,—,,\n2. b,.5,—,\n3. c,−.3,.1,—", null)]
    [InlineData("Variable,1,2\n1. a,,\n2. b,.5**,\n3. c,-.3,.1", null)]
    [InlineData(
        "Table 2\nVariable,M,SD,1,2,3\n1. a,3.1,0.8,(.81),,\n"
            + "2. b,2.2,1.1,.5***,(.7),\n3. c,4,1,–.3†,.1,(.9)\n* p < .05",
        null
    )]
    [InlineData("Variable,(1),(2),(3)\n(1) a,--,.5**,-.3\n(2) b,,--,.1\n(3) c,,,--\nM,3,4,5\nSD,1,1,2", null)]
    [InlineData("Variable 1 2 3\n1. a -\n2. b .5** -\n3. c -.3 .1 -", null)]
    [InlineData("Scale\ta\tb\tc\na\t--\t\t\nb\t.5**\t--\t\nc\t-.3*\t.1\t--", null)]
    [InlineData(",a,b,c\na,1,0,0\nb,.5,1,0\nc,-.3,.1,1", null)]
    [InlineData(",a,b,c\na,0,.5,-.3\nb,0,0,.1\nc,0,0,0", null)]
    [InlineData(",a,b,c\na,1,.50000006,-.3\nb,.5,1,.1\nc,-.3,.1,1", null)]
    public void PrintedCorrelationsAreRead(string text, int? sampleSize)
    {
        ProximityMatrix matrix = Read(text, null);
        Assert.Equal(["a", "b", "c"], matrix.Labels);
        Assert.Equal(
            [1, .5, -.3, .5, 1, .1, -.3, .1, 1],
            Enumerable.Range(0, 9).Select(cell => matrix[cell / 3, cell % 3])
        );
        Assert.Equal(sampleSize, matrix.SampleSize);
    }

    [Theory]
    [InlineData("    3\na    0.0 1.5 2\nb    1.5 0.0 3\nc    2 3 0.0")]
    [InlineData("3\na\nb    1.5\nc    2 3")]
    [InlineData("3\na    0.0 1.5\n 2\nb    1.5 0.0\n 3\nc    2 3\n 0.0")]
    public void APhylipFileHoldsDistances(string text)
    {
        ProximityMatrix matrix = Read(text, null);
        Assert.Equal(ProximityKind.Dissimilarity, matrix.Kind);
        Assert.Equal([1.5, 2, 3], [matrix["a", "b"], matrix["a", "c"], matrix["b", "c"]]);
    }

    internal static ProximityMatrix Read(string text, ProximityKind? kind, int? sampleSize = null)
    {
        using var file = new InputFile(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.csv", new Work());
        return MatrixFile.Read(file, kind, sampleSize, new(), new Work());
    }
}
