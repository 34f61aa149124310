using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Tests;

public class DatasetTests
{
    private const string People =
        "name,age,size,w,when,same,none\n"
        + "Ada,36,small,1,2024-01-02,x,\n"
        + "Bo,,large,2,2024-02-03,x,\n"
        + "Cy,51,small,0,2024-02-03,x,\n"
        + "Di,29,,1.5,2024-03-04,x,\n";

    [Fact]
    public void TypesAreInferredAndUselessColumnsLeftOutWithANote()
    {
        var work = new Work();
        Dataset data = Tables.Read(People, work: work);
        Assert.Equal(["Ada", "Bo", "Cy", "Di"], data.Labels);
        Assert.Equal(
            [("age", ColumnType.Numeric, 1), ("size", ColumnType.Categorical, 1), ("w", ColumnType.Numeric, 0)],
            data.Columns.Select(c => (c.Name, c.Type, c.MissingCount))
        );
        Assert.Equal(
            [("when", "date or time"), ("same", "constant"), ("none", "empty")],
            data.SkippedColumns.Select(c => (c.Name, c.Reason))
        );
        Assert.Equal(["Not clustered: when (date or time); same (constant); none (empty)."], work.Notes());
        Assert.Single(work.Warnings(), text => text.StartsWith("2 values are missing", StringComparison.Ordinal));
    }

    [Fact]
    public void DroppedRowsKeepTheirNumbersAndMayLeaveAColumnConstant()
    {
        Dataset data = Tables.Read("a,b,c\n1,,5\n2,1,6\n3,2,6\n", new() { MissingAction = MissingAction.DropRow });
        Assert.Equal(["2", "3"], data.Labels);
        Assert.Equal("c", Assert.Single(data.SkippedColumns).Name);
    }

    [Fact]
    public void RowsOfWeightZeroAreLeftOut()
    {
        Dataset data = Tables.Read(People, new() { WeightColumn = "W" });
        Assert.Equal([1, 2, 1.5], data.Weights!);
        Assert.Equal(["Ada", "Bo", "Di"], data.Labels);
    }

    [Fact]
    public void AnExactNameWinsOverAWildcard()
    {
        Dataset data = Tables.Read(
            "a*,ab,b\n1,2,3\n4,5,7\n1,2,9\n",
            new()
            {
                Property = ["A*", "b"],
                Categorical = ["*"],
                Numeric = ["b"],
            }
        );
        Assert.Equal(
            [("a*", ColumnType.Categorical), ("b", ColumnType.Numeric)],
            data.Columns.Select(c => (c.Name, c.Type))
        );
    }

    [Fact]
    public void NumbersReadAsCategoriesKeepTheirSpelling() =>
        Assert.Equal(
            ["1.1", "1.10", "2", "007"],
            Tables.Read("v,x\n1.10,1\n007,2\n1.1,3\n2,5\n", new() { Categorical = ["v"] }).Columns[0].Categories
        );

    [Fact]
    public void ADatasetTakesMoreOptionsOnTopOfItsOwn()
    {
        Dataset first = Tables.Read(People, new() { ExcludeProperty = ["w"] });
        Dataset second = DatasetBuilder.Refine(
            first,
            new() { Ordinal = new Dictionary<string, string[]> { ["size"] = ["small", "large"] } },
            new Work()
        );
        Assert.Equal(
            [("age", ColumnType.Numeric), ("size", ColumnType.Ordinal)],
            second.Columns.Select(c => (c.Name, c.Type))
        );
        Assert.Equal([0, 1, 0, -1], second.Columns[1].Codes);
    }

    [Fact]
    public void RowsThatADatasetDroppedStayDropped() =>
        Assert.Equal(
            ["Ada", "Cy"],
            DatasetBuilder
                .Refine(
                    Tables.Read(People, new() { MissingAction = MissingAction.DropRow }),
                    new() { Property = ["w"] },
                    new Work()
                )
                .Labels
        );

    [Fact]
    public void AChosenColumnThatBecomesTheLabelsIsPointedOut()
    {
        var work = new Work();
        Tables.Read("NO,NO2\n12,3\n7,8\n9,2\n", new() { Property = ["NO", "NO2"] }, work: work);
        Assert.Contains("'NO' labels the rows", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    [Fact]
    public void BadOptionsNameTheirCause()
    {
        (DataOptions Options, string Id, string Text)[] cases =
        [
            (new() { Property = ["agee"] }, "ColumnNotFound", "'agee'"),
            (
                new() { MissingAction = MissingAction.Stop },
                "MissingValue",
                "'age' of test.csv has a missing value on line 3"
            ),
            (new() { WeightColumn = "age" }, "InvalidWeight", "line 3"),
            (new() { Numeric = ["size"] }, "NotANumber", "'small' on line 2"),
            (new() { Numeric = ["age"], Categorical = ["age"] }, "ConflictingTypes", "'age'"),
            (
                new() { Ordinal = new Dictionary<string, string[]> { ["size"] = ["small", "big"] } },
                "CategoryNotInOrder",
                "'large' on line 3"
            ),
            (new() { Property = ["same"] }, "NoUsableColumn", "same (constant)"),
        ];
        foreach ((DataOptions options, string id, string text) in cases)
        {
            ClusterException error = Assert.Throws<ClusterException>(() => Tables.Read(People, options));
            Assert.Equal(id, error.ErrorId);
            Assert.Contains(text, error.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("CUSTOMERID", false)]
    [InlineData("userid", false)]
    [InlineData("LIPID", true)]
    public void AKeyIsKnownInOneLetterCase(string name, bool isAnalysed)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 30)
            .Select(row => $"{row % 7},{row % 5},{1000 + (37 * row % 101)}");
        Dataset data = Tables.Read($"x,y,{name}\n{string.Join('\n', rows)}");
        Assert.Equal(isAnalysed, data.Columns.Any(column => column.Name == name));
    }
}
