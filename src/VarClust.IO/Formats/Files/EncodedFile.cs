using System.Text;

namespace VarClust.IO.Formats.Files;

/// <summary>A text file, with its encoding if that is marked or given.</summary>
internal sealed record EncodedFile(InputFile File, Encoding? Encoding, int MarkLength)
{
    public string Name => File.Name;

    /// <summary>The content after the mark: as UTF-8, or as it is if the encoding is unknown.</summary>
    public Stream Open()
    {
        Stream content = File.Open();
        content.ReadExactly(new byte[MarkLength]);
        return Encoding is null || Encoding.CodePage == Encoding.UTF8.CodePage
            ? content
            : Encoding.CreateTranscodingStream(content, Encoding, Encoding.UTF8);
    }
}
