using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>One worksheet of an .xlsx or .xls file.</summary>
internal sealed class Workbook : ITableFile, IDisposable
{
    private const int RecordsExamined = 30;
    private const int MostSheetsListed = 20;
    private const int LongestQuotedError = 120;

    private readonly string _name;
    private readonly Work _work;
    private readonly IExcelDataReader _reader;
    private readonly int _sheet;
    private readonly int _rowsSkipped;

    public Workbook(InputFile file, ReadOptions options, Work work)
    {
        _name = file.Name;
        _work = work;
        _rowsSkipped = options.SkipRow;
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
        _sheet = Guarded(() => options.Worksheet is null ? FirstSheetWithData() : FindSheet(options.Worksheet));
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
        bool isZip = stream.ReadByte() == 'P';
        if (isZip)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > ReadLimits.UnpackedBytes(packedLength))
                throw ReadLimits.UnpacksTooFar(_name);
        }

        stream.Position = 0;
        return stream;
    }

    /// <summary>By its name, or else by its number from 1.</summary>
    private int FindSheet(string wanted)
    {
        var names = new List<string>();
        foreach (int sheet in VisitSheets())
        {
            if (wanted.Equals(_reader.Name, StringComparison.OrdinalIgnoreCase))
            {
                ExplainChoice();
                return sheet;
            }

            names.Add(_reader.Name);
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count)
            return number - 1;
        throw new ClusterException(
            Fault.NotFound,
            "WorksheetNotFound",
            $"{_name} has no worksheet {Wording.Quote(wanted)}. It has {Wording.QuotedList(names, MostSheetsListed)}.",
            wanted
        );
    }

    /// <summary>A hidden sheet is taken only if no visible one has data.</summary>
    private int FirstSheetWithData()
    {
        int? firstHidden = null;
        foreach (int sheet in VisitSheets())
        {
            if (!HasData())
                continue;
            if (_reader.VisibleState is not ("hidden" or "veryhidden"))
            {
                ExplainChoice();
                return sheet;
            }

            firstHidden ??= sheet;
        }

        return firstHidden
            ?? throw ClusterException.BadData(
                "EmptyFile",
                $"No worksheet of {_name} has a table of at least two rows.",
                _name
            );
    }

    /// <summary>Moves the reader to each sheet in turn, and gives its index.</summary>
    private IEnumerable<int> VisitSheets()
    {
        bool hasSheet = _reader.ResultsCount > 0;
        for (int sheet = 0; hasSheet; sheet++)
        {
            yield return sheet;
            hasSheet = _reader.NextResult();
        }
    }

    private void ExplainChoice() => _work.Explain($"Reading worksheet {Wording.Quote(_reader.Name)} of {_name}.");

    // A cover sheet has only words, one to a row.
    private bool HasData()
    {
        List<TextRecord> records = new SheetReader(this).ReadTexts(RecordsExamined);
        return records.Count > 1
            && records.Exists(record => record.FilledCount > 1 || record.Fields.Any(CellText.IsNumber));
    }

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
                $"{_name} is damaged, or is an archive or document that is not an Excel workbook. "
                    + $"Save the table as .xlsx or CSV. ({Wording.Shorten(error.Message, LongestQuotedError)})",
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

        public override object? Value(int field) => _cells[field];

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
                _row++;
            } while (_row <= book._rowsSkipped);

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
