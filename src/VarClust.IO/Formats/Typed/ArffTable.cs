using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Typed;

/// <summary>Weka's attribute-relation file format, with dense or sparse rows.</summary>
internal sealed class ArffTable : NamedTable
{
    private const string DefaultDateFormat = "yyyy-MM-dd'T'HH:mm:ss";

    private readonly EncodedFile _file;
    private readonly List<Declaration> _columns = [];
    private readonly int _dataLine;
    private bool _warnedOfEncoding;
    private bool _warnedOfWeights;

    public ArffTable(EncodedFile file, Work work)
        : base(file.Name, work)
    {
        _file = file;
        work.Explain($"Reading {file.Name} as ARFF.");
        foreach (ArffLine line in ArffLines.Of(file, WarnOfEncoding))
        {
            if (line.TakeKeyword("@data"))
            {
                _dataLine = _columns.Count > 0 ? line.Number : throw line.Invalid("comes before any @attribute");
                return;
            }

            if (line.TakeKeyword("@attribute"))
            {
                Names.Add(line.ReadValue() ?? "?");
                _columns.Add(ReadDeclaration(line));
            }
            else if (!line.TakeKeyword("@relation"))
            {
                throw line.Invalid("is neither @attribute nor @data");
            }
        }

        throw ClusterException.BadData(
            "InvalidArff",
            $"The ARFF file {file.Name} has no @data line, so it may be cut short. Copy it again.",
            file.Name
        );
    }

    private enum Kind
    {
        Numeric,
        Nominal,
        Text,
        Date,
    }

    public override string PlaceWord => "line";

    public static bool StartsAsOne(EncodedFile file) =>
        ArffLines.Of(file).FirstOrDefault() is ArffLine first
        && (first.TakeKeyword("@relation") || first.TakeKeyword("@attribute"))
        && !first.Take(',');

    protected override bool IsNominal(int column) => _columns[column].Kind == Kind.Nominal;

    protected override IReadOnlyList<string> CategoriesOf(int column) => _columns[column].Categories;

    protected override IEnumerable<ValueRow> Rows()
    {
        foreach (ArffLine line in ArffLines.Of(_file, WarnOfEncoding).Where(line => line.Number > _dataLine))
        {
            object?[] cells = line.Take('{') ? ReadSparse(line) : ReadDense(line);
            SkipWeight(line);
            if (!line.IsAtEnd)
                throw line.Invalid($"has more values than its {Wording.Count(_columns.Count, "attribute")}");
            yield return new(line.Number, cells);
        }
    }

    private static Declaration ReadDeclaration(ArffLine line)
    {
        if (line.Take('{'))
            return ReadCategories(line);
        if (line.TakeKeyword("numeric") || line.TakeKeyword("real") || line.TakeKeyword("integer"))
            return new(Kind.Numeric, Omitted: 0L);
        if (line.TakeKeyword("string"))
            return new(Kind.Text);
        if (line.TakeKeyword("date"))
            return new(Kind.Date, DateFormat: line.IsAtEnd ? DefaultDateFormat : line.ReadValue());
        throw line.Invalid("declares a type other than numeric, nominal, string or date");
    }

    private static Declaration ReadCategories(ArffLine line)
    {
        List<string> categories = [];
        while (!line.IsAtEnd && !line.Take('}'))
        {
            if (line.ReadValue() is { Length: > 0 } category)
                categories.Add(category);
            else if (!line.Take(','))
                break;
            line.Take(',');
        }

        return new(Kind.Nominal, Omitted: categories.FirstOrDefault()) { Categories = categories };
    }

    private object?[] ReadDense(ArffLine line)
    {
        object?[] cells = new object?[_columns.Count];
        for (int column = 0; column < cells.Length; column++)
        {
            if (line.IsAtEnd)
                throw line.Invalid($"has {Wording.Count(column, "value")} for {cells.Length} attributes");
            cells[column] = ReadCell(line, column);
            line.Take(',');
        }

        return cells;
    }

    private object?[] ReadSparse(ArffLine line)
    {
        object?[] cells = [.. _columns.Select(column => column.Omitted)];
        while (!line.Take('}'))
        {
            bool isIndex = int.TryParse(
                line.ReadValue(),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int column
            );
            if (!isIndex || column >= cells.Length)
                throw line.Invalid($"has an index that is not from 0 to {cells.Length - 1}");
            cells[column] = ReadCell(line, column);
            line.Take(',');
        }

        line.Take(',');
        return cells;
    }

    private object? ReadCell(ArffLine line, int column)
    {
        string? text = line.ReadValue();
        if (string.IsNullOrEmpty(text))
            return null;

        return _columns[column].Kind switch
        {
            Kind.Numeric => ParseNumber(text)
                ?? throw line.Invalid($"has {Wording.Quote(text)} in the numeric {Wording.Quote(Names[column])}"),
            Kind.Date => ParseDate(text, _columns[column].DateFormat),
            _ => text,
        };
    }

    // Java's patterns agree with .NET's in their common letters. Any other date stays a text.
    private static object ParseDate(string text, string? format)
    {
        const DateTimeStyles Styles = DateTimeStyles.AdjustToUniversal;
        try
        {
            bool isDate = DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, Styles, out DateTime date);
            return isDate ? date : text;
        }
        catch (FormatException)
        {
            return text;
        }
    }

    private void SkipWeight(ArffLine line)
    {
        if (!line.Take('{'))
            return;
        if (ParseNumber(line.ReadValue()) is null || !line.Take('}'))
            throw line.Invalid("has a weight that is not one number in braces");

        if (!_warnedOfWeights)
            Work.Warn(
                $"The row weights of {FileName}, as on line {line.Number}, are not used. "
                    + "To use them, make them an attribute and name it in -WeightColumn."
            );
        _warnedOfWeights = true;
    }

    private void WarnOfEncoding(int line)
    {
        if (!_warnedOfEncoding)
            Work.Warn(
                $"Line {line} of {FileName} is not valid UTF-8 and was read as Windows-1252. "
                    + "If that is wrong, name its -Encoding on Import-ClusterData."
            );
        _warnedOfEncoding = true;
    }

    // Omitted is what a sparse row means by leaving the column out: zero, or the first category.
    private sealed record Declaration(Kind Kind, object? Omitted = null, string? DateFormat = null)
    {
        public IReadOnlyList<string> Categories { get; init; } = [];
    }
}
