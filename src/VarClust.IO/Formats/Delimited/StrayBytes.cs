using System.Text;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Delimited;

/// <summary>A file that is UTF-8 but for a few bytes, as when a line from another program was pasted in.</summary>
internal static class StrayBytes
{
    private const int BufferBytes = 1 << 16;

    /// <summary>UTF-8 in which a stray byte is read as Windows-1252.</summary>
    public static Encoding Lenient { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

    /// <summary>How many bytes are no UTF-8; null if they outnumber the sound characters beyond ASCII.</summary>
    public static long? CountIn(InputFile file, Work work)
    {
        using var reader = new StreamReader(file.Open(), Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        char[] buffer = new char[BufferBytes];
        long beyondAscii = 0;
        long strays = 0;
        while (reader.Read(buffer) is > 0 and int length)
        {
            work.Check();
            foreach (char character in buffer.AsSpan(0, length))
                beyondAscii += char.IsAscii(character) ? 0 : 1;
            strays += buffer.AsSpan(0, length).Count((char)Rune.ReplacementChar.Value);
        }

        return beyondAscii - strays > strays ? strays : null;
    }

    private sealed class WesternFallback : DecoderFallback
    {
        // The longest broken sequence.
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters();
    }

    private sealed class Characters : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (TextEncodings.Windows1252.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
