using VarClust.Reading.Cells;

namespace VarClust.IO.Reading.Matrices;

/// <summary>A matrix that was picked out of a printed table, in the plain form.</summary>
/// <param name="Rows">Each a label and then values, under the line that it came from.</param>
internal sealed record TidyMatrix(IReadOnlyList<TextRecord> Rows) : ITableFile
{
    public ProximityKind Kind { get; init; } = ProximityKind.Correlation;

    public int? SampleSize { get; init; }

    /// <summary>The columns' own names, which must then be the rows'.</summary>
    public string[]? ColumnNames { get; init; }

    /// <summary>The names of the rows and columns that had numbers, but are no part of the matrix.</summary>
    public string[] SetAside { get; init; } = [];

    public ITableFile? Original { get; init; }

    public string PlaceWord => Original!.PlaceWord;

    public bool DistrustsDots => Original!.DistrustsDots;

    public RecordReader OpenRecords() =>
        new Reader([new(0, ["", .. ColumnNames ?? Rows.Select(row => row.Fields[0])]), .. Rows]);

    private sealed class Reader(TextRecord[] records) : RecordReader
    {
        private int _current = -1;

        public override int FieldCount => records[_current].Fields.Length;

        public override int Line => records[_current].Line;

        public override bool Read() => ++_current < records.Length;

        public override string Text(int field) => records[_current].Fields[field];

        public override void Dispose() { }
    }
}
