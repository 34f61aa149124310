using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Observations.Assignment;
using VarClust.Observations.Distances;
using VarClust.Observations.Subclusters;
using VarClust.Results;

namespace VarClust.Observations.Cure;

/// <summary>Clustering using representatives (Guha, Rastogi and Shim 1998).</summary>
internal sealed record CureRecipe : SubclusterTreeRecipe
{
    public static readonly MethodEntry Entry = EntryOf("Cure", _ => new CureRecipe());

    internal override MethodEntry Method => Entry;

    internal override bool AssignsByNeighbours => true;

    internal override string Explanation =>
        "Scattered rows, moved toward its centre, represent each cluster. At every step the two clusters with the "
        + "closest representatives are merged, and the largest such distance so far is the height. Rows outside the "
        + "sample, or in clusters that grow slowly, share the leaf of their nearest row.";

    protected override SubclusterTree Grow(Matrix<double> points, double[] weights, Work work)
    {
        work.Begin("Merging clusters");
        CureSample sample = CureSample.Draw(points, weights);

        // A tree needs two leaves, even for a resample whose rows are all alike.
        if (sample.Rows.Length == 1)
            return new([0, .. Enumerable.Repeat(1, points.Columns - 1)], [new(0, 1, 0, 0)]);

        double[][] sampled = Array.ConvertAll(sample.Rows, row => Points.At(points, row));
        (int[] kept, MergeStep[] steps) = CureMerger.Run(sampled, sample.Weights, work);
        int[] keptRows = Array.ConvertAll(kept, point => sample.Rows[point]);
        int[] subclusterOfRow = NearestSubclusters(points, keptRows, work);
        double[] masses = Grouping.AsNumbered(subclusterOfRow).Masses(weights);
        return new(
            subclusterOfRow,
            SpeckFilter.Reorder(AboveSubclusters(steps, kept), masses, points.Rows, power: 1, step => step.Height, work)
        );
    }

    // An index of inertia would cut long clusters into round parts. Heights are relative, so that units do not matter.
    protected override Suggestion Suggest(ObservationSubject subject, SubclusterTree tree, Work work)
    {
        MergeStep[] steps = tree.Shape.Steps;
        double top = Math.Max(steps[^1].Height, double.Epsilon);
        return Suggestion.BeforeLargestJump(steps, step => step.Height / top, "height");
    }

    private static int[] NearestSubclusters(Matrix<double> points, int[] keptRows, Work work)
    {
        PointDistances known = new PointDistances(points, DistanceMetric.Euclidean).Take(keptRows);
        int[] subclusterOfRow = NearestRows.Find(known, points, work);

        // Distinct points can be at a distance that rounds to zero, and no subcluster may be empty.
        for (int subcluster = 0; subcluster < keptRows.Length; subcluster++)
            subclusterOfRow[keptRows[subcluster]] = subcluster;
        return subclusterOfRow;
    }

    // A merge can bring representatives closer to a third cluster; the running maximum keeps branches from crossing.
    private static MergeStep[] AboveSubclusters(MergeStep[] steps, int[] kept)
    {
        double height = 0;
        return Array.ConvertAll(steps, step =>
        {
            height = Math.Max(height, step.Height);
            int first = Array.BinarySearch(kept, step.First);
            int second = Array.BinarySearch(kept, step.Second);
            return new MergeStep(first, second, height, step.Criterion);
        });
    }
}
