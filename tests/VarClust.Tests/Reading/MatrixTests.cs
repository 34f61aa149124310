using System.Text;
using VarClust.IO.Reading;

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

    internal static ProximityMatrix Read(string text, ProximityKind kind, int? sampleSize = null)
    {
        using var file = new InputFile(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.csv", new Work());
        return MatrixReader.Read(file, kind, sampleSize, new(), new Work());
    }
}
