using System.Reflection;
using System.Text.RegularExpressions;
using VarClust.IO.Kinds;
using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.Observations.Assignment;
using VarClust.Observations.Distances;
using VarClust.Observations.Profiles;
using VarClust.Validation.Indices;
using VarClust.Validation.Stability;
using VarClust.Variables;

namespace VarClust.Tests;

/// <summary>
/// No magnitude or weight gives a raw exception or a number that is not finite, and what is saved loads.
/// </summary>
public partial class MagnitudeTests
{
    [Theory]
    [MemberData(nameof(ExtremeTables.Names), MemberType = typeof(ExtremeTables))]
    public void EveryMethodGivesFiniteNumbersOrRefuses(string table)
    {
        Dataset data = ExtremeTables.Named(table);
        var failures = new List<string>();
        foreach (string method in EveryMethod.AllNames)
        {
            if (Record.Exception(() => Check(method, data)) is { } error)
                failures.Add($"{method}: {error.Message.ReplaceLineEndings(" ")} {error.StackTrace?.Split('\n')[0]}");
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Theory]
    [InlineData(1e-305)]
    [InlineData(double.MaxValue)]
    public void AProfileIsTheSameInAnyUnits(double unit)
    {
        static double[] TestValues(double unit)
        {
            Dataset data = ExtremeTables.Mapped((value, _, _) => Math.Tanh(value) * unit);
            var work = new Work();
            Partition cut = EveryMethod.RecipeOf("RowTree Agglomerative").Fit(data, work).PartitionAt(3, work);
            return [.. Profiler.Profile(data, cut.Grouping, work).Select(row => row.TestValue!.Value)];
        }

        Assert.Equal(TestValues(1), TestValues(unit), (expected, actual) => Math.Abs(expected - actual) < 1e-10);
    }

    [Fact]
    public void ASubnormalSpreadIsRefusedByName()
    {
        Dataset data = ExtremeTables.Named("one subnormal cell");
        ClusterException? refusal = EveryMethod.Refusal(() => Coding.ForVariables(data, new Work()));
        Assert.Equal(("ExtremeScale", "V1"), (refusal?.ErrorId, refusal?.Target));
    }

    [Theory]
    [InlineData(double.MaxValue)]
    [InlineData(double.MinValue)]
    public void ANewRowTooFarOutToScoreIsRefused(double far)
    {
        var work = new Work();
        Partition cut = EveryMethod
            .RecipeOf("VariableTree Homogeneity")
            .Fit(ExtremeTables.Plain, work)
            .PartitionAt(1, work);
        Dataset rows = ExtremeTables.Mapped((value, row, _) => row == 0 ? far : value);
        ClusterException? refusal = EveryMethod.Refusal(() => ((VariableSummary)cut.Summary).Scores(rows, work));
        Assert.Equal("ExtremeScale", refusal?.ErrorId);
    }

    [Theory]
    [InlineData(DistanceMetric.Canberra)]
    [InlineData(DistanceMetric.ChiSquare)]
    [InlineData(DistanceMetric.Cosine)]
    [InlineData(DistanceMetric.Gower)]
    public void AMetricWithoutUnitsIsTheSameNearTheMaximum(DistanceMetric metric)
    {
        double[] FromFirstRow(double unit)
        {
            Dataset data = ExtremeTables.Mapped((value, _, _) => Math.Abs(Math.Tanh(value)) * unit);
            return new DistanceOptions(metric).MatrixOf(data, new Work()).Values[0].ToArray();
        }

        Assert.Equal(FromFirstRow(1), FromFirstRow(double.MaxValue), (expected, actual) =>
            Math.Abs(expected - actual) < 1e-12
        );
    }

    [Fact]
    public void TheSpreadAroundAHeavyRowIsNotItsRoundingError()
    {
        VariableCode code = VariableCode.Learn(Tables.Numbers("x", 0.1, 3.1, -3.9), [1e100, 1e-100, 1e-100]);
        Assert.Equal(0.1, code.Mean);
        Assert.Equal(5, code.Deviation * 1e100, 1e-12);
    }

    [Fact]
    public void AFileWithAnInertiaRoundedBelowZeroLoads()
    {
        byte[] json = File.ReadAllBytes(Tables.InRepository("tests/files/extreme-weights.json"));
        var tree = (DivisiveTree)ResultFile.Read(json, "test", new Work());
        Assert.InRange(tree.Split(2, new Work()).ExplainedInertia!.Value, 0, 1);
    }

    private static void Check(string method, Dataset data)
    {
        var work = new Work(1);
        ClusterResult? result = null;
        EveryMethod.Refusal(() => result = EveryMethod.RecipeOf(method).Fit(data, work));
        if (result is null)
            return;

        int? count = result is ClusterTree tree ? Math.Min(3, tree.LeafCount) : null;
        Partition cut = result.PartitionAt(count, work);
        AssertFinite([result, cut, .. cut.Clusters]);
        AssertFinite((result as Hierarchy)?.Merges ?? []);
        AssertFinite((result as DivisiveTree)?.Splits ?? []);
        AssertFinite(Enumerable.Range(0, cut.ClusterCount).SelectMany(cluster => cut.Summary.MemberRows(cluster)));
        if (cut.Summary is VariableSummary variables)
        {
            Assert.True(variables.Scores(data, work).SelectMany(score => score).All(double.IsFinite), "Scores");
        }
        else
        {
            AssertFinite(Profiler.Profile(data, cut.Grouping, work));
            Assert.All(Assigner.Assign(cut, data, work), cluster => Assert.InRange(cluster, 0, cut.ClusterCount - 1));
        }

        EveryMethod.Refusal(() => AssertFinite(Stability(cut, work)));
        foreach (IndexSeries index in PartitionIndices.Series(result, null, work))
            Assert.False(index.Points.Any(point => point.Value is double.NaN), index.Name);

        ResultKind kind = ResultKinds.Of(result);
        Assert.DoesNotMatch(NotANumber(), kind.Report(new ReportOptions(), work));
        foreach (PlotKind picture in Enum.GetValues<PlotKind>())
            EveryMethod.Refusal(() => Assert.DoesNotMatch(NotANumber(), kind.Draw(picture, count, work)));

        foreach (bool includeData in new[] { false, true })
        {
            var stream = new MemoryStream();
            ResultFile.Write(stream, result, includeData, work);
            var loaded = (ClusterResult)ResultFile.Read(stream.ToArray(), "test", work);
            AssertFinite(loaded.PartitionAt(count, work).Clusters);
        }
    }

    private static object[] Stability(Partition cut, Work work)
    {
        var plan = new StabilityPlan(cut, null, perCluster: false, seed: 1);
        return plan.Summarize(plan.Run(0, 3, work), work);
    }

    private static void AssertFinite(IEnumerable<object> rows)
    {
        foreach (object row in rows)
        {
            foreach (PropertyInfo property in row.GetType().GetProperties())
            {
                if (property.GetValue(row) is double value)
                    Assert.True(double.IsFinite(value), $"{row.GetType().Name}.{property.Name} is {value}");
            }
        }
    }

    [GeneratedRegex("NaN|[\"=, ]-?Infinity")]
    private static partial Regex NotANumber();
}
