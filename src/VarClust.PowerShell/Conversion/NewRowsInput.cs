using VarClust.Commands.Parameters;
using VarClust.IO.Reading;
using VarClust.Monitoring;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;

namespace VarClust.Commands.Conversion;

/// <summary>The new rows of a cmdlet: those of -Data, or those in the pipeline if the result is an argument.</summary>
internal sealed class NewRowsInput
{
    private readonly PSCmdlet _cmdlet;
    private readonly CultureInfo? _culture;
    private object? _current;
    private RowCollector? _collected;

    /// <summary>Make it before the first piped object, which PowerShell binds to both parameters if it can.</summary>
    public NewRowsInput(PSCmdlet cmdlet, PSObject? result, PSObject? data, CultureInfo? culture)
    {
        _cmdlet = cmdlet;
        _culture = culture;
        _current = data;
        IsPiped = cmdlet.MyInvocation.ExpectingInput && result is not null && data is null;
    }

    public bool IsPiped { get; }

    private ReadOptions FileOptions => new() { DecimalMark = Cultures.DecimalMark(_culture) };

    /// <summary>Takes a piped object. A path or a Dataset is a table at once; rows wait for the end.</summary>
    /// <returns>Whether there is a table to work on.</returns>
    public bool Take(PSObject? piped)
    {
        if (Inputs.Unwrap(piped) is Dataset or string or FileInfo or PathInfo)
        {
            _current = piped;
            return true;
        }

        _collected ??= NewCollector("the input");
        foreach (object item in Inputs.Elements(piped))
            _collected.Add(item);
        return false;
    }

    /// <returns>Whether rows were piped in, which are then the table to work on.</returns>
    public bool Finish()
    {
        _current = _collected ?? _current;
        return _collected is not null;
    }

    /// <summary>What reads the cells, or null if no rows were given.</summary>
    public Func<Work, DatasetSource>? Cells()
    {
        object? input = Inputs.Unwrap(_current);
        if (_culture is not null && input is null or Dataset)
            throw ClusterException.NotApplicable(
                "Culture",
                input is null ? "the training rows, only to -Data" : "a Dataset, which is already read"
            );
        if (input is null)
            return null;
        if (input is Dataset data)
            return _ => DatasetSource.Of(data);

        Func<Work, RawTable> read = input is string or FileInfo or PathInfo ? FromFile(input) : FromObjects();
        return work => new DatasetSource(read(work), new DataOptions(), null);
    }

    /// <summary>What reads the rows with the subject's columns and categories, or null if none were given.</summary>
    public Func<Work, Dataset>? Coded(
        ClusterSubject subject,
        string purpose,
        Func<int, bool> needed,
        bool imputes = true
    )
    {
        if (Coded(() => subject.RequireCoding(purpose), subject.Origin, needed, imputes) is not { } read)
            return null;

        return work =>
        {
            Dataset rows = read(work);
            FarRows.Warn(subject, rows, work);
            return rows;
        };
    }

    /// <summary>The same for any training table. Its coding is asked for only if there are new rows.</summary>
    public Func<Work, Dataset>? Coded(Func<Coding> coding, TableOrigin training, Func<int, bool> needed, bool imputes)
    {
        VariableCode[] variables = _current is null ? [] : coding().Variables;
        if (Cells() is not { } cells)
            return null;
        if (Inputs.Unwrap(_current) is Dataset data)
            return work => NewRows.Read(data, variables, needed, training, work, imputes);
        return work => NewRows.Read(cells(work), variables, needed, training, work, imputes);
    }

    /// <summary>What hands the rows to a new watcher, a file's in chunks; or null if none were given.</summary>
    public Func<Work, T>? Feed<T>(ClusterSubject subject, Func<Work, T> start)
        where T : class, IRowWatcher
    {
        object? input = Inputs.Unwrap(_current);
        if (input is string or FileInfo or PathInfo)
        {
            string path = PathOf(input);
            return work => FeedReader.Read(path, FileOptions, subject, () => start(work), work);
        }

        if (Cells() is not { } cells)
            return null;

        return work =>
        {
            T watcher = start(work);
            var mismatches = new Mismatches(watcher.BearsBadColumns);
            VariableCode[] variables = subject.Coding!.Variables;
            Dataset rows = input is Dataset data
                ? NewRows.Read(data, variables, _ => true, subject.Origin, work, imputes: false, mismatches)
                : NewRows.Read(cells(work), variables, _ => true, subject.Origin, work, imputes: false, mismatches);
            watcher.Add(rows, mismatches);
            return watcher;
        };
    }

    private Func<Work, RawTable> FromFile(object input)
    {
        string path = PathOf(input);
        return work => TableReader.Read(path, FileOptions, work);
    }

    private string PathOf(object input)
    {
        string[] files = Paths.Existing(
            _cmdlet,
            input is FileInfo file ? file.FullName : input.ToString()!,
            expandWildcards: input is string
        );
        if (files.Length > 1)
            throw ClusterException.BadArgument("SeveralFiles", $"-Data matches {files.Length} files. Give one.", input);
        return files[0];
    }

    private Func<Work, RawTable> FromObjects()
    {
        if (_current is RowCollector piped)
            return piped.Finish;

        RowCollector rows = NewCollector("-Data");
        foreach (object item in Inputs.Elements(_current))
            rows.Add(item);
        return rows.Finish;
    }

    private RowCollector NewCollector(string name) =>
        new(name, Cultures.DecimalMark(_culture)) { KeepsEmptyRows = true };
}
