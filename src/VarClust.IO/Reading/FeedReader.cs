using VarClust.IO.Formats.Files;
using VarClust.Monitoring;
using VarClust.Reading.Cells;
using VarClust.Reading.Layout;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;

namespace VarClust.IO.Reading;

/// <summary>Hands a file of new rows to a watcher in chunks, without holding them.</summary>
internal static class FeedReader
{
    public static T Read<T>(string path, ReadOptions options, ClusterSubject subject, Func<T> start, Work work)
        where T : class, IRowWatcher
    {
        T watcher = start();
        long earlierRows = 0;
        void Add(RawTable cells)
        {
            // The first chunk's warnings speak for the rest.
            Work typing = earlierRows == 0 ? work : work.Nested(work.Threads);
            var mismatches = new Mismatches(watcher.BearsBadColumns) { EarlierRows = earlierRows };
            var source = new DatasetSource(cells, new DataOptions(), null);
            watcher.Add(
                NewRows.Read(source, subject.Coding!.Variables, _ => true, subject.Origin, typing, false, mismatches),
                mismatches
            );
            earlierRows += cells.RowCount;
        }

        // Reading starts over when the file turns out to have another encoding.
        Action<RawTable> StartDrain()
        {
            (watcher, earlierRows) = (start(), 0);
            return chunk =>
            {
                chunk.SettleNames(work);
                Add(chunk);
            };
        }

        // Reshaping and differences need all the rows at once.
        bool streams = subject.Origin.Shape is null && !TableTransform.TakesDifferences(subject.Origin.Transform?.Kind);
        RawTable rest = InputFile.Read(path, work, file =>
            TableReader.Read(file, options, work, streams ? StartDrain : null)
        );
        if (streams)
            TableFinder.DropSummaryRows(rest, work);
        if (rest.RowCount > 0 || earlierRows == 0)
            Add(rest);
        return watcher;
    }
}
