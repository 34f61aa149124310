using VarClust.Reading.Cells;

namespace VarClust.IO.Reading.Matrices;

/// <summary>
/// The layouts in which statistics packages write a matrix. Each gives null for a file of another layout.
/// </summary>
internal static class PackageMatrices
{
    // In SPSS's table, the variable and the statistic's name stand in the first few columns.
    private const int MostStubColumns = 3;

    /// <summary>SAS's TYPE=CORR or COV, and SPSS's matrix data: a row's first fields say what it holds.</summary>
    public static TidyMatrix? TypedRows(List<TextRecord> records, ProximityKind? kind)
    {
        string[] header = records[0].Fields;
        int type = Array.FindIndex(header, name => name.ToUpperInvariant() is "_TYPE_" or "ROWTYPE_");
        int label = Array.FindIndex(header, name => name.ToUpperInvariant() is "_NAME_" or "VARNAME_");
        if (type < 0 || label < 0)
            return null;

        TextRecord[] OfType(string name) =>
            [.. records.Where(record => record.Cell(type).Equals(name, StringComparison.OrdinalIgnoreCase))];
        bool isCovariance =
            OfType("COV").Length > 0 && (kind == ProximityKind.Covariance || OfType("CORR").Length == 0);
        TextRecord[] rows = OfType(isCovariance ? "COV" : "CORR");
        int first = Math.Max(type, label) + 1;

        // Printed with spaces, the rows without a name are one field short.
        IEnumerable<string> counts = OfType("N").SelectMany(record => record.Fields.Skip(type + 1));
        return new([.. rows.Select(row => new TextRecord(row.Line, [row.Cell(label), .. row.Fields.Skip(first)]))])
        {
            Kind = isCovariance ? ProximityKind.Covariance : ProximityKind.Correlation,
            ColumnNames = header[first..],
            SampleSize = Least(counts),
        };
    }

    /// <summary>
    /// SPSS's table of correlations: for each variable a row of coefficients, one of Sig. and one of N.
    /// </summary>
    public static TidyMatrix? SpssTable(List<TextRecord> records)
    {
        static bool NamesCoefficient(string text) => text.Contains("Correlation", StringComparison.OrdinalIgnoreCase);
        int Stub(TextRecord record) =>
            Enumerable.Range(1, MostStubColumns - 1).FirstOrDefault(i => NamesCoefficient(record.Cell(i)));

        TextRecord[] rows = [.. records.Where(record => Stub(record) > 0 && record.Fields.Any(CellText.IsNumber))];
        if (rows.Length < 2 || !rows.All(row => Stub(row) == Stub(rows[0])))
            return null;

        int stub = Stub(rows[0]);
        IEnumerable<string> counts = records
            .Where(record => record.Cell(stub) == "N")
            .SelectMany(record => record.Fields.Skip(stub + 1));
        return new([
            .. rows.Select(row => new TextRecord(
                row.Line,
                [row.Cell(stub - 1), .. row.Fields.Skip(stub + 1).Select(PaperMatrix.Bare)]
            )),
        ])
        {
            SampleSize = Least(counts),
        };
    }

    /// <summary>
    /// PHYLIP's distances: the number of items, then for each a name and values that may run on over lines.
    /// </summary>
    public static TidyMatrix? Phylip(List<TextRecord> records)
    {
        if (
            records[0].FilledCount != 1
            || !int.TryParse(string.Concat(records[0].Fields), CultureInfo.InvariantCulture, out int size)
        )
            return null;

        var rows = new List<TextRecord>();
        foreach (TextRecord record in records.Skip(1))
        {
            string[] words =
            [
                .. record.Fields.SelectMany(field => field.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            ];
            int nameLength = records.Count - 1 == size ? Math.Max(1, NameLength(words)) : NameLength(words);
            if (nameLength == 0 && rows.Count > 0)
                rows[^1] = rows[^1] with { Fields = [.. rows[^1].Fields, .. words] };
            else
                rows.Add(new(record.Line, [string.Join(' ', words[..nameLength]), .. words[nameLength..]]));
        }

        return rows.Count == size ? new(rows) { Kind = ProximityKind.Dissimilarity } : null;
    }

    private static int NameLength(string[] words) => Array.FindLastIndex(words, word => !CellText.IsNumber(word)) + 1;

    // With gaps, pairs have different counts, and the least is the safe one.
    private static int? Least(IEnumerable<string> counts) =>
        counts.Select(CellText.AnyNumber).Where(count => count is >= 2 and <= int.MaxValue).Min(count => (int?)count);
}
