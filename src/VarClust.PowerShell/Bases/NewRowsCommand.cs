using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Data.Reading;
using VarClust.IO.Reading;
using VarClust.Results;

namespace VarClust.Commands;

/// <summary>A cmdlet that applies a result to its own rows or to new ones.</summary>
public abstract class NewRowsCommand : ResultCommand
{
    private protected NewRowsCommand() { }

    [Parameter, ValidateNotNull]
    public PSObject? Data { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    /// <summary>The rows of -Data, with the subject's columns and categories, or null if none were given.</summary>
    private protected Dataset? ReadNewRows(ClusterSubject subject, string purpose, Func<int, bool> needed)
    {
        if (Data is null)
        {
            Refuse("the training rows, only to -Data", nameof(Culture));
            return null;
        }

        VariableCode[] variables = subject.RequireCoding(purpose).Variables;
        object? input = Inputs.Unwrap(Data);
        if (input is Dataset data)
        {
            Refuse("a Dataset, which is already read", nameof(Culture));
            return Compute(work => NewRows.Read(data, variables, needed, subject.Origin, work));
        }

        Func<Work, RawTable> read = input is string or FileInfo or PathInfo ? FromFile(input) : FromObjects();
        return Compute(work =>
        {
            var source = new DatasetSource(read(work), new DataOptions(), null);
            return NewRows.Read(source, variables, needed, subject.Origin, work);
        });
    }

    private Func<Work, RawTable> FromFile(object input)
    {
        string[] files = Paths.Existing(
            this,
            input is FileInfo file ? file.FullName : input.ToString()!,
            expandWildcards: input is string
        );
        if (files.Length > 1)
            throw ClusterException.BadArgument("SeveralFiles", $"-Data matches {files.Length} files. Give one.", input);

        var options = new ReadOptions { DecimalMark = Cultures.DecimalMark(Culture) };
        return work => TableReader.Read(files[0], options, work);
    }

    private Func<Work, RawTable> FromObjects()
    {
        var rows = new RowCollector("-Data", Cultures.DecimalMark(Culture)) { KeepsEmptyRows = true };
        foreach (object item in Inputs.Elements(Data))
            rows.Add(item);
        return rows.Finish;
    }
}
