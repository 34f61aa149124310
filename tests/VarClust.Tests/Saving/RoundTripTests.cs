using System.Text;
using VarClust.IO.Kinds;
using VarClust.IO.Report;
using VarClust.IO.Saving;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Assignment;
using VarClust.Observations.Distances;
using VarClust.Validation.Consensus;
using VarClust.Validation.Stability;
using VarClust.Variables;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

public class RoundTripTests
{
    [Theory]
    [MemberData(nameof(EveryMethod.Names), MemberType = typeof(EveryMethod))]
    public void ALoadedResultCutsScoresAndAssignsAsBefore(string method)
    {
        ClusterResult original = EveryMethod.Fit(method);
        foreach (
            ClusterResult result in new[]
            {
                original,
                original is ClusterTree tree ? tree.Split(3, new Work()) : original,
            }
        )
        {
            foreach (bool includeData in new[] { false, true })
            {
                byte[] json = Save(result, includeData);
                var loaded = (ClusterResult)ResultFile.Read(json, "test", new Work());
                AssertSame(result, loaded, result.Subject.Data!);
                Assert.Equal(json, Save(loaded, includeData));
                Assert.Equal(includeData, loaded.Subject.Data is not null);
                Assert.Contains(
                    "</svg>",
                    ResultKinds.Of(loaded).Report(new ReportOptions(), new Work()),
                    StringComparison.Ordinal
                );
            }

            static double[][] Replicates(ClusterResult of) =>
                new StabilityPlan(of, null, false, 1).Run(0, 3, new Work());
            Assert.Equal(
                Replicates(result),
                Replicates((ClusterResult)ResultFile.Read(Save(result, true), "test", new Work()))
            );
        }
    }

    [Fact]
    public void AWideTableIsSavedWithoutItsRowsOrItsWholeCorrelationMatrix()
    {
        Dataset data = Tables.Mixed(new Random(1), 15, 300);
        Partition cut = new HomogeneityRecipe().Tree(data).Split(290, new Work());
        byte[] json = Save(cut, includeData: false);
        var loaded = (Partition)ResultFile.Read(json, "test", new Work());
        AssertSame(cut, loaded, data);
        Assert.InRange(json.Length, 0, 300_000);
        Assert.All(
            ((ScoreSpace)((VariableSubject)loaded.Subject).GetSpace(new Work())).Columns[0][1..].ToArray(),
            value => Assert.Equal(0, value, 1e-15)
        );
    }

    [Fact]
    public void ResultsOfMatricesAndConsensusComeBack()
    {
        ProximityMatrix correlations = Similarities.Of(
            Tables.Sample("decathlon.csv"),
            SimilarityMeasure.Pearson,
            default,
            new Work()
        );
        ProximityMatrix distances = new DistanceOptions().MatrixOf(Tables.Sample("butterflies.csv"), new Work());
        Hierarchy rows = new AgglomerativeRecipe(Linkage.Average, null).Fit([distances], new Work());
        foreach (
            Hierarchy tree in new[]
            {
                new GaussianRecipe(VariableMethod.Bic).Fit([correlations], new Work()),
                rows,
                ConsensusRecipe.Fit([rows.Split(2, new Work()), rows.Split(5, new Work())], new Work()),
            }
        )
        {
            var loaded = (Hierarchy)ResultFile.Read(Save(tree, includeData: true), "test", new Work());
            AssertSame(tree, loaded, null);
            Assert.Equal(tree.GetCopheneticCorrelation(), loaded.GetCopheneticCorrelation());
        }
    }

    [Theory]
    [InlineData("a,b\n1,2", "NotAResultFile")]
    [InlineData("[1]", "NotAResultFile")]
    [InlineData("""{"name": "other", "Format": 3}""", "NotAResultFile")]
    [InlineData("""{"Format": "VarClust", "FormatVersion": 2, "Labels": 7}""", "NewerFormat")]
    [InlineData("""{"Format": "VarClust", "FormatVersion": 1}""", "DamagedResultFile")]
    [InlineData(
        """{"Format": "VarClust", "FormatVersion": 1, "Options": {"Family": "System.Diagnostics.Process, System"}}""",
        "DamagedResultFile"
    )]
    [InlineData("""{"Format": "VarClust", "FormatVersion": 1, "Labels": ["a", """, "DamagedResultFile")]
    public void AForeignNewerOrDamagedFileIsRefused(string json, string id) =>
        Assert.Equal(
            id,
            Assert
                .Throws<ClusterException>(() => ResultFile.Read(Encoding.UTF8.GetBytes(json), "test", new Work()))
                .ErrorId
        );

    public static TheoryData<string> SavedFolders =>
        [.. new DirectoryInfo(Tables.InRepository("tests/saved")).GetDirectories().Select(folder => folder.Name)];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(SavedFolders))]
    public async Task AMutatedFileIsRefusedOrWorks(string folder)
    {
        byte[][] files =
        [
            .. Directory
                .GetFiles(Tables.InRepository($"tests/saved/{folder}"), "*.json")
                .Order()
                .Select(File.ReadAllBytes),
        ];
        int loaded = 0;
        await Task.Run(() => Seeded.ForAll(4000, random =>
            {
                try
                {
                    AnalysisResult result = ResultFile.Read(
                        FuzzTests.Mutate(random.Pick(files), random),
                        "test",
                        new Work()
                    );
                    loaded++;
                    Bootstrap? bootstrap = result is ClusterResult { Subject.Data: not null } ? new(2, 1) : null;
                    Assert.DoesNotContain(
                        "NaN",
                        ResultKinds.Of(result).Report(new ReportOptions(Bootstrap: bootstrap), new Work()),
                        StringComparison.Ordinal
                    );
                }
                catch (ClusterException) { }
            }));
        Assert.InRange(loaded, 20, 2000);
    }

    [Fact]
    public void AFailedOrInterruptedWriteLeavesTheEarlierFile()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "result.json");
        File.WriteAllText(path, "earlier");
        using var stop = new CancellationTokenSource();
        Assert.Equal(
            "FileNotWritable",
            Assert
                .Throws<ClusterException>(() => SafeFile.Write(path, false, new Work(), stream =>
                    {
                        stream.Write("half"u8);
                        throw new IOException("The disk is full.");
                    }))
                .ErrorId
        );
        Assert.Throws<OperationCanceledException>(() => SafeFile.Write(path, false, new Work(1, stop.Token), stream =>
            {
                stream.Write("whole"u8);
                stop.Cancel();
            }));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(recursive: true);
    }

    private static byte[] Save(ClusterResult result, bool includeData)
    {
        var stream = new MemoryStream();
        ResultFile.Write(stream, result, includeData, new Work());
        return stream.ToArray();
    }

    private static void AssertSame(ClusterResult expected, ClusterResult actual, Dataset? rows)
    {
        Assert.Equal((expected.GetType(), expected.ToString()), (actual.GetType(), actual.ToString()));
        Assert.Equal((expected as Hierarchy)?.Shape.Steps, (actual as Hierarchy)?.Shape.Steps);
        foreach (int count in expected is ClusterTree tree ? Enumerable.Range(1, Math.Min(6, tree.LeafCount)) : [0])
        {
            Partition Cut(ClusterResult result) =>
                result is ClusterTree whole ? whole.Split(count, new Work()) : (Partition)result;
            (Partition before, Partition after) = (Cut(expected), Cut(actual));
            Assert.Equal(before.Grouping.ClusterOf, after.Grouping.ClusterOf);
            Assert.Equal(
                before.Homogeneity ?? before.ExplainedInertia ?? -1,
                after.Homogeneity ?? after.ExplainedInertia ?? -1,
                1e-11
            );
            if (rows is not null && before.Summary is VariableSummary scores)
                Assert.Equal(
                    scores.Scores(rows, new Work()).SelectMany(score => score),
                    ((VariableSummary)after.Summary).Scores(rows, new Work()).SelectMany(score => score),
                    (a, b) => Math.Abs(a - b) < 1e-10
                );
            else if (rows is not null)
                AssertAssignsAlike(before, after, rows);
        }
    }

    // A tree that assigns by the nearest row cannot do so without its rows, and must say so.
    private static void AssertAssignsAlike(Partition before, Partition after, Dataset rows)
    {
        var work = new Work();
        int[] clusters = Assigner.Assign(after, rows, work);
        bool needsRows =
            before.Recipe
            is AgglomerativeRecipe { Linkage: Linkage.Single }
                or AgglomerativeRecipe { Distance.IsCodedEuclidean: false }
                or VarClust.Observations.Subclusters.SubclusterTreeRecipe { AssignsByNeighbours: true };
        if (needsRows && after.Subject.Data is null)
            Assert.Contains("-IncludeData", Assert.Single(work.Warnings()), StringComparison.Ordinal);
        else
            Assert.Equal(Assigner.Assign(before, rows, new Work()), clusters);
    }
}
