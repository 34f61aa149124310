using VarClust.IO.Formats;
using VarClust.IO.Formats.Files;
using VarClust.IO.Formats.Typed;
using VarClust.Reading.Cells;
using VarClust.Reading.Layout;

namespace VarClust.IO.Reading;

/// <summary>
/// The one way from a file to cells: Formats, and then Layout unless the format names its own columns.
/// </summary>
internal static class TableReader
{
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
    )
    {
        FileStamp? stamp = file.Stamp;
        options = options with { Path = stamp?.Path };
        return TableFile.Open(file, options, work, format =>
        {
            RawTable table = format is NamedTable named
                ? named.Read(options, startDrain?.Invoke())
                : TableFinder.Read(format, file.Name, options, startDrain?.Invoke(), work);
            table.Original = stamp is null ? null : new FileCells(stamp, options, format);
            return table;
        });
    }

    /// <summary>The column names alone, without reading the rows.</summary>
    public static string[] ReadNames(string path, ReadOptions options, Work work) =>
        InputFile.Read(path, work, file => ReadNames(file, options, work));

    private static string[] ReadNames(InputFile file, ReadOptions options, Work work) =>
        TableFile.Open(file, options, work, format =>
        {
            RawTable table = (format as NamedTable)?.ReadHeader(options)
                ?? TableFinder.ReadHeader(format, file.Name, options, work);
            table.SettleNames(work);
            return table.ColumnNames.ToArray();
        });
}
