using System.Collections;
using System.Data;
using VarClust.Reading.Cells;

namespace VarClust.Commands.Conversion;

/// <summary>Turns objects, hashtables and DataRows into cells as they arrive, without keeping the objects.</summary>
internal sealed class RowCollector(string name, char? decimalMark)
{
    // An object may hold itself.
    private const int MostDepth = 4;
    private const string CustomType = "System.Management.Automation.PSCustomObject";

    private readonly Dictionary<string, RawColumn> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly RawTable _table = new(name, "row") { DecimalMark = decimalMark };
    private readonly PipedCells _original = new();
    private readonly ObjectNames _names = new();
    private int _rowsSeen;

    /// <summary>
    /// A row to score gets its answer even if it has no value, so that answers line up with the input.
    /// </summary>
    public bool KeepsEmptyRows { get; init; }

    public void Add(object item)
    {
        object? inner = Inputs.Unwrap(item);
        if (inner is string or Array or ClusterResult or ProximityMatrix || inner!.GetType().IsPrimitive)
            throw ClusterException.WrongInput(inner, "a path, a Dataset, or rows with named properties");

        _names.Add(PSObject.AsPSObject(item));
        int row = _table.AddRow(++_rowsSeen);
        foreach (RawColumn column in _table.Columns)
            column.SetEmpty(row);
        if (inner is IDictionary dictionary)
            AddEntries(row, dictionary);
        else if (inner is DataRow or DataRowView)
            AddCells(row, inner as DataRow ?? ((DataRowView)inner).Row);
        else
            AddProperties(row, PSObject.AsPSObject(item));
        if (!KeepsEmptyRows)
            _table.DropLastRowIfEmpty();
    }

    public RawTable Finish(Work work)
    {
        _table.Original = _original;
        _table.SettleNames(work);
        _table.KnownLabels = _names.LabelsOf(_table);
        return _table;
    }

    public static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.IsGettable ? property.Value : null;
        }
        catch (GetValueException)
        {
            return null;
        }
    }

    private void AddProperties(int row, PSObject item)
    {
        foreach (PSPropertyInfo property in item.Properties)
            Set(row, property.Name, ValueOf(property));
    }

    private void AddCells(int row, DataRow cells)
    {
        foreach (DataColumn column in cells.Table.Columns)
            Set(row, column.ColumnName, cells.RowState == DataRowState.Deleted ? null : cells[column]);
    }

    // A plain hashtable's order changes from one process to the next, which would change the cluster numbers.
    private void AddEntries(int row, IDictionary entries)
    {
        IEnumerable<object> keys = entries.Keys.Cast<object>();
        if (entries.GetType() == typeof(Hashtable))
            keys = keys.OrderBy(Inputs.Text, StringComparer.OrdinalIgnoreCase);
        foreach (object key in keys)
            Set(row, Inputs.Text(key), entries[key]);
    }

    private void Set(int row, string columnName, object? value, int depth = 0)
    {
        // ConvertFrom-Json and Invoke-RestMethod nest objects as the JSON does.
        if (depth < MostDepth && value is PSObject { BaseObject: PSCustomObject, TypeNames: [CustomType, ..] } nested)
        {
            foreach (PSPropertyInfo property in nested.Properties)
                Set(row, $"{columnName}.{property.Name}", ValueOf(property), depth + 1);
            return;
        }

        if (!_columns.TryGetValue(columnName, out RawColumn? column))
        {
            column = _table.AddColumn(columnName);
            _columns[columnName] = column;
        }
        object? cell = Inputs.Unwrap(value);
        column.SetValue(row, cell);
        _original.Remember(column, row, _rowsSeen, cell);
    }
}
