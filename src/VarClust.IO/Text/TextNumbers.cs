namespace VarClust.IO.Text;

/// <summary>Numbers for a column of a view. One that is too wide loses precision, and is never cut.</summary>
internal static class TextNumbers
{
    private const int MostDigits = 4;

    /// <summary>Without a format: four significant digits, but whole numbers up to a billion in full.</summary>
    public static string Fit(double value, string? format, int width, CultureInfo culture)
    {
        string text = value.ToString(format ?? (Math.Abs(value) is >= 1e4 and < 1e9 ? "0" : "G4"), culture);
        if (text.Length > width && Math.Abs(value) >= 1)
            text = value.ToString("0", culture);
        for (int digits = MostDigits; text.Length > width && digits > 0; digits--)
            text = value.ToString("G" + digits, culture);
        return text.PadLeft(width);
    }
}
