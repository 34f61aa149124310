using System.Diagnostics;
using VarClust.Benchmarks;
using VarClust.Benchmarks.Real;

// Usage: <pwsh> [group ...]. Each case runs in a process of its own, so that its peak memory is its own.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Case[] cases =
[
    .. HomogeneityCases.All(),
    .. TiedCases.All(),
    .. RowCases.All(),
    .. RowShapeCases.All(),
    .. BirchCases.All(),
    .. DependenceCases.All(),
    .. StabilityCases.All(),
    .. PartitionCases.All(),
    .. ReadingCases.All(),
    .. ColdStartCases.All(args[0]),
    .. DefaultJobCases.All(),
    .. GrowthCases.All(),
    .. StoppingCases.All(),
    .. RecoveryCases.All(),
    .. LassoCases.All(),
    .. AutomaticCases.All(),
    .. RowCountCases.All(),
    .. SeriesCases.All(),
    .. MapCases.All(),
    .. RealColumnCases.All(),
    .. RealRowCases.All(),
    .. RealTargetCases.All(),
    .. RealFeedCases.All(),
];
if (args is [_, "--case", string index])
{
    Case chosen = cases[int.Parse(index, CultureInfo.InvariantCulture)];
    Console.WriteLine(chosen.Run().Format(chosen.Name));
    return 0;
}

string[] groups = [.. args.Skip(1).Where(group => group.Length > 0)];
string[] known = [.. cases.Select(item => item.Group).Distinct()];
bool IsNamedBy(Case item, string word) => item.Group == word || item.Name.StartsWith(word, StringComparison.Ordinal);
if (groups.Any(word => !cases.Any(item => IsNamedBy(item, word))))
{
    Console.Error.WriteLine($"Give the start of a case's name, or a group: {string.Join(", ", known)}.");
    return 2;
}

// The build's servers stay busy for some seconds after it, and would take a core from the first case.
Thread.Sleep(TimeSpan.FromSeconds(10));
Console.WriteLine(Outcome.Header);
int failures = 0;
for (int i = 0; i < cases.Length; i++)
{
    if (groups.Length > 0 && !groups.Any(word => IsNamedBy(cases[i], word)))
        continue;
    using var child = Process.Start(Environment.ProcessPath!, [args[0], "--case", $"{i}"]);
    child.WaitForExit();
    failures += child.ExitCode == 0 ? 0 : 1;
}

return failures;
