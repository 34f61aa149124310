using System.Runtime.ExceptionServices;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats;

/// <summary>Reads a file again, for the cells of exactly the records that became a table's rows.</summary>
internal sealed class FileCells(FileStamp stamp, ReadOptions options, ITableFile format) : ICellSource
{
    // With the encoding settled, reading never starts over after some rows have been visited.
    private readonly ReadOptions _options = options with { Encoding = format.GuessedEncoding ?? options.Encoding };

    public string Path => stamp.Path;

    public char? Delimiter { get; } = format.Delimiter;

    public void Read(RawTable table, Work work, Action<int, Func<RawColumn, object?>> visit)
    {
        if (!File.Exists(Path))
            throw Changed("has been moved or removed");

        // The file's warnings were given when it was first read.
        Work quiet = work.Nested();
        work.Begin($"Reading {table.Name}", table.RowCount);
        ExceptionDispatchInfo? failure = InputFile.Read(Path, quiet, file =>
        {
            RequireUnchanged(file);
            ExceptionDispatchInfo? visitFailure = TableFile.Open(file, _options, quiet, opened =>
                VisitRows(opened, table, work, visit)
            );
            RequireUnchanged(file);
            return visitFailure;
        });
        failure?.Throw();
    }

    /// <returns>The visitor's failure to write, which must not pass for a failure to read this file.</returns>
    private ExceptionDispatchInfo? VisitRows(
        ITableFile file,
        RawTable table,
        Work work,
        Action<int, Func<RawColumn, object?>> visit
    )
    {
        using RecordReader records = file.OpenRecords();
        Func<RawColumn, object?> cellOf = column =>
            column.Field < records.FieldCount ? records.Value(column.Field) : null;
        for (int row = 0; row < table.RowCount; row++)
        {
            MoveTo(records, table.PlaceNumberOf(row));
            work.Advance();
            try
            {
                visit(row, cellOf);
            }
            catch (IOException error)
            {
                return ExceptionDispatchInfo.Capture(error);
            }
        }

        return null;
    }

    private void MoveTo(RecordReader records, int place)
    {
        while (records.Read())
        {
            if (records.Line == place)
                return;
        }

        throw Changed("has changed");
    }

    private void RequireUnchanged(InputFile file)
    {
        if (file.Stamp != stamp)
            throw Changed("has changed");
    }

    private ClusterException Changed(string how) =>
        new(
            Fault.Operation,
            "SourceChanged",
            $"{Path} {how} since it was read. Cluster it again, or give the path of the rows with -Data.",
            Path
        );
}
