using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Summaries;

namespace VarClust.IO.Reading;

/// <summary>Sums a file of any format without holding its rows.</summary>
internal static class SummaryReader
{
    public static TableSummary Read(string path, ReadOptions read, DataOptions options, Work work)
    {
        var builder = new SummaryBuilder(options, work);

        // Reading starts over when the file turns out to have another encoding.
        Action<RawTable> Start()
        {
            builder = new SummaryBuilder(options, work);
            return builder.Add;
        }

        RawTable rest = InputFile.Read(path, work, file => TableReader.Read(file, read, work, Start));
        return builder.Finish(rest);
    }
}
