using MathNet.Numerics.Distributions;
using VarClust.Groupings;

namespace VarClust.Validation.Stability;

/// <summary>Draws from the rows that frequencies stand for, in a time that does not grow with their total.</summary>
internal static class FrequencyDraws
{
    private const int MostSingleTrials = 16;

    /// <summary>A multinomial draw within each stratum, of as many rows as it has.</summary>
    public static int[] WithReplacement(double[] frequencies, Grouping strata, SeededRandom random)
    {
        var source = new Source(random);
        double[] totals = strata.Masses(frequencies);
        int[] draws = new int[frequencies.Length];
        for (int stratum = 0; stratum < strata.Count; stratum++)
        {
            double rowsLeft = totals[stratum];
            int drawsLeft = (int)rowsLeft;
            foreach (int row in strata.Members(stratum))
            {
                draws[row] = Binomial(drawsLeft, frequencies[row] / rowsLeft, source);
                drawsLeft -= draws[row];
                rowsLeft -= frequencies[row];
            }
        }

        return draws;
    }

    /// <summary>Keeps each copy with this chance.</summary>
    public static int[] WithoutReplacement(double[] frequencies, double share, SeededRandom random)
    {
        var source = new Source(random);
        return Array.ConvertAll(frequencies, frequency => Binomial((int)frequency, share, source));
    }

    /// <summary>How many different copies of a row so many draws with replacement meet, on average.</summary>
    public static double DistinctCopies(double frequency, double draws) =>
        frequency * (1 - Math.Pow(1 - (1 / frequency), draws));

    // The median of the trials' uniform numbers has a beta distribution, and settles half of them.
    private static int Binomial(int trials, double chance, Random source)
    {
        if (chance >= 1)
            return trials;

        int successes = 0;
        while (trials > MostSingleTrials)
        {
            int rank = (trials / 2) + 1;
            double median = Beta.Sample(source, rank, trials - rank + 1);
            if (median < chance)
            {
                successes += rank;
                trials -= rank;
                chance = (chance - median) / (1 - median);
            }
            else
            {
                trials = rank - 1;
                chance /= median;
            }
        }

        return successes + Enumerable.Range(0, trials).Count(_ => source.NextDouble() < chance);
    }

    /// <summary>Our generator, as the library's distributions take it.</summary>
    private sealed class Source(SeededRandom random) : Random
    {
        public override double NextDouble() => random.NextDouble();

        protected override double Sample() => random.NextDouble();
    }
}
