namespace VarClust.Reading.Cells;

/// <summary>A table as far as options and messages need it, whether its columns have types yet or not.</summary>
internal interface ITable
{
    /// <summary>What to call it in messages.</summary>
    string Name { get; }

    int RowCount { get; }

    IReadOnlyList<string> ColumnNames { get; }

    /// <summary>How the input was reshaped; null when these are its own rows and columns.</summary>
    TableShape? Shape { get; }

    /// <summary>Such as "line 12".</summary>
    string PlaceOf(int row);
}
