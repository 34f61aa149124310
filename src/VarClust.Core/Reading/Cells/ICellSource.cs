namespace VarClust.Reading.Cells;

/// <summary>Gives a RawTable's cells back exactly as they came, which the table itself does not keep.</summary>
internal interface ICellSource
{
    /// <summary>The file that is read again, if there is one.</summary>
    string? Path { get; }

    /// <summary>Null unless the cells come from delimited text.</summary>
    char? Delimiter { get; }

    /// <summary>Visits each row of the table in order, with a way to get its cell in any column.</summary>
    void Read(RawTable table, Work work, Action<int, Func<RawColumn, object?>> visit);
}
