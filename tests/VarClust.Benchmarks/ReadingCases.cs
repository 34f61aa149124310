using VarClust.IO.Reading;
using VarClust.Reading.Shaping;
using VarClust.Variables.Homogeneity;

namespace VarClust.Benchmarks;

internal static class ReadingCases
{
    private const string Group = "reading";
    private const int DistinctRows = 2003;
    private const double SumTolerance = 1e-9;

    public static IEnumerable<Case> All()
    {
        foreach ((string digits, string format) in new[] { ("6 decimals", "F6"), ("17 digits", "R") })
        {
            yield return new(Group, $"Read 20,000 x 100, {digits} / pandas", () =>
                WithFile(20_000, 100, format, path =>
                    Against(path, () => Peer.Run("read_csv", Simulated.Uniform(2, 2), path))
                )
            );
            yield return new(Group, $"Read 200,000 x 100, {digits} / fread", () =>
                WithFile(200_000, 100, format, path =>
                    Against(path, () => Peer.RunInR("fast_read", Simulated.Uniform(2, 2), path))
                )
            );
        }

        yield return new(Group, "Read 200,000 x 100 / 20,000 x 100", () =>
        {
            double small = WithFile(20_000, 100, "F6", path => Timing.BestInFreshMemory(() => Read(path)));
            double large = WithFile(200_000, 100, "F6", path => Timing.BestInFreshMemory(() => Read(path)));
            double memory = Outcome.PeakBytes / (200_000 * 100 * 8.0);
            return new(
                large,
                small,
                $"{large / small:0.0}x time, {memory:0.0}x doubles",
                "~10x, < 3x",
                large < 15 * small && memory < 3
            );
        });

        // The summary runs first, so that the peak is its own.
        yield return new("scale", "Summary of a 5,000,000 x 50 file / its Dataset", () =>
            WithFile(5_000_000, 50, "F3", path =>
            {
                double summing = Timing.Once(() => SummaryReader.Read(path, new(), new(), new Work()), out _);
                double megabytes = Outcome.PeakBytes / 1e6;
                double whole = Timing.Once(() => Simulated.Tree(new HomogeneityRecipe(), Read(path)), out _);
                return new Outcome(
                    summing,
                    whole,
                    $"{summing / whole:0.00}x time, {megabytes:0} MB",
                    "<= 1x, < 400 MB",
                    summing <= whole && megabytes < 400
                );
            })
        );

        yield return new("scale", "Tree of a 5,000,000 x 50 file / its reading", () =>
            WithFile(5_000_000, 50, "F3", path =>
            {
                double reading = Timing.Once(() => Read(path), out Dataset data);
                double fitting = Timing.Once(() => Simulated.Tree(new HomogeneityRecipe(), data), out _);
                return new Outcome(
                    reading + fitting,
                    reading,
                    $"reading is {reading / (reading + fitting):0%}",
                    "> 50%",
                    reading > fitting
                );
            })
        );
    }

    private static Outcome Against(string path, Func<PeerResult?> runPeer)
    {
        double seconds = Timing.Best(() => Read(path), out Dataset data);
        IEnumerable<double> sums = data.Columns.Select(column => column.Values.ToArray().Sum());
        PeerResult? peer = runPeer()?.Agreeing(sums, SumTolerance);
        return Outcome.FasterThan(seconds, peer, 1);
    }

    private static Dataset Read(string path)
    {
        var work = new Work();
        return DatasetBuilder.Build(TableReader.Read(path, new(), work), new(), work);
    }

    // A few thousand distinct rows, repeated, make a large file quickly.
    public static T WithFile<T>(int rows, int columns, string format, Func<string, T> use)
    {
        string path = Path.GetTempFileName();
        var random = new SeededRandom(1);
        string[] lines = new string[DistinctRows];
        string[] cells = new string[columns];
        for (int line = 0; line < lines.Length; line++)
        {
            for (int column = 0; column < columns; column++)
                cells[column] = Simulated.Normal(random).ToString(format, CultureInfo.InvariantCulture);
            lines[line] = string.Join(',', cells);
        }

        try
        {
            File.WriteAllLines(
                path,
                Enumerable
                    .Range(0, rows)
                    .Select(row => lines[row % lines.Length])
                    .Prepend(string.Join(',', Enumerable.Range(1, columns).Select(column => $"V{column}")))
            );
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
