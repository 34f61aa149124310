using System.Diagnostics;

namespace VarClust.Benchmarks;

/// <summary>What a script pays, measured in new PowerShell processes.</summary>
internal static class ColdStartCases
{
    private const string Group = "cold";
    private const int Runs = 9;

    public static IEnumerable<Case> All(string pwsh)
    {
        yield return new(Group, "New pwsh: import, cluster, cut / pwsh alone", () => WholeScript(pwsh));
        yield return new(Group, "First call on 100 x 1,000 / a warm one", () =>
            ReadingCases.WithFile(100, 1000, "F6", path => FirstCall(pwsh, path))
        );
    }

    private static Outcome WholeScript(string pwsh)
    {
        const double MostAddedSeconds = 0.4;
        const string Job =
            "Import-Module ./VarClust.psd1; (Get-VariableHierarchy module/samples/decathlon.csv"
            + " | Split-Hierarchy -ClusterCount 3 | Get-ClusterMember).Count";
        double[] withJob = new double[Runs];
        double[] bare = new double[Runs];
        for (int run = 0; run < Runs; run++)
        {
            withJob[run] = Timing.Once(() => Run(pwsh, Job), out _);
            bare[run] = Timing.Once(() => Run(pwsh, "10"), out _);
        }

        double added = Median(withJob) - Median(bare);
        return new(
            Median(withJob),
            Median(bare),
            $"adds {added:0.00} s",
            $"<= {MostAddedSeconds} s",
            added <= MostAddedSeconds
        );
    }

    private static Outcome FirstCall(string pwsh, string path)
    {
        const double MostRatio = 3;
        string job =
            $"Import-Module ./VarClust.psd1; $data = Import-ClusterData '{path}'; foreach ($call in 1..6) "
            + "{ $clock = [Diagnostics.Stopwatch]::StartNew(); "
            + "$tree = $data | Get-VariableHierarchy; $clock.ElapsedMilliseconds }";
        double[][] calls = new double[Runs][];
        for (int run = 0; run < Runs; run++)
        {
            string[] milliseconds = Run(pwsh, job).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            calls[run] = [.. milliseconds.Select(line => double.Parse(line, CultureInfo.InvariantCulture) / 1000)];
        }

        double first = Median(calls.Select(run => run[0]));
        double warm = Median(calls.Select(run => run.Min()));
        return new(first, warm, $"{first / warm:0.0}x the time", $"<= {MostRatio}x", first <= MostRatio * warm);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private static string Run(string pwsh, string command)
    {
        string root = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(root, "VarClust.psd1")))
            root = Path.GetDirectoryName(root)!;
        string[] launch = pwsh.EndsWith(".dll", StringComparison.Ordinal) ? ["dotnet", pwsh] : [pwsh];
        var start = new ProcessStartInfo(
            launch[0],
            [.. launch[1..], "-NoProfile", "-NonInteractive", "-Command", command]
        )
        {
            RedirectStandardOutput = true,
            WorkingDirectory = root,
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"PowerShell failed on: {command}");
    }
}
