using VarClust.IO.Formats;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Reading.Matrices;

/// <summary>The one way from a file to a matrix: as a plain one, or else as a program or a paper prints it.</summary>
internal static class MatrixFile
{
    // A printed matrix is held as texts, so it must be of moderate size.
    private const long MostPrintedFields = 10_000_000;

    /// <summary>Without a kind, the file's own word holds, or else Correlation.</summary>
    public static ProximityMatrix Read(
        string path,
        ProximityKind? kind,
        int? sampleSize,
        ReadOptions options,
        Work work
    ) => InputFile.Read(path, work, file => Read(file, kind, sampleSize, options, work));

    public static ProximityMatrix Read(
        InputFile file,
        ProximityKind? kind,
        int? sampleSize,
        ReadOptions options,
        Work work
    ) => TableFile.Open(file, options, work, format =>
        {
            try
            {
                var cells = new MatrixCells(format, file.Name, options, work);
                return MatrixReader.Read(cells, file.Name, kind ?? ProximityKind.Correlation, sampleSize, work);
            }
            catch (ClusterException error) when (error.Fault == Fault.Data)
            {
                if (Recognize(format, kind, work) is not TidyMatrix tidy)
                    throw;

                ProximityKind settled = kind ?? tidy.Kind;
                int? size = settled is ProximityKind.Correlation or ProximityKind.Covariance
                    ? sampleSize ?? tidy.SampleSize
                    : null;
                ProximityMatrix matrix = MatrixReader.Read(
                    new MatrixCells(tidy with { Original = format }, file.Name, options, work),
                    file.Name,
                    settled,
                    size,
                    work
                );
                if (tidy.SetAside.Length > 0)
                    work.Warn($"Left out of the matrix in {file.Name}: {Wording.QuotedList(tidy.SetAside)}.");
                return matrix;
            }
        });

    private static TidyMatrix? Recognize(ITableFile format, ProximityKind? kind, Work work)
    {
        var records = new List<TextRecord>();
        using (RecordReader reader = format.OpenRecords())
        {
            long fields = 0;
            while (reader.ReadTexts(1) is [TextRecord record])
            {
                work.Check();
                records.Add(record);
                fields += record.Fields.Length;
                if (fields > MostPrintedFields)
                    return null;
            }
        }

        if (records.Count < 2)
            return null;
        return PackageMatrices.TypedRows(records, kind)
            ?? PackageMatrices.SpssTable(records)
            ?? PackageMatrices.Phylip(records)
            ?? PaperMatrix.Of(records);
    }
}
