namespace VarClust.Groupings;

internal static class NestedCuts
{
    /// <summary>
    /// A measure of each cluster of each cut. Nested cuts share most of their clusters, and each is measured once.
    /// </summary>
    public static T[][] MeasureClusters<T>(Grouping[] cuts, Work work, Func<int[], T> measure)
    {
        var distinct = new OrderedDictionary<(int First, int Size), int[]>();
        foreach (Grouping cut in cuts.Reverse())
        {
            for (int cluster = 0; cluster < cut.Count; cluster++)
            {
                if (!distinct.ContainsKey(Key(cut, cluster)))
                    distinct.Add(Key(cut, cluster), cut.Members(cluster).ToArray());
            }
        }

        var values = new T[distinct.Count];
        work.Begin("Measuring the clusters", values.Length);
        work.For(values.Length, i =>
        {
            values[i] = measure(distinct.GetAt(i).Value);
            work.Advance();
        });
        return Array.ConvertAll(cuts, cut =>
            Array.ConvertAll(Vectors.Sequence(cut.Count), cluster => values[distinct.IndexOf(Key(cut, cluster))])
        );
    }

    // Within one tree, a first member and a size identify a cluster.
    private static (int First, int Size) Key(Grouping cut, int cluster) =>
        (cut.Members(cluster)[0], cut.Members(cluster).Length);
}
