using System.Collections;

namespace VarClust.Tests;

/// <summary>Writes a failing case so that it can be read, and typed in again to the last digit.</summary>
internal static class Printed
{
    public static string Arguments(Delegate property, object?[] values) =>
        string.Join('\n', property.Method.GetParameters().Zip(values, (name, value) => $"{name.Name} = {Of(value)}"));

    private static string Of(object? value) =>
        value switch
        {
            Dataset data => Table(data),
            string text => text,
            byte[] bytes => $"\"{string.Concat(bytes.Select(Escaped))}\"",
            ITuple parts => $"({string.Join(", ", Enumerable.Range(0, parts.Length).Select(i => Of(parts[i])))})",
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Of))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "null",
        };

    private static string Escaped(byte value) =>
        (char)value switch
        {
            '\n' => @"\n",
            < ' ' or > '~' or '"' or '\\' => $@"\u{value:X4}",
            char plain => $"{plain}",
        };

    private static string Table(Dataset data)
    {
        List<string[]> columns = [.. data.Columns.Select(column => Cells(column, data.RowCount))];
        if (data.Weights is not null)
            columns.Add(["(weight)", .. data.Weights.Select(weight => Of(weight))]);
        int[] widths = [.. columns.Select(cells => cells.Max(cell => cell.Length))];
        string Line(int line) => string.Join("  ", columns.Select((cells, j) => cells[line].PadLeft(widths[j])));
        IEnumerable<string> lines = Enumerable.Range(0, data.RowCount + 1).Select(Line);
        return $"{data.RowCount} rows x {data.Columns.Count} columns\n{string.Join('\n', lines)}";
    }

    private static string[] Cells(Column column, int rows)
    {
        string Cell(int row)
        {
            if (column.IsMissing(row))
                return "NA";
            return column.IsNumeric ? Of(column.Values[row]) : column.Categories[column.Codes[row]];
        }

        string heading = column.Type == ColumnType.Ordinal ? $"{column.Name} (ordinal)" : column.Name;
        return [heading, .. Enumerable.Range(0, rows).Select(Cell)];
    }
}
