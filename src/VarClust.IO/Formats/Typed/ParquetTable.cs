using Parquet;
using Parquet.Schema;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Typed;

/// <summary>The flat columns of a Parquet file, a row group at a time.</summary>
internal sealed class ParquetTable : NamedTable
{
    private const int LongestQuotedError = 120;

    // A decoded value with its null mark, beside the cell that it becomes.
    private const int BytesPerDecodedCell = 16 + RawColumn.BytesPerCell;
    private const string PandasIndex = "__index_level_0__";

    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly HashSet<int> _lost = [];

    public ParquetTable(InputFile file, Work work)
        : base(file.Name, work)
    {
        work.Explain($"Reading {file.Name} as Parquet.");
        Stream stream = file.OpenSeekable();
        _reader = Guarded(() => ParquetReader.CreateAsync(stream, leaveStreamOpen: true));
        IReadOnlyList<Field> all = Guarded(() => Task.FromResult(_reader.Schema.Fields));
        if (Guarded(() => Task.FromResult(UnpackedBytes())) > ReadLimits.UnpackedBytes(file.Length))
            throw ReadLimits.UnpacksTooFar(file.Name);

        DataField[] flat = [.. all.Where(IsFlat).Cast<DataField>()];
        DataField[] undecodable = Guarded(() => Task.FromResult(Array.FindAll(flat, HasRunLengthBooleans)));
        if (undecodable.Length > 0)
            work.Warn(
                $"Left out of {file.Name}, as Booleans in a coding that cannot be read: "
                    + $"{Wording.QuotedList(undecodable.Select(field => field.Name))}. "
                    + "To use them, save them as numbers, or the table as CSV."
            );

        _fields = Array.FindAll(flat, field => Array.IndexOf(undecodable, field) < 0);
        Names.AddRange(_fields.Select(field => field.Name == PandasIndex ? "" : field.Name));
        if (flat.Length < all.Count)
            work.Warn(
                $"Left out of {file.Name}, as nested or binary: "
                    + $"{Wording.QuotedList(all.Where(field => !IsFlat(field)).Select(field => field.Name))}."
            );
        if (_fields.Length == 0)
            throw all.Count == 0
                ? RawTable.EmptyFile(file.Name)
                : ClusterException.BadData(
                    "NoUsableColumn",
                    $"{file.Name} has only columns that are nested, binary or cannot be decoded: "
                        + $"{Wording.QuotedList(all.Select(field => field.Name))}. Save it with a column for "
                        + "each value.",
                    file.Name
                );
    }

    public override string PlaceWord => "row";

    public override void Dispose()
    {
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        base.Dispose();
    }

    protected override bool IsNominal(int column) => ParquetColumn.IsText(_fields[column]);

    protected override bool IsLost(int column) => _lost.Contains(column);

    protected override IEnumerable<ValueRow> Rows()
    {
        int place = 0;
        for (int group = 0; group < _reader.RowGroupCount; group++)
        {
            Array[] columns = Guarded(() => ReadGroup(group));
            for (int row = 0; row < columns[0].Length; row++)
            {
                object?[] cells = new object?[columns.Length];
                for (int column = 0; column < cells.Length; column++)
                    cells[column] = CellOf(columns[column].GetValue(row), _fields[column], place + 1);
                yield return new(++place, cells);
            }
        }
    }

    private static bool IsFlat(Field field) =>
        field is DataField { IsArray: false } data
        && data.ClrType != typeof(byte[])
        && data.ClrType != typeof(ReadOnlyMemory<byte>);

    // Parquet allows dates and decimals that .NET's types cannot hold, and the library lacks some of their codings.
    private static bool MayExceedItsType(DataField field) =>
        field.ClrType == typeof(DateTime) || field.ClrType == typeof(DateOnly) || field.ClrType == typeof(decimal);

    // Version 2 pages code Booleans by run length, and the library reads them all as false.
    private bool HasRunLengthBooleans(DataField field) =>
        field.ClrType == typeof(bool)
        && _reader.RowGroups.Any(group =>
            group.RowCount > 0
            && group.GetMetadata(field)?.MetaData?.Encodings.Contains(Parquet.Meta.Encoding.PLAIN) == false
        );

    private double UnpackedBytes() =>
        _reader
            .Metadata!.RowGroups.SelectMany(group => group.Columns)
            .Sum(chunk => (double)(chunk.MetaData?.TotalUncompressedSize ?? 0));

    private object? CellOf(object? value, DataField field, int place) =>
        value switch
        {
            double.NaN or float.NaN => null,
            string { Length: > ReadLimits.FieldLength } => throw ReadLimits.FieldTooLong(FileName, place),
            int or long when field is TimeDataField time => SinceMidnight(
                Convert.ToInt64(value, CultureInfo.InvariantCulture),
                time.Precision
            ),
            _ => value,
        };

    private static TimeOnly SinceMidnight(long units, TimeUnitPrecision precision)
    {
        long ticks = precision switch
        {
            TimeUnitPrecision.Millis => units * TimeSpan.TicksPerMillisecond,
            TimeUnitPrecision.Micros => units * TimeSpan.TicksPerMicrosecond,
            _ => units / TimeSpan.NanosecondsPerTick,
        };
        return new(Math.Clamp(ticks, 0, TimeOnly.MaxValue.Ticks));
    }

    private async Task<Array[]> ReadGroup(int index)
    {
        using ParquetRowGroupReader group = _reader.OpenRowGroupReader(index);
        MemoryBudget.Require(
            (double)group.RowCount * _fields.Length * BytesPerDecodedCell,
            $"Reading {FileName}",
            "Save a sample of its rows or fewer columns, or give the process more memory."
        );
        var columns = new Array[_fields.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            Work.Check();
            try
            {
                columns[column] = await ParquetColumn.Read(group, _fields[column]).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OutOfMemoryException && MayExceedItsType(_fields[column]))
            {
                columns[column] = new object?[group.RowCount];
                if (_lost.Add(column))
                    Work.Warn(
                        $"Left out of {FileName}, as dates or decimals that cannot be decoded: "
                            + $"{Wording.Quote(_fields[column].Name)}. To use it, save it as text or as plain numbers."
                    );
            }
        }

        return columns;
    }

    // The library throws whatever a damaged file trips over. On the pool, its awaits need no caller's context.
    private T Guarded<T>(Func<Task<T>> read)
    {
        try
        {
            return Task.Run(read).GetAwaiter().GetResult();
        }
        catch (OutOfMemoryException)
        {
            throw new ClusterException(
                Fault.Limit,
                "NotEnoughMemory",
                $"Decoding {FileName} needs more memory than the process may use. Save it with smaller row groups or "
                    + "fewer columns, or give the process more memory.",
                FileName
            );
        }
        catch (Exception error) when (error is not (ClusterException or OperationCanceledException))
        {
            throw ClusterException.BadData(
                "DamagedParquet",
                $"{FileName} is a Parquet file that is damaged, cut short or of a kind that cannot be read. "
                    + "Copy it again, or save the table as CSV. "
                    + $"({Wording.Shorten(error.Message, LongestQuotedError)})",
                FileName
            );
        }
    }
}
