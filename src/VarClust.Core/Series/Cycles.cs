using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace VarClust.Series;

/// <summary>
/// Takes the strongest waves out of a short series. Any two series with a daily cycle correlate, and a few turns of it
/// are too few for an autoregression to learn.
/// </summary>
internal static class Cycles
{
    private const int FewestRows = 20;
    private const int MostRows = 2048;
    private const int MostWaves = 3;

    // The periodogram's grid is this much finer than the Fourier frequencies.
    private const int Padding = 4;

    // Around its peak, least squares tries a grid that is this much finer again.
    private const int Refinement = 8;

    // A wave costs log n for each of its two weights, and three times that for its frequency (Djuric 1996).
    private const double Penalty = 5;

    // Tukey's outer fences keep a spike from hiding a wave.
    private const double Fence = 3;

    /// <param name="series">The values, which lose their waves.</param>
    /// <param name="places">Each value's place in time order, counting gaps.</param>
    public static void Remove(double[] series, int[] places)
    {
        if (series.Length < FewestRows || places[^1] >= MostRows)
            return;

        double[] sorted = [.. series.Order()];
        (double low, double high) = (sorted[sorted.Length / 4], sorted[^((sorted.Length / 4) + 1)]);
        if (low == high)
            return;

        double[] rest = Array.ConvertAll(series, value =>
            Math.Clamp(value, low - (Fence * (high - low)), high + (Fence * (high - low)))
        );
        for (int count = 0; count < MostWaves && StrongestWave(rest, places) is { } wave; count++)
        {
            Vectors.AddScaled(rest, -1, wave);
            Vectors.AddScaled(series, -1, wave);
        }
    }

    private static double[]? StrongestWave(double[] series, int[] places)
    {
        Descriptive.Centre(series);
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(Padding * (places[^1] + 1)))];
        for (int t = 0; t < series.Length; t++)
            spectrum[places[t]] = series[t];
        Fourier.Forward(spectrum, FourierOptions.NoScaling);

        // Less than one turn is a drift.
        int peak = Enumerable
            .Range(Padding, (spectrum.Length / 2) - (2 * Padding))
            .MaxBy(at => spectrum[at].MagnitudeSquared());
        double explained = 2 * spectrum[peak].MagnitudeSquared() / series.Length / Vectors.Dot(series, series);
        if (!(explained > 1 - Math.Pow(series.Length, -Penalty / series.Length)))
            return null;

        return Enumerable
            .Range(-Refinement, (2 * Refinement) + 1)
            .Select(offset => Fit(series, places, Math.Tau * (peak + ((double)offset / Refinement)) / spectrum.Length))
            .MaxBy(wave => Vectors.Dot(series, wave));
    }

    // Least squares on a sine and a cosine.
    private static double[] Fit(double[] series, int[] places, double frequency)
    {
        double[] wave = new double[series.Length];
        double[] sine = Array.ConvertAll(places, place => Math.Sin(frequency * place));
        double[] cosine = Array.ConvertAll(places, place => Math.Cos(frequency * place));
        Descriptive.Centre(sine);
        Descriptive.Centre(cosine);
        Vectors.AddScaled(cosine, -Vectors.Dot(cosine, sine) / Vectors.Dot(sine, sine), sine);
        Vectors.AddScaled(wave, Vectors.Dot(series, sine) / Vectors.Dot(sine, sine), sine);
        Vectors.AddScaled(wave, Vectors.Dot(series, cosine) / Vectors.Dot(cosine, cosine), cosine);
        return wave;
    }
}
