using System.Diagnostics;

namespace VarClust.Benchmarks;

/// <summary>What a script pays, measured in new PowerShell processes.</summary>
internal static class ColdStartCases
{
    private const string Group = "cold";
    private const int Runs = 9;

    public static IEnumerable<Case> All(string pwsh)
    {
        yield return new(Group, "New pwsh: import, cluster, cut / pwsh alone", () =>
        {
            const string Job =
                "Import-Module ./VarClust.psd1; (Get-VariableHierarchy module/samples/decathlon.csv | "
                + "Split-Hierarchy -ClusterCount 3 | Get-ClusterMember).Count";
            (double Job, double Bare)[] times =
            [
                .. Enumerable
                    .Range(0, Runs)
                    .Select(_ =>
                        (
                            Timing.Once(() => Run(pwsh, Job), out string _),
                            Timing.Once(() => Run(pwsh, "10"), out string _)
                        )
                    ),
            ];
            (double job, double bare) = (
                Median(times.Select(time => time.Job)),
                Median(times.Select(time => time.Bare))
            );
            return new(job, bare, $"adds {job - bare:0.00} s", "<= 0.4 s", job - bare <= 0.4);
        });

        yield return new(Group, "First call on 100 x 1,000 / a warm one", () =>
            ReadingCases.WithFile(100, 1000, "F6", path =>
            {
                string job =
                    $"Import-Module ./VarClust.psd1; $data = Import-ClusterData '{path}'; foreach ($call in 1..6) "
                    + "{ $clock = [Diagnostics.Stopwatch]::StartNew(); $tree = $data | Get-VariableHierarchy; "
                    + "$clock.ElapsedMilliseconds }";
                double[][] calls =
                [
                    .. Enumerable
                        .Range(0, Runs)
                        .Select(_ =>
                            Run(pwsh, job)
                                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                                .Select(line => double.Parse(line, CultureInfo.InvariantCulture) / 1000)
                                .ToArray()
                        ),
                ];
                (double first, double warm) = (
                    Median(calls.Select(run => run[0])),
                    Median(calls.Select(run => run.Min()))
                );
                return new Outcome(first, warm, $"{first / warm:0.0}x the time", "<= 3x", first <= 3 * warm);
            })
        );
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private static string Run(string pwsh, string command)
    {
        string root = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(root, "VarClust.psd1")))
            root = Path.GetDirectoryName(root)!;
        using Process process = Process.Start(
            new ProcessStartInfo(
                pwsh.EndsWith(".dll", StringComparison.Ordinal) ? "dotnet" : pwsh,
                [
                    .. pwsh.EndsWith(".dll", StringComparison.Ordinal) ? [pwsh] : Array.Empty<string>(),
                    "-NoProfile",
                    "-NonInteractive",
                    "-Command",
                    command,
                ]
            )
            {
                RedirectStandardOutput = true,
                WorkingDirectory = root,
            }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"PowerShell failed on: {command}");
    }
}
