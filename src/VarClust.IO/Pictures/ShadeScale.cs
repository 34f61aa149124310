namespace VarClust.IO.Pictures;

/// <summary>A heat map's shades, from the lightest at the furthest pair to the darkest at the nearest.</summary>
internal sealed record ShadeScale(double Nearest, double Furthest)
{
    public const int Count = 16;

    private const int Darkest = Count - 1;

    public int ShadeOf(double dissimilarity) =>
        Furthest > Nearest
            ? Math.Clamp((int)(Count * (Furthest - dissimilarity) / (Furthest - Nearest)), 0, Darkest)
            : Darkest;

    // One hue from nearly white to dark blue, so that lightness alone carries the value. Red fades first, blue last.
    public static string Colour(int shade)
    {
        double darkness = (double)shade / Darkest;
        int red = (int)double.Lerp(247, 8, darkness);
        int green = (int)double.Lerp(251, 48, Math.Pow(darkness, 1.3));
        int blue = (int)double.Lerp(255, 107, Math.Pow(darkness, 1.6));
        return $"#{red:x2}{green:x2}{blue:x2}";
    }
}
