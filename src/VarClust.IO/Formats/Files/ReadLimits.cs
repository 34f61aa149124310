namespace VarClust.IO.Formats.Files;

/// <summary>
/// Bounds far above real use, so that a damaged or hostile file fails quickly. docs/reading-data.md states them.
/// </summary>
internal static class ReadLimits
{
    public const int FieldLength = 1 * MiB;
    public const int RecordBytes = 64 * MiB;

    // Excel's own limits.
    public const int SheetRows = 1 << 20;
    public const int SheetColumns = 1 << 14;

    private const int MiB = 1 << 20;
    private const long AlwaysUnpacked = 256 * MiB;
    private const int PackingRatio = 200;

    public static long UnpackedBytes(long packedBytes) => Math.Max(AlwaysUnpacked, PackingRatio * packedBytes);

    public static ClusterException UnpacksTooFar(string name) =>
        new(
            Fault.Limit,
            "UnpackedTooLarge",
            $"{name} unpacks to more than {AlwaysUnpacked / MiB} MiB and {PackingRatio} times its own size, "
                + "which is the limit. If it is sound, unpack it or save it as CSV first.",
            name
        );

    public static ClusterException FieldTooLong(string name, long line) =>
        new(
            Fault.Limit,
            "FieldTooLong",
            $"A field on line {line} of {name} is longer than the limit of {FieldLength / MiB} MiB. "
                + "Look for a stray quote there.",
            name
        );

    public static ClusterException RecordTooLong(string name, long line) =>
        new(
            Fault.Limit,
            "RowTooLong",
            $"The row from line {line} of {name} is longer than the limit of {RecordBytes / MiB} MiB. "
                + "Look for an unclosed quote there.",
            name
        );
}
