using System.Text;
using VarClust.IO.Formats.Delimited;
using VarClust.IO.Formats.Excel;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats;

/// <summary>The way into Formats: unpacks and decodes a file, and gives its records.</summary>
internal static class TableFile
{
    private const int SignatureBytes = 4;

    /// <summary>
    /// Works out the file's format and reads with it; again in a code page if it turns out not to be UTF-8.
    /// </summary>
    public static T Open<T>(InputFile file, ReadOptions options, Work work, Func<ITableFile, T> read)
    {
        using InputFile? zipped = ZippedTable.Open(file, work);
        if (zipped is not null)
            return Open(zipped, options, work, read);
        using NamedTable? named = FileFormats.Open(file, options, work);
        if (named is not null)
            return read(named);
        if (IsWorkbook(file))
            return ReadWorkbook(file, options, work, read);
        if (options.Worksheet is not null)
            throw ClusterException.NotApplicable("Worksheet", $"{file.Name}, which is not a workbook");

        try
        {
            return ReadText(file, options, work, read);
        }
        catch (DecoderFallbackException)
            when (options.Encoding is null && TextEncodings.Detect(file.Peek(SignatureBytes)).MarkLength == 0)
        {
            work.Explain($"{file.Name} is not UTF-8, so it is read again.");
            EncodingGuess guess = EncodingGuess.Of(file, work);
            T result = ReadText(file, options with { Encoding = guess.Encoding }, work, read, guess.Encoding);
            if (guess.Warning is not null)
                work.Warn(guess.Warning);
            return result;
        }
        catch (DecoderFallbackException)
        {
            throw ClusterException.BadData(
                "InvalidEncoding",
                $"{file.Name} is said to be UTF-8 but has bytes that are not. "
                    + "Save it again, or name its real -Encoding.",
                file.Name
            );
        }
    }

    // An .xlsx file is a zip archive, and an .xls file an OLE compound document.
    private static bool IsWorkbook(InputFile file) =>
        file.Peek(SignatureBytes) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    // Apart, so that reading text never loads the workbook library.
    private static T ReadWorkbook<T>(InputFile file, ReadOptions options, Work work, Func<ITableFile, T> read)
    {
        using var workbook = new Workbook(file, options, work);
        T result = read(workbook);
        workbook.WarnOfHiddenRows();
        return result;
    }

    private static T ReadText<T>(
        InputFile file,
        ReadOptions options,
        Work work,
        Func<ITableFile, T> read,
        Encoding? guessedEncoding = null
    )
    {
        var text = new TextTableFile(file, options, work) { GuessedEncoding = guessedEncoding };
        if (!text.IsWrappedInQuotes)
            return read(text);

        using var inner = new InputFile(text.Unwrap(), file.Name, work);
        work.Warn(
            $"Every line of {file.Name} is wrapped in quotes, as when a CSV file is saved from a single column. "
                + "The table inside the quotes is read."
        );
        return read(
            new TextTableFile(inner, options with { Encoding = null, SkipRow = 0 }, work)
            {
                GuessedEncoding = guessedEncoding,
            }
        );
    }
}
