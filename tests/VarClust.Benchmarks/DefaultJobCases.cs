using VarClust.IO.Kinds;
using VarClust.IO.Report;
using VarClust.Validation.Stability;
using VarClust.Variables.Automatic;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.VarClus;

namespace VarClust.Benchmarks;

/// <summary>The large jobs that a user waits for, each against another job in the same run.</summary>
internal static class DefaultJobCases
{
    private const string Group = "jobs";
    private const int Replicates = 100;

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "VarClus, noise 1,600 x 800 / Homogeneity", () =>
        {
            Dataset data = Simulated.Uniform(1600, 800);
            return AtMost(
                20,
                Time(() => new VarClusPartitionRecipe(new()).Fit(data, new Work())),
                Time(() => Tree(data))
            );
        });
        yield return new(Group, "Automatic 500 x 8,000 / corrcoef", () =>
            AtMost(1.5, TimeOn(Modules(), Fit), Peer.Run("correlations", Modules())?.Seconds)
        );
        yield return new(Group, "Automatic 500 x 8,000 / WGCNA", () =>
            Outcome.FasterThan(TimeOn(Modules(), Fit), Peer.RunInR("modules", Modules()), 24)
        );
        yield return new(Group, "Automatic 100 x 100,000", () =>
            Outcome.Within(TimeOn(Simulated.Modules(100, 100_000, 50), Fit), 8.5)
        );
        yield return new(Group, "Report of 500 x 8,000 / its fit", () =>
        {
            Dataset data = Modules();
            double fitting = Timing.Best(() => Fit(data), out Partition found);
            return AtMost(
                1,
                Timing.Once(() => ResultKinds.Of(found).Report(new ReportOptions(), new Work()), out _),
                fitting
            );
        });
        yield return new(Group, "Stability of 50,000 x 200 / its fit", () =>
        {
            Dataset data = Simulated.Modules(50_000, 200, 10);
            double fitting = Timing.Best(() => Fit(data), out Partition found);
            return AtMost(
                10,
                Time(() => new StabilityPlan(found, null, false, 1).Run(0, Replicates, new Work())),
                fitting
            );
        });
        yield return new(Group, "Homogeneity 500 x 8,000 / fastcluster", () =>
            AtMost(1, TimeOn(Modules(), Tree), Peer.Run("correlation_linkage", Modules())?.Seconds)
        );
    }

    private static Dataset Modules() => Simulated.Modules(500, 8000, 30);

    private static Partition Fit(Dataset data) => (Partition)new AutomaticRecipe().Fit(data, new Work());

    private static Hierarchy Tree(Dataset data) => Simulated.Tree(new HomogeneityRecipe(), data);

    private static double Time(Func<object> job) => Timing.Best(job, out _);

    private static double TimeOn(Dataset data, Func<Dataset, object> job) => Time(() => job(data));

    private static Outcome AtMost(double times, double seconds, double? other) =>
        new(
            seconds,
            other,
            other is null ? "no peer here" : $"{seconds / other:0.0#}x the time",
            $"<= {times}x",
            other is null ? null : seconds <= times * other
        );
}
