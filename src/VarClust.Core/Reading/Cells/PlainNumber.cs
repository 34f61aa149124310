namespace VarClust.Reading.Cells;

/// <summary>
/// The fast path for the usual cell: a minus, digits, one dot or comma, an exponent. Anything else, and anything whose
/// text would be lost (007, an 18-digit key, 1E5), is left to <see cref="NumberText"/>.
/// </summary>
internal static class PlainNumber
{
    // A double holds any 15 digits exactly, and a long any 18.
    private const int ExactDigits = 15;
    private const int MostDigits = 18;

    private const int LongestOnStack = 128;
    private const int LowerCaseBit = 0x20;

    // A relative change far above the error of a quotient's remainder: if rounding survives it, it is right.
    private const double RoundingMargin = 1e-9;

    // Up to the greatest power that a double holds exactly.
    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    /// <returns>The cell's form, or <see cref="CellForm.Text"/> when it is not a plain number.</returns>
    [MethodImpl(Compile.Hot)]
    public static byte Parse(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        int start = text[0] == '-' ? 1 : 0;
        int at = start;
        long mantissa = Digits(text, ref at, 0);
        int whole = at - start;
        if (whole == 0 || (whole > 1 && text[start] == '0'))
            return CellForm.Text;

        // Multiplying by the sign avoids a branch that random data would mispredict half the time.
        double sign = 1 - (2 * start);
        if (at == text.Length)
        {
            value = sign * mantissa;
            return whole <= ExactDigits ? CellForm.Number : CellForm.Text;
        }

        byte mark = text[at] switch
        {
            (byte)'.' => CellForm.Dot,
            (byte)',' => CellForm.Comma,
            _ => CellForm.Text,
        };
        at++;
        int fractionStart = at;
        mantissa = Digits(text, ref at, mantissa);
        int decimals = at - fractionStart;
        int digits = whole + decimals;
        if (mark == CellForm.Text || decimals == 0)
            return CellForm.Text;

        if (at == text.Length && digits <= ExactDigits)
        {
            value = sign * (mantissa / PowersOfTen[decimals]);
            return (byte)(mark + decimals);
        }

        // Leading zeros, as in 0.0012, take no room in the mantissa.
        if (text[start] == '0')
            digits -= 1 + Math.Max(0, text[fractionStart..at].IndexOfAnyExcept((byte)'0'));
        bool fitsLong = at == text.Length && digits <= MostDigits && decimals < PowersOfTen.Length;
        if (fitsLong && TryDivide(mantissa, PowersOfTen[decimals], out value))
        {
            value *= sign;
            return mark;
        }

        bool mayBeNumber = at == text.Length || (text[at] | LowerCaseBit) == 'e';
        return mayBeNumber && TryParseSlowly(text, fractionStart - 1, out value) ? mark : CellForm.Text;
    }

    [MethodImpl(Compile.Inline)]
    private static long Digits(ReadOnlySpan<byte> text, ref int at, long mantissa)
    {
        int i = at;
        while ((uint)i < (uint)text.Length)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit > 9)
                break;
            mantissa = unchecked((mantissa * 10) + digit);
            i++;
        }

        at = i;
        return mantissa;
    }

    // The quotient to twice a double's precision. It rounds correctly unless it lies right between two doubles.
    [MethodImpl(Compile.Inline)]
    private static bool TryDivide(long mantissa, double divisor, out double value)
    {
        double high = mantissa;
        double quotient = high / divisor;
        double rest = (Math.FusedMultiplyAdd(-quotient, divisor, high) + (mantissa - (long)high)) / divisor;
        value = quotient + (rest * (1 + RoundingMargin));
        return value == quotient + (rest * (1 - RoundingMargin));
    }

    private static bool TryParseSlowly(ReadOnlySpan<byte> text, int markAt, out double value)
    {
        Span<byte> dotted = text.Length <= LongestOnStack ? stackalloc byte[text.Length] : new byte[text.Length];
        text.CopyTo(dotted);
        dotted[markAt] = (byte)'.';
        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(dotted, Style, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }
}
