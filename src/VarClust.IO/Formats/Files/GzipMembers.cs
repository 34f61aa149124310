using System.IO.Compression;

namespace VarClust.IO.Formats.Files;

/// <summary>
/// A gzip file may be several packed pieces end to end, as from bgzip or cat, each with its own length.
/// </summary>
internal static class GzipMembers
{
    private const int Window = 1 << 16;

    // An empty piece ends in a zero of its own, a checksum of zero and a length of zero.
    private const int MostOwnZeros = 9;

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    // The signature, and the code of the deflate method.
    private static ReadOnlySpan<byte> MemberStart => [0x1F, 0x8B, 8];

    /// <summary>Where the last piece may end: tapes and block devices pad a file with zeros.</summary>
    public static IEnumerable<long> PossibleEnds(Stream packed)
    {
        yield return packed.Length;
        long firstZero = StartOfLastZeros(packed);
        for (long end = firstZero; end < packed.Length && end <= firstZero + MostOwnZeros; end++)
            yield return end;
    }

    /// <summary>Whether some piece that starts near enough to the end unpacks to exactly this many bytes.</summary>
    public static bool LastHasLength(Stream packed, long packedEnd, long length)
    {
        // Windows overlap, so that a start which lies across two of them is found.
        byte[] window = new byte[Window + MemberStart.Length - 1];

        // Packing never makes a piece longer than twice its content and a header.
        long earliest = Math.Max(0, packedEnd - (2 * length) - Window);
        for (long end = packedEnd; end > earliest; end -= Window)
        {
            long start = Math.Max(0, end - Window);
            packed.Position = start;
            int count = packed.ReadAtLeast(window, window.Length, throwOnEndOfStream: false);
            int at = window.AsSpan(0, count).LastIndexOf(MemberStart);
            while (at >= 0)
            {
                if (UnpackedLength(packed, start + at, length) == length)
                {
                    packed.Position = packed.Length;
                    return true;
                }

                at = window.AsSpan(0, at).LastIndexOf(MemberStart);
            }
        }

        return false;
    }

    private static long UnpackedLength(Stream packed, long start, long most)
    {
        packed.Position = start;
        using var piece = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        byte[] buffer = new byte[Window];
        long total = 0;
        try
        {
            while (total <= most)
            {
                int count = piece.Read(buffer);
                if (count == 0)
                    break;
                total += count;
            }

            return total;
        }
        catch (InvalidDataException)
        {
            return -1;
        }
    }

    private static long StartOfLastZeros(Stream packed)
    {
        byte[] window = new byte[Window];
        for (long end = packed.Length; end > 0; end -= Window)
        {
            long start = Math.Max(0, end - Window);
            Span<byte> bytes = window.AsSpan(0, (int)(end - start));
            packed.Position = start;
            packed.ReadExactly(bytes);
            int last = bytes.LastIndexOfAnyExcept((byte)0);
            if (last >= 0)
                return start + last + 1;
        }

        return 0;
    }
}
