using System.Runtime.InteropServices;

namespace VarClust.Benchmarks.Planted;

/// <summary>Horn's parallel analysis, the usual way to count factors, as peers.py runs it.</summary>
internal static class ParallelAnalysis
{
    /// <summary>Counts all the tables in one run of Python, which takes longer to start than to count one.</summary>
    /// <returns>Each table's number of factors, or null where Python or NumPy is not installed.</returns>
    public static int[]? Count(IEnumerable<Dataset> tables)
    {
        PeerResult? result = Peer.Run("parallel_analysis", file =>
        {
            foreach (Dataset table in tables)
                Write(table, file);
        });
        return result is null ? null : Array.ConvertAll(result.Answer, count => (int)count);
    }

    // The shape, each column's number of categories, and the columns. A category is its code, and a gap is NaN.
    private static void Write(Dataset table, Stream file)
    {
        void Put(ReadOnlySpan<double> numbers) => file.Write(MemoryMarshal.AsBytes(numbers));

        Put([table.RowCount, table.Columns.Count]);
        Put([.. table.Columns.Select(column => (double)column.Categories.Count)]);
        foreach (Column column in table.Columns)
            Put(column.IsNumeric ? column.Values : Array.ConvertAll(column.Codes, AsNumber));
    }

    private static double AsNumber(int code) => code == Column.MissingCode ? double.NaN : code;
}
