using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Excel;

/// <summary>One worksheet of an .xlsx or .xls file.</summary>
internal sealed class Workbook : ITableFile, IDisposable
{
    private const int RowsExaminedForUse = 200;
    private const int MostSheetsListed = 20;
    private const int LongestQuotedError = 120;

    private readonly string _name;
    private readonly Work _work;
    private readonly IExcelDataReader _reader;
    private readonly int _sheet;
    private readonly int _rowsSkipped;
    private readonly SheetValues _values;
    private readonly SortedSet<int> _hiddenRows = [];
    private bool _hasVisibleRow;
    private bool _countsFrom1904;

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
                Prepared(stream, file.Length),
                new ExcelReaderConfiguration { LeaveOpen = true }
            )
        );
        _values = new SheetValues(_reader, _countsFrom1904);
        _sheet = Guarded(() => options.Worksheet is null ? FirstSheetWithData() : FindSheet(options.Worksheet));
    }

    public string PlaceWord => "row";

    public bool DistrustsDots => false;

    public RecordReader OpenRecords() =>
        Guarded(() =>
        {
            Rewind();
            CellRange[] ranges = _reader.MergeCells ?? [];
            SortedSet<int> usedColumns = Array.Exists(ranges, MergedCells.IsWide) ? UsedColumns() : [];
            return new SheetReader(this, new MergedCells(ranges, usedColumns));
        });

    /// <summary>Names the hidden rows among those that have been read.</summary>
    public void WarnOfHiddenRows()
    {
        // Some programs give every row a height of zero.
        if (_hiddenRows.Count == 0 || !_hasVisibleRow)
            return;

        string rows = Wording.List(_hiddenRows.Select(row => row.ToString(CultureInfo.InvariantCulture)));
        _work.Warn(
            $"{_name} has {Wording.Count(_hiddenRows.Count, "hidden row")} ({rows}), read like the others. "
                + "To leave out what is hidden or filtered, copy the visible rows to a new sheet."
        );
    }

    public void Dispose() => _reader.Dispose();

    private void Rewind()
    {
        _reader.Reset();
        for (int sheet = 0; sheet < _sheet; sheet++)
            _reader.NextResult();
    }

    private SortedSet<int> UsedColumns()
    {
        var used = new SortedSet<int>();
        for (int row = 0; row - _rowsSkipped < RowsExaminedForUse && _reader.Read(); row++)
        {
            _work.Check();
            used.UnionWith(Enumerable.Range(0, _reader.FieldCount).Where(field => !_reader.IsDBNull(field)));
        }

        Rewind();
        return used;
    }

    // The runtime stops unpacking an entry at its stated length, so the stated lengths can be trusted as a limit.
    private Stream Prepared(Stream stream, long packedLength)
    {
        bool isZip = stream.ReadByte() == 'P';
        if (isZip)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > ReadLimits.UnpackedBytes(packedLength))
                throw ReadLimits.UnpacksTooFar(_name);
            _countsFrom1904 = WorkbookPackage.CountsFrom1904(archive);
            if (WorkbookPackage.IsStrict(archive))
                return WorkbookPackage.WithUsualNamespaces(archive, _work);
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
                ExplainChoice(_reader.Name);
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
        var visible = new List<SheetSample>();
        foreach (int sheet in VisitSheets())
        {
            List<TextRecord> records = new SheetReader(this, null).ReadTexts(SheetSample.RecordsExamined);
            var sample = new SheetSample(sheet, _reader.Name, records);
            if (!sample.HasTable)
                continue;
            if (_reader.VisibleState is "hidden" or "veryhidden")
            {
                firstHidden ??= sheet;
                continue;
            }

            visible.Add(sample);
            if (!visible[0].MayBeNotes)
                break;
        }

        if (visible.Count > 0)
            return PassOverNotes(visible).Index;
        return firstHidden
            ?? throw ClusterException.BadData(
                "EmptyFile",
                $"No worksheet of {_name} has a table of at least two rows.",
                _name
            );
    }

    private SheetSample PassOverNotes(List<SheetSample> sheets)
    {
        SheetSample first = sheets[0];
        List<SheetSample> tables = sheets.FindAll(sheet => !sheet.IsNotes(sheets));
        if (tables.Count == 0 || tables[0] == first)
        {
            ExplainChoice(first.Name);
            return first;
        }

        if (tables.Count > 1)
            throw ClusterException.BadData(
                "AmbiguousWorksheet",
                $"Worksheet {Wording.Quote(first.Name)} of {_name} looks like notes, and several others have tables: "
                    + $"{Wording.QuotedList(tables.Select(sheet => sheet.Name), MostSheetsListed)}. "
                    + $"Choose one, as in Import-ClusterData -Worksheet {Wording.Literal(tables[0].Name)}.",
                _name
            );

        _work.Warn(
            $"Worksheet {Wording.Quote(first.Name)} of {_name} looks like notes, "
                + $"so {Wording.Quote(tables[0].Name)} is read. Import-ClusterData -Worksheet chooses another."
        );
        return tables[0];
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

    private void ExplainChoice(string sheet) => _work.Explain($"Reading worksheet {Wording.Quote(sheet)} of {_name}.");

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

    /// <summary>Without merged cells, it only samples a sheet that may not be the one to be read.</summary>
    private sealed class SheetReader(Workbook book, MergedCells? merged) : RecordReader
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
                TimeSpan span => Wording.Exact(span.TotalSeconds),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };

        public override object? Value(int field) => _cells[field];

        public override void CopyTo(ReadOnlySpan<RawColumn> columns, int row)
        {
            for (int field = 0; field < columns.Length; field++)
                columns[field].SetValue(row, _cells[field] is DateTime ? Text(field) : _cells[field]);
        }

        public override void Dispose() { }

        private bool ReadRow()
        {
            do
            {
                book._work.Check();
                if (!book._reader.Read())
                    return false;
                ReadCells();
                merged?.Fill(_row, _cells);
                _row++;
            } while (_row <= book._rowsSkipped);

            int used = _cells.FindLastIndex(cell => cell is not null) + 1;
            _cells.RemoveRange(used, _cells.Count - used);
            if (merged is not null && used > 0)
                NoteVisibility();
            return true;
        }

        private void ReadCells()
        {
            int width = book._reader.FieldCount;
            if (_row >= ReadLimits.SheetRows || width > ReadLimits.SheetColumns)
                throw new InvalidDataException("A worksheet is larger than Excel allows.");

            _cells.Clear();
            for (int field = 0; field < width; field++)
                _cells.Add(book._values.Get(field));
        }

        private void NoteVisibility()
        {
            if (book._reader.RowHeight > 0)
                book._hasVisibleRow = true;
            else
                book._hiddenRows.Add(_row);
        }
    }
}
