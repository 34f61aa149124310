namespace VarClust.IO.Pictures;

/// <summary>A row and column of a heat map: one item, or a block of neighbours.</summary>
internal sealed record HeatMapBand(int[] Items, int? Cluster)
{
    // The work that a map may take, in the units of Dissimilarities.CostPerPair, and what adding up a pair costs.
    private const double Budget = 2e9;
    private const int CostOfSumming = 2;
    private const int MostSamples = 20;
    private const int MostPairedSamples = 6;

    public bool IsCollapsed => Items.Length > 1;

    /// <summary>At most this many items, evenly spaced.</summary>
    public static int[] Sample(int[] items, int most)
    {
        int count = Math.Min(most, items.Length);
        return Array.ConvertAll(Vectors.Sequence(count), i => items[(int)((i + 0.5) * items.Length / count)]);
    }

    /// <summary>
    /// The mean of a measure between every two bands, over a sample of their pairs of different items.
    /// </summary>
    public static double[][] Means(HeatMapBand[] bands, Func<int, int, double> measure, Work work)
    {
        int[][] samples = Array.ConvertAll(bands, band => Sample(band.Items, MostPairedSamples));
        double[][] means = Array.ConvertAll(bands, _ => new double[bands.Length]);
        work.Begin("Measuring the heat map", bands.Length);
        work.For(bands.Length, row =>
        {
            for (int column = 0; column <= row; column++)
                means[row][column] = means[column][row] = Mean(samples[row], samples[column], measure);
            work.Advance();
        });
        return means;
    }

    /// <summary>The mean dissimilarity between every two bands.</summary>
    public static double[][] Means(HeatMapBand[] bands, Dissimilarities dissimilarities, Work work)
    {
        double pairsPerSample = (double)bands.Length * dissimilarities.Count;
        double costPerSample = pairsPerSample * (dissimilarities.CostPerPair + CostOfSumming);
        int samples = (int)Math.Clamp(Budget / costPerSample, 1, MostSamples);

        double[][] oneWay = new double[bands.Length][];
        work.Begin("Measuring the heat map", bands.Length);
        work.For(bands.Length, band =>
        {
            oneWay[band] = MeansFrom(band, bands, dissimilarities, samples);
            work.Advance();
        });
        return [.. oneWay.Select((row, a) => row.Select((mean, b) => (mean + oneWay[b][a]) / 2).ToArray())];
    }

    private static double Mean(int[] firsts, int[] seconds, Func<int, int, double> measure)
    {
        double sum = 0;
        int pairs = 0;
        foreach (int first in firsts)
        {
            foreach (int second in seconds.Where(second => second != first))
            {
                sum += measure(first, second);
                pairs++;
            }
        }

        return pairs == 0 ? measure(firsts[0], firsts[0]) : sum / pairs;
    }

    // From a few evenly spaced items of one band to all items of each band.
    private static double[] MeansFrom(int band, HeatMapBand[] bands, Dissimilarities dissimilarities, int mostSamples)
    {
        int[] items = bands[band].Items;
        int samples = Math.Min(mostSamples, items.Length);
        double[] means = new double[bands.Length];
        double[] row = new double[dissimilarities.Count];
        for (int sample = 0; sample < samples; sample++)
        {
            dissimilarities.Row(items[(int)((sample + 0.5) * items.Length / samples)], row);
            for (int other = 0; other < bands.Length; other++)
            {
                int[] others = bands[other].Items;
                int partners = other == band ? others.Length - 1 : others.Length;
                means[other] += others.Sum(item => row[item]) / Math.Max(1, partners) / samples;
            }
        }

        return means;
    }
}
