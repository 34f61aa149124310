using System.Text.RegularExpressions;
using VarClust.IO.Kinds;
using VarClust.IO.Report;

namespace VarClust.Tests;

public class ReportTests
{
    private const string Label = "person";

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void NoLabelOfALongTableOccursInThePage(string method)
    {
        ClusterResult unnamed = EveryMethod.Fit(method);
        ClusterResult result = EveryMethod.RecipeOf(method).Fit(Named(unnamed.Subject.Data!), new Work());
        var options = new ReportOptions(Bootstrap: new(2, 1));
        Assert.DoesNotContain(Label, Report(result, options), StringComparison.Ordinal);

        var saved = new MemoryStream();
        ResultFile.Write(saved, result, includeData: false, new Work());
        var loaded = (ClusterResult)ResultFile.Read(saved.ToArray(), "test", new Work());
        Assert.DoesNotContain(Label, Report(loaded, new()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(50, false, true)]
    [InlineData(51, false, false)]
    [InlineData(51, true, true)]
    [InlineData(700, false, false)]
    public void RowsAreNamedIfFewOrAskedFor(int rows, bool asked, bool named)
    {
        ClusterResult tree = Fit("RowTree Agglomerative", Named(Tables.Planted(new Random(1), rows, 4, 2)));
        string page = Report(tree, new() { IncludeRowLabels = asked });
        Assert.Equal(named, page.Contains(Label, StringComparison.Ordinal));
    }

    [Fact]
    public void TheNoteOnAWildRowDoesNotNameIt()
    {
        Dataset table = Tables.OfNumbers(
            EveryMethod.Numbers.Columns.Select(column => column.Values.ToArray().Append(1000).ToArray())
        );

        ClusterResult groups = Fit("VariablePartition Automatic", Named(table));
        Assert.Contains(Label, Report(groups, new() { IncludeRowLabels = true }), StringComparison.Ordinal);
        string page = Report(groups, new());
        Assert.Contains("One row would have dominated", page, StringComparison.Ordinal);
        Assert.DoesNotContain(Label, page, StringComparison.Ordinal);
    }

    [Fact]
    public void AYesOrNoTakesOneRowOfTheProfile()
    {
        IEnumerable<string> lines = Enumerable
            .Range(0, 40)
            .Select(row => row % 2 == 0 ? $"{10.5 + (row % 3)},yes" : $"{50.5 + (row % 3)},no");
        ClusterResult tree = Fit("RowTree Agglomerative", Tables.Read("spend,member\n" + string.Join('\n', lines)));
        string page = Report(tree, new(ClusterCount: 2));
        Assert.Contains("The 40 rows fall into 2 segments.", page, StringComparison.Ordinal);
        Assert.Equal(1, Regex.Count(page, "<td>member = "));
        Assert.Contains("<li>member = no: 100\u00A0% (all:\u00A050\u00A0%)", page, StringComparison.Ordinal);
    }

    [Fact]
    public void ASegmentWithMostOfTheRowsIsMarkedToo()
    {
        Dataset table = Tables.OfNumbers(Enumerable.Range(0, 100).Select(row => row < 97 ? row % 2 : 90.0).ToArray());
        string page = Report(Fit("RowTree Agglomerative", table), new(ClusterCount: 2));
        Assert.Contains("97\u00A0%</strong> 97 rows</p><ul>\n<li>low ", page, StringComparison.Ordinal);
    }

    [Fact]
    public void TheAnswerSaysWhatKeepingLoses()
    {
        // The first two correlate at 0.8 and the third with neither, so 0.36 of 3 is lost.
        static double[] Often(params double[] values) => [.. Enumerable.Repeat(values, 10).SelectMany(rows => rows)];
        Dataset table = Tables.OfNumbers(Often(1, 1, -1, -1), Often(7, 1, -1, -7), Often(1, -1, -1, 1));
        string page = Report(Fit("VariableTree Homogeneity", table), new(ClusterCount: 2));
        Assert.Matches("(?s)Keep 2 of the 3 .*at least 64\u00A0%.*at most 12\u00A0%.*How far it holds.*was read", page);
        Assert.DoesNotContain("Find a variable", page, StringComparison.Ordinal);
    }

    [Fact]
    public void AWideTableGetsASearchBoxAndNoRowForEachLoneVariable()
    {
        ClusterResult tree = Fit("VariableTree Homogeneity", Tables.Planted(new Random(2), 30, 150, 3));
        string page = Report(tree, new(ClusterCount: 140));
        Assert.Contains("Find a variable", page, StringComparison.Ordinal);
        string cut = Regex.Match(page, "(?s)as a table.*?(<div data-count=\"140\">.*?</div>)").Groups[1].Value;
        Assert.InRange(Regex.Count(cut, "<tr>"), 2, 11);
    }

    private static ClusterResult Fit(string method, Dataset data) => EveryMethod.RecipeOf(method).Fit(data, new Work());

    private static string Report(ClusterResult result, ReportOptions options) =>
        ResultKinds.Of(result).Report(options, new Work());

    private static Dataset Named(Dataset data) =>
        new(data.Columns, new(data.RowCount, row => $"{Label}{row}"), data.Origin);
}
