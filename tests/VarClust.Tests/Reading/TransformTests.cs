using System.Text;
using VarClust.IO.Saving;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Tests;

public class TransformTests
{
    private const string Table = "x,y,size,g\n10,0,low,a\n40,3,high,b\n10,,low,a\n20,1,high,b\n80,7,low,a\n";
    private const double Gap = double.NaN;

    private static readonly DataOptions Ranked = new()
    {
        Transform = ColumnTransform.Rank,
        Ordinal = new Dictionary<string, string[]> { ["size"] = ["low", "mid", "high"] },
    };

    private static readonly DataOptions Logged = new() { Transform = ColumnTransform.Log };
    private static readonly DataOptions Differenced = new() { Transform = ColumnTransform.Difference };

    [Fact]
    public void RanksAreMidRanksOfNumbersAndOrdinalAnswers()
    {
        Dataset data = Tables.Read(Table, Ranked);
        Assert.Equal([1.5, 4, 1.5, 3, 5], Values(data, 0));
        Assert.Equal([1, 3, Gap, 2, 4], Values(data, 1));
        Assert.Equal([2, 4.5, 2, 4.5, 2], Values(data, 2));
        Assert.Equal(ColumnType.Categorical, data.Columns[3].Type);
    }

    [Fact]
    public void AWeightOfTwoRanksAsTwoRows()
    {
        Dataset data = Tables.Read(
            "x,w\n5,2\n1,0\n7,1\n6,1\n",
            new() { Transform = ColumnTransform.Rank, WeightColumn = "w" }
        );
        Assert.Equal([1.5, 4, 3], Values(data, 0));
    }

    [Fact]
    public void NewRowsAreRankedBetweenTheTrainingValues()
    {
        Dataset rows = ReadNew("x,y,size,g\n30,-5,mid,a\n900,,high,b\n", Reloaded(Tables.Read(Table, Ranked)));
        Assert.Equal([3.5, 5], Values(rows, 0));
        Assert.Equal([1, Gap], Values(rows, 1));
        Assert.Equal([3.25, 4.5], Values(rows, 2));
    }

    [Fact]
    public void OnlyAColumnWithZerosGetsOneAdded()
    {
        var work = new Work();
        Dataset data = Tables.Read(Table, Logged, work: work);
        Assert.Equal(Math.Log(40), Values(data, 0)[1], 14);
        Assert.Equal(Math.Log(4), Values(data, 1)[1], 14);
        Assert.Single(work.Warnings(), text => text.EndsWith("log(x): 'y'.", StringComparison.Ordinal));
    }

    [Fact]
    public void AValueWithoutALogarithmIsAnErrorThatNamesItsLine()
    {
        var error = Assert.Throws<ClusterException>(() => Tables.Read("x,y\n1,2\n3,-4\n5,1\n", Logged));
        Assert.Matches("'y' has -4 on line 3.*-Transform Rank", error.Message);
        error = Assert.Throws<ClusterException>(() => ReadNew("x,y,size,g\n0,0,low,a\n", Tables.Read(Table, Logged)));
        Assert.Equal("NoLogarithm", error.ErrorId);
    }

    [Fact]
    public void DifferencesLeaveOutTheFirstRowOfEachGroup()
    {
        Dataset whole = Tables.Read(Table, Differenced);
        Assert.Equal([30, -30, 10, 60], Values(whole, 0));
        Assert.Equal([3, Gap, Gap, 6], Values(whole, 1));
        Assert.Equal([1, 2, 3, 4], DatasetSource.Of(whole).KeptRows!);

        Dataset grouped = DatasetBuilder.Refine(whole, new() { GroupColumn = "g" }, new Work());
        Assert.Equal([0, -20, 70], Values(grouped, 0));
        Assert.Equal([2, 3, 4], DatasetSource.Of(grouped).KeptRows!);
        Assert.Equal([0, -20, 70], Values(ReadNew(Table, grouped), 0));
    }

    [Fact]
    public void NoDifferenceSpansADroppedRow()
    {
        Dataset data = Tables.Read(Table, Differenced with { MissingAction = MissingAction.DropRow });
        Assert.Equal([30, 60], Values(data, 0));
        Assert.Equal([1, 4], DatasetSource.Of(data).KeptRows!);
    }

    [Fact]
    public void EvenStepsAreConstantDespiteRounding()
    {
        Dataset data = Tables.Read("t,x\n1000.1,1\n1000.2,5\n1000.3,2\n1000.4,2\n", Differenced);
        Assert.Equal([("t", "constant")], data.SkippedColumns.Select(column => (column.Name, column.Reason)));
    }

    [Theory]
    [InlineData(ColumnTransform.Rank)]
    [InlineData(ColumnTransform.Log)]
    [InlineData(ColumnTransform.Difference)]
    public void ATransformIsNeverAppliedTwice(ColumnTransform kind)
    {
        // The markers equal a rank and a difference, but no value of the table.
        Dataset data = Tables.Read(Table, Ranked with { Transform = kind, MissingValue = ["4", "30"] });
        var again = new DataOptions { Transform = kind, ExcludeProperty = ["g"] };
        Dataset refinedCopy = DatasetBuilder.Refine(Reloaded(data), again, new Work());
        Dataset[] same =
        [
            DatasetBuilder.Refine(data, again, new Work()),
            DatasetBuilder.Refine(data, again with { Transform = null }, new Work()),
            refinedCopy,
            DatasetBuilder.Refine(refinedCopy, again, new Work()),
            ReadNew(Table, refinedCopy),
            NewRows.Read(data, Codes(data), _ => true, data.Origin, new Work()),
            NewRows.Read(Reloaded(data), Codes(data), _ => true, data.Origin, new Work()),
        ];
        Assert.All(same, other => Assert.Equal(Values(data, 0), Values(other, 0)));
    }

    [Fact]
    public void WhatWouldNeedASecondTransformIsRefused()
    {
        Dataset logged = Tables.Read(Table, Logged);
        Dataset ranked = Tables.Read(Table, Ranked);
        Action[] attempts =
        [
            () => DatasetBuilder.Refine(logged, Differenced, new Work()),
            () => DatasetBuilder.Refine(Reloaded(logged), new() { Categorical = ["x"] }, new Work()),
            () => NewRows.Read(Reloaded(logged), Codes(ranked), _ => true, ranked.Origin, new Work()),
        ];
        Assert.All(attempts, attempt =>
            Assert.Equal("AlreadyTransformed", Assert.Throws<ClusterException>(attempt).ErrorId)
        );
    }

    private static double[] Values(Dataset data, int column) => data.Columns[column].Values.ToArray();

    private static VariableCode[] Codes(Dataset data) =>
        [.. data.Columns.Select(column => VariableCode.Learn(column, null))];

    private static Dataset Reloaded(Dataset data) =>
        TableFormat.Load(ResultJson.Parse<SavedTable>(ResultJson.ToText(TableFormat.Save(data))));

    private static Dataset ReadNew(string text, Dataset training)
    {
        var source = new DatasetSource(Tables.Cells(Encoding.UTF8.GetBytes(text)), new(), null);
        return NewRows.Read(source, Codes(training), _ => true, training.Origin, new Work());
    }
}
