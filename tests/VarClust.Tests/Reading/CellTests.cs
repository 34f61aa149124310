using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class CellTests
{
    [Theory]
    [InlineData("..")]
    [InlineData(": ")]
    [InlineData(": c")]
    [InlineData("#DIV/0!")]
    [InlineData("#VALUE!")]
    public void MarksAreMissing(string mark) =>
        Assert.Equal([1, double.NaN, 4], Tables.Read($"a,b\n1,2\n{mark},3\n4,9\n").Columns[0].Values.ToArray());

    [Fact]
    public void FlagsAreDroppedButUnitsAreNot()
    {
        var work = new Work();
        Dataset data = Tables.Read("a,b\n1,2 p\n2.5 be,3 p\n4,3 p\n", work: work);
        Assert.Equal([1, 2.5, 4, 2, 3, 3], data.Columns.SelectMany(column => column.Values.ToArray()));
        Assert.Single(work.Warnings(), text => text.Contains("'2.5 be'", StringComparison.Ordinal));
        Assert.Equal(["3 d", "5 d"], Tables.Read("a,b\n1,3 d\n2,5 d\n4,3 d\n").Columns[1].Categories);
    }

    [Fact]
    public void TickBoxesAreTwoCategoriesButASparseNumberIsNot()
    {
        Dataset data = Tables.Read("x,tea,oak,dose\n1,Tea,,5\n2,,1,\n4,Tea,1,\n7,,,5\n");
        Assert.Equal([Column.Unticked, "Tea"], data.Columns[1].Categories);
        Assert.Equal([0, 1, 1, 0], data.Columns[2].Codes);
        Assert.Equal(("dose", "constant"), data.SkippedColumns.Select(c => (c.Name, c.Reason)).Single());
    }

    [Fact]
    public void DatesRowNumbersAndCodesAreNoQuantities()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 12).Select(i => $"{200100 + i},{i},0{i % 2}7,{200100 + i}");
        Dataset data = Tables.Read($"Date,case,area,price\n{string.Join('\n', rows)}\n");
        Assert.Equal(["date as a number", "row number"], data.SkippedColumns.Select(column => column.Reason));
        Assert.Equal([ColumnType.Categorical, ColumnType.Numeric], data.Columns.Select(column => column.Type));
        Assert.Equal(3, Tables.Read("x,y,z\n1,5,2\n2,3,2\n3,8,1\n").Columns.Count);
    }

    [Fact]
    public void AKeyLabelsTheRowsRatherThanAnAddress() =>
        Assert.Equal(["7", "3", "9"], Tables.Read("Email,UserId,x\na@b.c,7,1\nb@b.c,3,5\nc@b.c,9,2\n").Labels);

    [Fact]
    public void KeptMarksAreCategoriesButGapsAmongNumbers()
    {
        const string Regions = "region,x\nNA,1\nNA,NA\nEU,10\nEU,11\n";
        Dataset kept = Tables.Read(Regions, new() { KeepValue = ["NA"] });
        Assert.Equal([0, 1], kept.Columns.Select(column => column.MissingCount));

        var order = new Dictionary<string, string[]> { ["region"] = ["NA", "EU"] };
        Assert.Equal([0, 0, 1, 1], Tables.Read(Regions, new() { Ordinal = order }).Columns[0].Codes);
    }

    [Fact]
    public void OnlyATickIsAPresence()
    {
        Column box = Tables.Read("x,tea\n1,Tea\n2,\n4,Tea\n7,\n").Columns[1];
        Assert.Equal([1, 0, 1, 0], Assert.Single(Presences.Of(box)));
    }
}
