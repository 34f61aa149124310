using System.Diagnostics;
using VarClust.Reading.Cells;

namespace VarClust.Commands.Conversion;

/// <summary>The names by which a person knows piped processes and files, also after Select-Object.</summary>
internal sealed class ObjectNames
{
    private static readonly string[] Types =
    [
        typeof(Process).FullName!,
        typeof(FileInfo).FullName!,
        typeof(DirectoryInfo).FullName!,
    ];
    private static readonly string[] NameProperties = ["Name", "ProcessName"];

    // What tells namesakes apart.
    private static readonly string[] Qualifiers = ["Id", "DirectoryName", "FullName"];

    private readonly List<(string Name, string? Qualifier)> _rows = [];
    private string? _property;
    private bool _isOther;

    public void Add(PSObject item)
    {
        if (_isOther)
            return;

        string? property = Array.Find(NameProperties, name => item.Properties[name] is not null);
        _isOther =
            property is null
            || !item.TypeNames.Any(type => Types.Any(known => type.EndsWith(known, StringComparison.Ordinal)));
        if (_isOther)
            return;

        _property ??= property;
        PSPropertyInfo? qualifier = Qualifiers
            .Select(name => item.Properties[name])
            .FirstOrDefault(found => found is not null);
        object? detail = qualifier is null ? null : RowCollector.ValueOf(qualifier);
        _rows.Add(
            (
                Inputs.Text(RowCollector.ValueOf(item.Properties[property]) ?? ""),
                detail is null ? null : Inputs.Text(detail)
            )
        );
    }

    /// <summary>Null unless every row of the table is such an object.</summary>
    public KnownLabels? LabelsOf(RawTable table)
    {
        if (
            _isOther
            || _rows.Count != table.RowCount
            || table.Columns.Find(column => column.Name == _property) is not { } column
        )
            return null;

        var counts = _rows.CountBy(row => row.Name).ToDictionary();
        string[] labels =
        [
            .. _rows.Select(row =>
                counts[row.Name] > 1 && row.Qualifier is not null ? $"{row.Name} ({row.Qualifier})" : row.Name
            ),
        ];
        var unique = new UniqueNames([.. labels]);
        var seen = new HashSet<string>();
        return new(column, Array.ConvertAll(labels, label => seen.Add(label) ? label : unique.Next(label)));
    }
}
