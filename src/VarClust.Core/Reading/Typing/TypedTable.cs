using System.Diagnostics;
using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing;

/// <summary>
/// The way into Typing: a table whose columns can be read with their types. Cells are typed by the rules in Rules, and
/// a loaded Dataset's columns keep the types that they have.
/// </summary>
internal abstract class TypedTable
{
    /// <summary>Null where the numbers say nothing about what a comma would mean.</summary>
    public abstract char? DecimalMark { get; }

    public static TypedTable Of(ITable table, Declarations declared, Work work) =>
        table switch
        {
            RawTable cells => new TypedCells(cells, declared, work),
            LoadedTable loaded => new KeptTypes(loaded, declared, work),
            _ => throw new UnreachableException(),
        };

    /// <summary>Why a column that was given no type is no variable; null if it is one.</summary>
    public abstract string? ReasonToSkip(int index, bool isAskedFor = false);

    /// <summary>The given type, or else the one that the column has.</summary>
    public abstract ColumnType TypeOf(int index);

    public abstract Column Read(int index, ColumnType? type = null);

    /// <summary>A column of new rows, with the training variable's type and categories.</summary>
    /// <param name="index">The column.</param>
    /// <param name="variable">What the training rows showed.</param>
    /// <param name="training">Says which marks of a missing value are categories.</param>
    /// <param name="onUnseen">Takes each category that they lacked, which counts as missing.</param>
    public abstract Column ReadLike(int index, VariableCode variable, TableOrigin training, Action<string> onUnseen);

    /// <summary>How many cells have a value.</summary>
    public abstract int PresentCount(int index);

    public abstract bool HoldsOnlyNumbers(int index);

    public abstract LabelList ReadLabels(int index, bool areDistinct);

    /// <summary>Which of these columns labels the rows, if any.</summary>
    public virtual int? FindLabels(int[] candidates) => null;

    /// <summary>The times of all rows; null if no column could hold them.</summary>
    /// <param name="labels">The column of row labels, which is tried first.</param>
    /// <param name="isGrouped">Whether the rows are in groups, each with its own series.</param>
    public abstract Lazy<Timeline?>? FindTimes(int? labels, bool isGrouped);

    /// <summary>Tells what reading did to these columns: flags dropped, spellings merged, units mixed.</summary>
    public virtual void Report(IEnumerable<int> numeric) { }

    /// <summary>The parameters that accept the column.</summary>
    public string TypesFor(int index) => HoldsOnlyNumbers(index) ? "-Numeric or -Categorical" : "-Categorical";
}
