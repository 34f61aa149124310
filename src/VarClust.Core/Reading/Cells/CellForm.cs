namespace VarClust.Reading.Cells;

/// <summary>
/// How a cell was written, in one byte. With the parsed value it gives the text back, so a table is parsed once,
/// before its decimal mark and its column types are known.
/// </summary>
internal static class CellForm
{
    public const byte Empty = 0;
    public const byte Text = 1;

    /// <summary>A number that arrived as one, or as digits without a mark.</summary>
    public const byte Number = 2;

    /// <summary>Add the number of decimals, or 0 for an exponent or more digits than a double keeps.</summary>
    public const byte Dot = 32;
    public const byte Comma = 64;
    public const byte DecimalsMask = 31;

    /// <summary>Whether the mark could as well separate thousands, as in 1,234.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsAmbiguous(byte form, double value) =>
        (form & DecimalsMask) == 3 && Math.Abs(value) is >= 1 and < 1000;

    public static string Spell(byte form, double value)
    {
        int decimals = form >= Dot ? form & DecimalsMask : 0;
        string text =
            decimals > 0 ? value.ToString("F" + decimals, CultureInfo.InvariantCulture) : Wording.Exact(value);
        return form >= Comma ? text.Replace('.', ',') : text;
    }
}
