using System.Text;

namespace VarClust.Reading.Cells;

/// <summary>A file whose format is known, and whose records can be read more than once.</summary>
internal interface ITableFile
{
    /// <summary>What its records are counted in: "line" or "row".</summary>
    string PlaceWord { get; }

    bool DistrustsDots { get; }

    Encoding? GuessedEncoding => null;

    /// <summary>Null unless it is delimited text.</summary>
    char? Delimiter => null;

    RecordReader OpenRecords();
}
