using System.Text;
using System.Text.Unicode;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Typed;

/// <summary>The lines of an ARFF file that are neither blank nor comments.</summary>
internal static class ArffLines
{
    private const int EndOfFile = -1;

    /// <param name="file">The file.</param>
    /// <param name="guessedEncoding">
    /// Told the number of each line that is not UTF-8, and is read as Windows-1252.
    /// </param>
    public static IEnumerable<ArffLine> Of(EncodedFile file, Action<int>? guessedEncoding = null)
    {
        using var content = new BufferedStream(file.Open());
        using var bytes = new MemoryStream();
        int next = content.ReadByte();
        for (int number = 1; next != EndOfFile; number++)
        {
            bytes.SetLength(0);
            while (next is not (EndOfFile or '\r' or '\n'))
            {
                if (bytes.Length == ReadLimits.RecordBytes)
                    throw ReadLimits.RecordTooLong(file.Name, number);
                bytes.WriteByte((byte)next);
                next = content.ReadByte();
            }

            bool endsInReturn = next == '\r';
            next = next == EndOfFile ? next : content.ReadByte();
            if (endsInReturn && next == '\n')
                next = content.ReadByte();

            ReadOnlySpan<byte> raw = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
            bool isUtf8 = Utf8.IsValid(raw);
            var line = new ArffLine(
                (isUtf8 ? Encoding.UTF8 : TextEncodings.Windows1252).GetString(raw),
                number,
                file.Name
            );
            if (line.IsAtEnd)
                continue;
            if (!isUtf8)
                guessedEncoding?.Invoke(number);
            yield return line;
        }
    }
}
