using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>One worksheet of an .xlsx or .xls file.</summary>
internal sealed class Workbook : ITableFile, IDisposable
{
    private readonly string _name;
    private readonly Work _work;
    private readonly IExcelDataReader _reader;
    private readonly int _sheet;
    private readonly int _rowsSkipped;

    public Workbook(InputFile file, ReadOptions options, Work work)
    {
        (_name, _work, _rowsSkipped) = (file.Name, work, options.SkipRow);
        if (options.Delimiter is not null || options.Encoding is not null)
            throw ClusterException.NotApplicable(
                options.Delimiter is null ? "Encoding" : "Delimiter",
                $"{_name}, which is a workbook"
            );

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Stream stream = file.OpenSeekable();
        work.Begin($"Reading {_name}");
        _reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(
                WithinLimits(stream, file.Length),
                new ExcelReaderConfiguration { LeaveOpen = true }
            )
        );
        _sheet = Guarded(() => FindSheet(options.Worksheet));
    }

    public string PlaceWord => "row";

    public bool DistrustsDots => false;

    public RecordReader OpenRecords() =>
        Guarded(() =>
        {
            _reader.Reset();
            for (int sheet = 0; sheet < _sheet; sheet++)
                _reader.NextResult();
            return new SheetReader(this);
        });

    public void Dispose() => _reader.Dispose();

    // The runtime stops unpacking an entry at its stated length, so the stated lengths can be trusted as a limit.
    private Stream WithinLimits(Stream stream, long packedLength)
    {
        if (stream.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > ReadLimits.UnpackedBytes(packedLength))
                throw ReadLimits.UnpacksTooFar(_name);
        }

        stream.Position = 0;
        return stream;
    }

    private int FindSheet(string? wanted)
    {
        var names = new List<string>();
        int hiddenWithData = -1;
        for (bool more = _reader.ResultsCount > 0; more; more = _reader.NextResult())
        {
            names.Add(_reader.Name);
            if (wanted is not null ? !wanted.Equals(_reader.Name, StringComparison.OrdinalIgnoreCase) : !HasData())
                continue;
            if (wanted is null && _reader.VisibleState is "hidden" or "veryhidden")
            {
                hiddenWithData = hiddenWithData < 0 ? names.Count - 1 : hiddenWithData;
                continue;
            }

            _work.Explain($"Reading worksheet {Wording.Quote(_reader.Name)} of {_name}.");
            return names.Count - 1;
        }

        if (wanted is null)
            return hiddenWithData >= 0
                ? hiddenWithData
                : throw ClusterException.BadData(
                    "EmptyFile",
                    $"No worksheet of {_name} has a table of at least two rows.",
                    _name
                );
        return
            int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count
            ? number - 1
            : throw new ClusterException(
                Fault.NotFound,
                "WorksheetNotFound",
                $"{_name} has no worksheet {Wording.Quote(wanted)}. It has {Wording.QuotedList(names, 20)}.",
                wanted
            );
    }

    // A cover sheet has only words, one to a row.
    private bool HasData() =>
        new SheetReader(this).ReadTexts(30, 20_000) is { Count: > 1 } records
        && records.Exists(record =>
            record.Fields.Count(field => field.Length > 0) > 1 || record.Fields.Any(CellText.IsNumber)
        );

    // The library throws whatever a damaged file happens to trip over.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw ClusterException.BadData(
                "ProtectedWorkbook",
                $"{_name} is protected by a password. Save a copy without one.",
                _name
            );
        }
        catch (Exception error) when (error is not (ClusterException or OperationCanceledException))
        {
            throw ClusterException.BadData(
                "DamagedWorkbook",
                $"{_name} is damaged, or is an archive or document that is not an Excel workbook. Save the table as .xlsx or CSV. ({Wording.Shorten(error.Message, 120)})",
                _name
            );
        }
    }

    private sealed class SheetReader(Workbook book) : RecordReader
    {
        private readonly List<object?> _cells = [];
        private int _row;

        public override int FieldCount => _cells.Count;

        public override int Line => _row;

        public override bool HasFixedWidth => false;

        public override bool Read() => book.Guarded(ReadRow);

        public override string Text(int field) =>
            _cells[field] switch
            {
                DateTime moment => moment.ToString(
                    moment.TimeOfDay == default ? "yyyy-MM-dd" : "s",
                    CultureInfo.InvariantCulture
                ),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };

        public override void CopyTo(ReadOnlySpan<RawColumn> columns, int row)
        {
            for (int field = 0; field < columns.Length; field++)
                columns[field].SetValue(row, _cells[field] is DateTime or TimeSpan ? Text(field) : _cells[field]);
        }

        public override void Dispose() { }

        private bool ReadRow()
        {
            IExcelDataReader reader = book._reader;
            do
            {
                book._work.Check();
                if (!reader.Read())
                    return false;
            } while (++_row <= book._rowsSkipped);

            if (_row > ReadLimits.SheetRows || reader.FieldCount > ReadLimits.SheetColumns)
                throw new InvalidDataException("A worksheet is larger than Excel allows.");
            _cells.Clear();
            for (int field = 0; field < reader.FieldCount; field++)
                _cells.Add(reader.GetValue(field));
            int used = _cells.FindLastIndex(cell => cell is not null) + 1;
            _cells.RemoveRange(used, _cells.Count - used);
            return true;
        }
    }
}
