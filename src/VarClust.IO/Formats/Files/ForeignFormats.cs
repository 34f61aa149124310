namespace VarClust.IO.Formats.Files;

/// <summary>Formats that are not read, but are named with the way to a table that is.</summary>
internal static class ForeignFormats
{
    private const string ThenWrite = ", \"table.csv\", row.names = FALSE)";

    private static ReadOnlySpan<byte> SasSignature => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60];

    public static void Refuse(ReadOnlySpan<byte> start, string name)
    {
        if (Identify(start) is (string kind, string wayOut))
            throw Error(name, kind, wayOut);
    }

    public static ClusterException OpenDocument(string name) =>
        Error(name, "an OpenDocument file", "In LibreOffice or Excel, save it as .xlsx or CSV");

    // Scripts that catch a binary file by its id catch these too.
    private static ClusterException Error(string name, string kind, string wayOut) =>
        ClusterException.BadData("BinaryFile", $"{name} is {kind}, which VarClust does not read. {wayOut}.", name);

    private static (string Kind, string WayOut)? Identify(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith("$FL2@(#)"u8) || start.StartsWith("$FL3@(#)"u8))
            return ("an SPSS data file", "In SPSS, use File > Export > CSV Data; or " + InR("haven::read_sav"));
        if (start.StartsWith(SasSignature))
            return ("a SAS data set", "In SAS, use PROC EXPORT with DBMS=CSV; or " + InR("haven::read_sas"));
        if (start.StartsWith("HEADER RECORD*******LIB"u8))
            return ("a SAS transport file", "Save it as CSV; " + InR("haven::read_xpt"));
        if (start.StartsWith("<stata_dta>"u8) || IsOldStata(start))
            return ("a Stata data file", "In Stata, use 'export delimited'; or " + InR("haven::read_dta"));
        if (start.StartsWith("X\n\0\0\0"u8))
            return ("an RDS file of R", "Save it as CSV; " + InR("readRDS"));
        if (start.StartsWith("RDX2\nX\n"u8) || start.StartsWith("RDX3\nX\n"u8))
            return ("an R workspace", "In R, load() it and save the table with write.csv()");
        if (start.StartsWith("ARROW1\0\0"u8) || start.StartsWith("FEA1\0"u8))
            return ("a Feather or Arrow file", "Save it as Parquet or CSV; " + InR("arrow::read_feather"));
        if (start.StartsWith("SQLite format 3\0"u8))
            return (
                "an SQLite database",
                "Save a table as CSV: sqlite3 -header -csv FILE \"SELECT * FROM name\" > table.csv"
            );
        if (start is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..])
            return ("packed with xz", "Unpack it first");
        if (start.StartsWith("BZh"u8) && start[3..] is [_, (byte)'1', (byte)'A', (byte)'Y', (byte)'&', ..])
            return ("packed with bzip2", "Unpack it first");
        return null;
    }

    // Up to Stata 12: the release, the byte order, the file type and a zero.
    private static bool IsOldStata(ReadOnlySpan<byte> start) => start is [>= 102 and <= 115, 1 or 2, 1, 0, ..];

    private static string InR(string reader) => $"in R, write.csv({reader}(file.choose()){ThenWrite}";
}
