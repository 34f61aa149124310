using System.Text;
using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>The one way from a file to cells.</summary>
internal static class TableReader
{
    private const int SignatureBytes = 4;

    // How the room for rows grows. The prediction comes from the share of the file read so far.
    private const double PredictionMargin = 1.05;
    private const double GrowthWithoutPrediction = 2;
    private const double LeastGrowth = 1.25;
    private const double MostTrustedGrowth = 16;
    private const double CautiousGrowth = 8;
    private const double CautiousShareOfPrediction = 0.25;

    public static RawTable Read(string path, ReadOptions options, Work work) =>
        InputFile.Read(path, work, file => Read(file, options, work));

    /// <summary>
    /// With <paramref name="startDrain"/>, what it returns takes the rows in chunks, and only the rest come back.
    /// </summary>
    public static RawTable Read(
        InputFile file,
        ReadOptions options,
        Work work,
        Func<Action<RawTable>>? startDrain = null
    ) => WithFormat(file, options, work, format =>
        {
            FileStamp? stamp = file.Stamp;
            if (format is NamedTable named)
                return named.Read(options, stamp, startDrain?.Invoke());
            var aside = new SetAside(file.Name, format.PlaceWord);
            (RawTable table, TableLayout layout) = ReadHeader(format, file.Name, options, aside, work);
            table.Original = stamp is null ? null : new FileCells(stamp, options, format);
            table.Drain = startDrain?.Invoke();
            using RecordReader records = format.OpenRecords();
            ReadRows(
                records,
                layout.FirstLine,
                table,
                new TableBody(layout, table, options, aside, format.PlaceWord),
                work
            );
            aside.Warn(work);
            if (table.RowCount < options.RowCount)
                work.Warn($"{file.Name} has only {Wording.Count(table.RowCount, "row")}, fewer than -RowCount.");
            table.SettleNames(work);
            return table;
        });

    /// <summary>The column names alone, without reading the rows.</summary>
    public static string[] ReadNames(string path, ReadOptions options, Work work) =>
        InputFile.Read(path, work, file => ReadNames(file, options, work));

    /// <summary>
    /// Works out the file's format and reads with it; again in a code page if it turns out not to be UTF-8.
    /// </summary>
    public static T WithFormat<T>(InputFile file, ReadOptions options, Work work, Func<ITableFile, T> read)
    {
        using InputFile? zipped = ZippedTable.Open(file, work);
        if (zipped is not null)
            return WithFormat(zipped, options, work, read);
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

    public static ClusterException Empty(string name) =>
        ClusterException.BadData("EmptyFile", $"{name} is empty: it has no header and no rows.", name);

    // An .xlsx file is a zip archive, and an .xls file an OLE compound document.
    private static bool IsWorkbook(InputFile file) =>
        file.Peek(SignatureBytes) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    private static string[] ReadNames(InputFile file, ReadOptions options, Work work) =>
        WithFormat(file, options, work, format =>
        {
            var aside = new SetAside(file.Name, format.PlaceWord);
            RawTable table = (format as NamedTable)?.ReadHeader(options)
                ?? ReadHeader(format, file.Name, options, aside, work).Table;
            table.SettleNames(work);
            return table.Columns.Select(column => column.Name).ToArray();
        });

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

    private static (RawTable Table, TableLayout Layout) ReadHeader(
        ITableFile format,
        string name,
        ReadOptions options,
        SetAside aside,
        Work work
    )
    {
        List<TextRecord> head = HeadRecords.Read(format, aside);
        if (head.Count == 0)
            throw Empty(name);

        var layout = new TableLayout(head, options, name, aside, work);
        var table = new RawTable(name, format.PlaceWord)
        {
            DecimalMark = options.DecimalMark,
            DistrustsDots = format.DistrustsDots,
            HasStatedEnd = options.RowCount is not null,
            HasHeader = layout.HasHeader || options.Header is not null,
        };
        foreach (string columnName in layout.Names)
            table.AddColumn(columnName);
        return (table, layout);
    }

    [MethodImpl(Compile.Hot)]
    private static void ReadRows(RecordReader records, int firstLine, RawTable table, TableBody body, Work work)
    {
        while (!body.HasEnded && records.Read())
        {
            if (records.Line < firstLine)
                continue;
            if (table.IsFull && (body.MayDropRows || !table.TryDrain()))
                Grow(table, table.Drain is null ? records.ShareRead : 0, work);
            body.Take(records);
        }

        body.Finish();
    }

    // Aiming at the size that the file's length predicts keeps both the copying and the spare room small.
    private static void Grow(RawTable table, double shareRead, Work work)
    {
        work.Check();
        double rows = table.RowCount;
        double predicted = shareRead is > 0 and < 1
            ? PredictionMargin * rows / shareRead
            : GrowthWithoutPrediction * rows;

        // A prediction from a small part of the file may be far out, so it is approached in steps.
        double room =
            predicted > MostTrustedGrowth * rows
                ? Math.Min(CautiousGrowth * rows, CautiousShareOfPrediction * predicted)
                : Math.Max(predicted, LeastGrowth * rows);
        table.Reserve((long)room);
    }
}
