using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Observations.Segments;
using VarClust.Validation.Indices;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.Benchmarks;

/// <summary>How long each long job goes on after it is told to stop, at the worst of three moments.</summary>
internal static class StoppingCases
{
    private static readonly double[] Moments = [0.05, 0.4, 1.5];

    public static IEnumerable<Case> All()
    {
        static Action<Dataset, Work> Tree(VariableTreeRecipe recipe) =>
            (data, work) => recipe.Fit(new VariableSubject(data, work), work);
        static Action<Dataset, Work> Linked(Linkage linkage) =>
            (data, work) => new AgglomerativeRecipe(linkage, new()).Fit(data, work);
        (string Name, int Rows, int Columns, Action<Dataset, Work> Job)[] jobs =
        [
            ("Homogeneity", 100, 12_000, Tree(new HomogeneityRecipe())),
            ("Homogeneity", 4000, 5000, Tree(new HomogeneityRecipe())),
            ("VarClus tree", 1000, 8000, Tree(new VarClusTreeRecipe(new()))),
            ("Variable KMeans", 1000, 20_000, (data, work) =>
                new VariableKMeansRecipe(4, 10, 1).Fit(new VariableSubject(data, work), work)
            ),
            ("Kendall", 200_000, 30, Tree(new CorrelationRecipe(SimilarityMeasure.Kendall, default, Linkage.Average))),
            ("Kernel", 200_000, 4, Tree(new InformationRecipe(InformationEstimator.Kernel, Linkage.Joint))),
            ("Knn", 1_000_000, 6, Tree(new InformationRecipe(InformationEstimator.Knn, Linkage.Average))),
            ("Bic", 3000, 2500, Tree(new GaussianRecipe(VariableMethod.Bic))),
            ("Divisive", 3_000_000, 10, (data, work) => new DivisiveRecipe(100).Fit(data, work)),
            ("Row KMeans", 1_000_000, 10, (data, work) => new RowKMeansRecipe(20, false, 4, 1).Fit(data, work)),
            ("Segments", 1_000_000, 50, (data, work) => new SegmentRecipe().Fit(data, work)),
            ("Ward", 100_000, 10, Linked(Linkage.Ward)),
            ("Single", 100_000, 10, Linked(Linkage.Single)),
            ("Average", 20_000, 10, Linked(Linkage.Average)),
            ("Indices", 40_000, 10, (data, work) =>
                ObservationIndices.Of(new CutSeries(new DivisiveRecipe().Fit(data, work), null, work), work)
            ),
        ];
        foreach ((string name, int rows, int columns, Action<Dataset, Work> job) in jobs)
        {
            yield return new("stopping", $"Stop {name} {rows:N0} x {columns:N0}", () =>
            {
                Dataset data = Simulated.Uniform(rows, columns);
                return Outcome.Within(Moments.Max(moment => Lag(work => job(data, work), moment)), 1);
            });
        }
    }

    private static double Lag(Action<Work> job, double moment)
    {
        using var stop = new CancellationTokenSource();
        Task running = Task.Factory.StartNew(() => job(new Work(0, stop.Token)), TaskCreationOptions.LongRunning);
        Thread.Sleep(TimeSpan.FromSeconds(moment));
        stop.Cancel();
        double seconds = Timing.Once(() => Task.WaitAny(running), out _);
        return running.Exception?.InnerException is null or OperationCanceledException
            ? seconds
            : throw running.Exception;
    }
}
