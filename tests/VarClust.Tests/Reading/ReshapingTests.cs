using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Tests;

public class ReshapingTests
{
    private const string Long = "t,name,value\n10,a,7\n9,a,4\n9,b,5\n8,b,1\n8,a,2\n11,b,3\n11,a,8\n";

    private static readonly DataOptions Turned = new() { Transpose = true };
    private static readonly DataOptions Spread = new() { NameColumn = "name", ValueColumn = "value" };

    [Fact]
    public void EveryLayoutGivesTheSameTable()
    {
        var random = new Random(1);
        int[] rows = Vectors.Sequence(9);
        int[] columns = Vectors.Sequence(150);
        string[][] cells =
        [
            .. rows.Select(row =>
                columns.Select(_ => row == random.Next(30) ? "" : Wording.Exact(random.Normal())).ToArray()
            ),
        ];
        string wide = Lines([
            "Id," + string.Join(',', columns.Select(j => $"v{j}")),
            .. rows.Select(i => $"s{i}," + string.Join(',', cells[i])),
        ]);
        string turned = Lines([
            "Name," + string.Join(',', rows.Select(i => $"s{i}")),
            .. columns.Select(j => $"v{j}," + string.Join(',', rows.Select(i => cells[i][j]))),
        ]);
        string stacked = Lines([
            "Id,name,value",
            .. columns.SelectMany(j => rows.Select(i => $"s{i},v{j},{cells[i][j]}")),
        ]);

        string[] expected = Shown(Tables.Read(wide));
        Assert.Equal(expected, Shown(Tables.Read(turned, Turned)));
        Assert.Equal(expected, Shown(Tables.Read(stacked, Spread)));
    }

    [Fact]
    public void NotesAreSetAsideAndRepeatedNamesKept()
    {
        const string genes =
            "Chr,Symbol,Note,Length,s1,s2,s3,bad\nc1,A,kinase,900,1,2,4,0\nc1,a,,800,3,1,2,0\n"
            + "c1,Id,pump,70,5.5,6,9,1\nc1,Sex,,,m,f,m,f\n";
        var work = new Work();
        Dataset data = Tables.Read(genes, Turned with { ExcludeProperty = ["bad"] }, work: work);
        Assert.Equal(["s1 s2 s3", "A 1 2 4", "a_2 3 1 2", "Id 5.5 6 9", "Sex m f m"], Shown(data));
        Assert.Contains(work.Notes(), text => text.Contains("'Chr', 'Note', 'Length'", StringComparison.Ordinal));
        Assert.Contains(work.Warnings(), text => text.Contains("'a_2'", StringComparison.Ordinal));
        Assert.Contains("Length", Tables.Read(genes, Turned with { Numeric = ["Length"] }).Labels);
    }

    [Fact]
    public void ObservationsOfCategoriesAreNoNotes()
    {
        const string genotypes = "snp,note,a,b,c\nr1,intron,AA,AB,AA\nr2,exon,AB,BB,AB\nr3,exon,BB,BB,AA\n";
        Assert.Equal(["a", "b", "c"], Tables.Read(genotypes, Turned).Labels);
    }

    [Fact]
    public void AnAbsentPairIsAGap() =>
        Assert.Equal(["8 9 10 11", "a 2 4 7 8", "b 1 5 NaN 3"], Shown(Tables.Read(Long, Spread)));

    [Theory]
    [InlineData("9", "10", "100")]
    [InlineData("31.01.2026", "01.02.2026", "02.02.2026")]
    [InlineData("12/31/2025 23:00", "01/01/2026 01:00", "01/02/2026 00:00")]
    [InlineData("2026-01-01T10:00:00+02:00", "2026-01-01T09:00:00Z", "2026-01-01T09:30:00Z")]
    public void DifferencesFollowTime(string first, string second, string third)
    {
        string text = $"t,name,value\n{third},a,9\n{first},a,1\n{second},a,3\n";
        Dataset data = Tables.Read(text, Spread with { Transform = ColumnTransform.Difference });
        Assert.Equal([$"{second} {third}", "a 2 6"], Shown(data));
    }

    [Theory]
    [InlineData(Long + "9,a,5\n", "RepeatedPair")]
    [InlineData("name,value\na,1\na,2\nb,3\n", "IdColumnNeeded")]
    [InlineData("t,u,name,value\n1,5,a,1\n1,5,b,2\n2,6,a,3\n2,6,b,5\n", "IdColumnNeeded")]
    [InlineData("t,name,value\n1,a,1\n1,b,2\n", "TooFewRows")]
    [InlineData("t,metric,value\n1,a,1\n2,a,2\n", "ColumnNotFound")]
    public void ALongTableThatCannotBeSpreadIsRefused(string text, string errorId) =>
        Assert.Equal(errorId, Assert.Throws<ClusterException>(() => Tables.Read(text, Spread)).ErrorId);

    [Fact]
    public void AColumnWithOneValueAnIdIsUsedOnRequest()
    {
        const string text = "t,w,unit,name,value\n1,2,s,a,1\n1,2,m,b,2\n2,3,s,a,3\n2,3,m,b,5\n";
        DataOptions options = Spread with { IdColumn = "t" };
        Assert.Equal(["1 2", "a 1 3", "b 2 5"], Shown(Tables.Read(text, options)));
        Assert.Equal("w 2 3", Shown(Tables.Read(text, options with { Numeric = ["w"] }))[^1]);
        Assert.Equal([2.0, 3.0], Tables.Read(text, options with { WeightColumn = "w" }).Weights!);
    }

    [Fact]
    public void ADatasetIsReshapedOnce()
    {
        Dataset spread = Tables.Read(Long, Spread);
        Assert.Equal(Shown(spread), Shown(DatasetBuilder.Refine(spread, Spread, new Work())));
        Assert.Equal(Shown(spread), Shown(DatasetBuilder.Refine(Tables.Read(Long), Spread, new Work())));
        Assert.Equal(
            "CannotReshape",
            Assert.Throws<ClusterException>(() => DatasetBuilder.Refine(spread, Turned, new Work())).ErrorId
        );
    }

    [Theory]
    [InlineData(40, "x,y", true)]
    [InlineData(10, "x,y", false)]
    [InlineData(40, "time,y", false)]
    public void TwoLongRisingColumnsAreCounters(int rows, string names, bool isWarned)
    {
        var work = new Work();
        Tables.Read(
            Lines([
                $"n,{names},z",
                .. Enumerable.Range(1, rows).Select(i => $"{i},{i * i},{(5 * i) + (i % 3)},{i % 7}"),
            ]),
            work: work
        );
        Assert.Equal(
            isWarned,
            work.Warnings().Any(text => text.Contains("-Transform Difference", StringComparison.Ordinal))
        );
    }

    private static string Lines(string[] lines) => string.Join('\n', lines);

    private static string[] Shown(Dataset data) => [string.Join(' ', data.Labels), .. data.Columns.Select(Shown)];

    private static string Shown(Column column)
    {
        IEnumerable<string> cells = column.IsNumeric
            ? column.Values.ToArray().Select(Wording.Exact)
            : column.Codes.Select(code => column.Categories[code]);
        return $"{column.Name} {string.Join(' ', cells)}";
    }
}
