using System.IO.Compression;

namespace VarClust.IO.Reading;

/// <summary>A gzip file may be several packed pieces end to end, as from bgzip or cat, each with its own length.</summary>
internal static class GzipMembers
{
    private const int Window = 1 << 16;

    /// <summary>Whether some piece that starts near enough to the end unpacks to exactly this many bytes.</summary>
    public static bool LastHasLength(Stream packed, long length)
    {
        byte[] window = new byte[Window + 2];
        long earliest = Math.Max(0, packed.Length - (2 * length) - Window);
        for (long end = packed.Length; end > earliest; end -= Window)
        {
            long start = Math.Max(0, end - Window);
            packed.Position = start;
            int count = packed.ReadAtLeast(window, window.Length, throwOnEndOfStream: false);
            for (
                int at;
                (at = window.AsSpan(0, count).LastIndexOf((ReadOnlySpan<byte>)[0x1F, 0x8B, 8])) >= 0;
                count = at
            )
            {
                if (UnpackedLength(packed, start + at, length) == length)
                {
                    packed.Position = packed.Length;
                    return true;
                }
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
            for (int count; total <= most && (count = piece.Read(buffer)) > 0; )
                total += count;
            return total;
        }
        catch (InvalidDataException)
        {
            return -1;
        }
    }
}
