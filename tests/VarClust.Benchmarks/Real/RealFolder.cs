using VarClust.Groupings;
using VarClust.IO.Reading;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Benchmarks.Real;

/// <summary>
/// A folder of real tables with known answers, and the peers' scores on them. The project may not ship them, so they
/// are read from shared/real beside the clone.
/// </summary>
internal sealed class RealFolder(string name)
{
    private const string Extension = ".csv.gz";
    private const int NameWidth = 24;

    private readonly string _path = Path.Combine(Path.GetDirectoryName(Clone())!, "shared", "real", name);

    /// <summary>
    /// In order of name. Constants are set on the first, third and so on, and the others are held out.
    /// </summary>
    public string[] Tables =>
        [
            .. Directory
                .GetFiles(_path, $"*{Extension}")
                .Select(file => Path.GetFileName(file)[..^Extension.Length])
                .Order(StringComparer.Ordinal),
        ];

    public static double AdjustedRand(IEnumerable<string> known, int[] found)
    {
        int[] labels = new Results.Labeling([.. known]).Grouping.ClusterOf;
        return PairAgreement.Of(labels, found, Math.Max(labels.Max(), found.Max()) + 1).AdjustedRand;
    }

    public static string Halves(double[] scores) =>
        $"{scores.Average():0.000} (tuning half {Half(scores, 0):0.000}, held out {Half(scores, 1):0.000})";

    public Case Case(string title, Func<Outcome> run) =>
        new("real", title, () =>
            Directory.Exists(_path) ? run() : new(0, null, $"no shared/real/{name} here", "", null)
        );

    public string PathOf(string file) => Path.Combine(_path, file);

    public Dataset Read(string table, DataOptions? options = null) =>
        DatasetBuilder.Build(Cells(table + Extension), options ?? new DataOptions(), new Work());

    /// <summary>Each column of a file, as text.</summary>
    public Dictionary<string, string[]> ReadText(string file)
    {
        RawTable cells = Cells(file);
        return cells.Columns.ToDictionary(
            column => column.Name,
            column => Enumerable.Range(0, cells.RowCount).Select(row => column.TextOf(row) ?? "").ToArray()
        );
    }

    /// <summary>
    /// Prints each table's score beside those of the peers that pass the filter, and judges the mean.
    /// </summary>
    public Outcome Compare(
        Func<string, (double Score, int Count)> score,
        Func<string, bool> isPeer,
        double? target,
        string? detail = null
    )
    {
        string[] tables = Tables;
        Dictionary<string, double[]> peers = PeerScores(tables, isPeer, detail);
        Console.WriteLine($"  {"".PadRight(NameWidth)} count   ours  {string.Join("  ", peers.Keys)}");
        void Print(string label, string count, double ours, Func<double[], double> theirs)
        {
            IEnumerable<string> cells = peers.Select(peer => $"{theirs(peer.Value):0.00}".PadLeft(peer.Key.Length));
            Console.WriteLine(
                $"  {label.PadRight(NameWidth)} {count.PadLeft(5)}  {$"{ours:0.00}".PadLeft(5)}  "
                    + $"{string.Join("  ", cells)}"
            );
        }

        double seconds = Timing.Once(() => Array.ConvertAll(tables, table => score(table)), out var found);
        double[] scores = Array.ConvertAll(found, result => result.Score);
        for (int table = 0; table < tables.Length; table++)
            Print(tables[table], $"{found[table].Count}", scores[table], theirs => theirs[table]);
        Print("tuning half", "", Half(scores, 0), theirs => Half(theirs, 0));
        Print("held-out half", "", Half(scores, 1), theirs => Half(theirs, 1));
        Print("all", "", scores.Average(), theirs => theirs.Average());

        double best = peers.Values.Max(theirs => theirs.Average());
        string figure = $"{scores.Average():0.000}; best peer {best:0.000}";
        return new(
            seconds,
            null,
            figure,
            target is null ? "" : $">= {target}",
            target is null ? null : scores.Average() >= target
        );
    }

    private static double Half(double[] scores, int half) =>
        scores.Where((_, table) => table % 2 == half && !double.IsNaN(scores[table])).Average();

    private static string Clone()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "VarClust.psd1")))
            folder = Path.GetDirectoryName(folder)!;
        return folder;
    }

    private RawTable Cells(string file) => TableReader.Read(PathOf(file), new ReadOptions(), new Work());

    // The columns of peers.csv are the table, the method, a detail and the score.
    private Dictionary<string, double[]> PeerScores(string[] tables, Func<string, bool> isPeer, string? detail)
    {
        IEnumerable<string[]> rows = File.ReadLines(PathOf("peers.csv")).Skip(1).Select(line => line.Split(','));
        double ScoreOf(IEnumerable<string[]> ofPeer, string table) =>
            ofPeer.FirstOrDefault(row => row[0] == table) is { } row
                ? double.Parse(row[^1], CultureInfo.InvariantCulture)
                : double.NaN;

        return rows.Where(row => isPeer(row[1]) && (detail is null || row[2] == detail))
            .GroupBy(row => row[1])
            .ToDictionary(peer => peer.Key, peer => Array.ConvertAll(tables, table => ScoreOf(peer, table)));
    }
}
