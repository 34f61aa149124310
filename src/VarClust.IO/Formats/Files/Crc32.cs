namespace VarClust.IO.Formats.Files;

/// <summary>The checksum of zip archives.</summary>
internal static class Crc32
{
    private const uint ReversedPolynomial = 0xEDB88320;
    private const int BitsPerByte = 8;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, byte.MaxValue + 1).Select(RemainderOf)];

    [MethodImpl(Compile.Hot)]
    public static uint Of(ReadOnlySpan<byte> content)
    {
        uint[] remainders = Remainders;
        uint sum = uint.MaxValue;
        foreach (byte next in content)
            sum = remainders[(byte)(sum ^ next)] ^ (sum >> BitsPerByte);
        return ~sum;
    }

    private static uint RemainderOf(int value)
    {
        uint remainder = (uint)value;
        for (int bit = 0; bit < BitsPerByte; bit++)
            remainder = (remainder >> 1) ^ ((remainder & 1) * ReversedPolynomial);
        return remainder;
    }
}
