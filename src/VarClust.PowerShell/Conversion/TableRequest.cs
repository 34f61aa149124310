using VarClust.Commands.Parameters;
using VarClust.IO.Tables;
using VarClust.Observations.Assignment;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Reshapes;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables.Selection;

namespace VarClust.Commands.Conversion;

/// <summary>What Get-ClusterTable and Export-ClusterTable share: which rows, and which columns of them.</summary>
internal sealed class TableRequest(PSCmdlet cmdlet, ITableParameters given, NewRowsInput input)
{
    public const double DefaultMinimumRSquared = 0.5;

    private const string Purpose = "A table";
    private const int MostStandInsShown = 5;

    private static readonly string[] ChoiceParameters = ["MinimumRSquared", "First", "Keep", "Rank"];

    /// <summary>What to tell the user beside the rows, once the table is made.</summary>
    private string? _summary;

    /// <summary>Checks the parameters, and returns what makes the table.</summary>
    public Func<Work, UserTable> Plan(Partition partition)
    {
        if (partition.Kind == ClusterKind.Observation)
        {
            Refuse("clusters of rows, whose table has every column", ["Scores", .. ChoiceParameters]);
            return WithClusters(partition);
        }

        if (!given.Scores)
            return WithKeptColumns(
                partition,
                SelectionParameters.Read(partition, given.First, given.Keep, given.Rank, given.MinimumRSquared)
            );

        Refuse("-Scores, which replaces all the clustered columns", ChoiceParameters);
        return WithScores(partition);
    }

    /// <summary>Shown as Write-Host shows a line, so that it is seen but is neither a row nor a warning.</summary>
    public void Report()
    {
        if (_summary is not null)
            cmdlet.WriteInformation(new HostInformationMessage { Message = _summary }, ["PSHOST"]);
    }

    private Func<Work, UserTable> WithClusters(Partition partition)
    {
        Func<Work, Dataset>? read = input.Coded(
            partition.Subject,
            "Assigning new rows",
            Assigner.NeededVariables(partition)
        );
        return work =>
        {
            Dataset? rows = read?.Invoke(work);
            var table = new UserTable(rows is null ? SourceOf(partition.Subject) : UsersOwn(rows.Source), []);
            int[] clusters = rows is null ? partition.Grouping.ClusterOf : Assigner.Assign(partition, rows, work);
            table.Add(["Cluster"], (_, row) => clusters[row] + 1, work);
            if (partition.Names is not null)
                table.Add([ClusterNames.Column], (_, row) => partition.Clusters[clusters[row]].Name, work);
            return table;
        };
    }

    private Func<Work, UserTable> WithScores(Partition partition)
    {
        ClusterSubject subject = partition.Subject;
        Func<Work, Dataset>? read = input.Coded(subject, "Scoring", _ => true);
        return work =>
        {
            Dataset? rows = read?.Invoke(work);
            var table = new UserTable(rows is null ? SourceOf(subject) : UsersOwn(rows.Source), subject.Items.All);
            double[][] values = partition.Summary.Scores(rows ?? subject.Data!, work)
                ?? throw subject.NoRows("Scoring");
            string[] names = [.. partition.Clusters.Select(cluster => cluster.Name)];
            table.Add(names, (cluster, row) => values[cluster][row], work);
            return table;
        };
    }

    private Func<Work, UserTable> WithKeptColumns(Partition partition, Representatives choice)
    {
        Func<Work, DatasetSource>? read = input.Cells();
        return work =>
        {
            DatasetSource source = read is null ? SourceOf(partition.Subject) : UsersOwn(read(work));
            Selection selection = choice.Choose(partition, work);
            string[] kept = [.. selection.Kept.Select(member => member.Name)];
            source = Reshaping.LikeTraining(source, partition.Subject.Origin, kept, work);
            RequireColumns(source.Table, kept);
            Describe(selection, partition.Subject.Items.Count, work);
            return new UserTable(source, partition.Subject.Items.All.Except(kept));
        };
    }

    private void Describe(Selection selection, int columnCount, Work work)
    {
        string[] standIns =
        [
            .. selection
                .StandIns.OrderBy(standIn => standIn.RSquared)
                .Select(standIn =>
                    $"{Wording.Quote(standIn.Kept)} for {Wording.Quote(standIn.Dropped)} ({standIn.RSquared:F2})"
                ),
        ];
        _summary = $"Kept {selection.Kept.Length:N0} of {Wording.Count(columnCount, "clustered column")}.";
        if (standIns.Length == 0)
            _summary += " A lower -MinimumRSquared may drop some.";
        else
            _summary += $" Stand-ins, lowest R² first: {Wording.List(standIns, MostStandInsShown)}.";
        if (standIns.Length > MostStandInsShown)
            _summary += " -Verbose lists all.";
        if (selection.Target is { } target)
            _summary += $" {target}";
        foreach (string standIn in standIns)
            work.Explain($"Stand-in: {standIn}.");
    }

    private void Refuse(string context, string[] parameters)
    {
        if (Array.Find(parameters, cmdlet.MyInvocation.BoundParameters.ContainsKey) is string given)
            throw ClusterException.NotApplicable(given, context);
    }

    private static void RequireColumns(ITable table, string[] kept)
    {
        string[] absent = [.. kept.Except(table.ColumnNames, StringComparer.OrdinalIgnoreCase)];
        if (absent.Length > 0)
            throw new ClusterException(
                Fault.NotFound,
                "MissingColumn",
                $"{table.Name} lacks {Wording.Count(absent.Length, "column")} to keep: {Wording.QuotedList(absent)}. "
                    + "If the file needs options to be read, give -Data (Import-ClusterData ...).",
                absent[0]
            );
        if (table.RowCount == 0)
            throw ClusterException.BadData("NoRows", $"{table.Name} has no row of data.", table.Name);
    }

    private static DatasetSource SourceOf(ClusterSubject subject) =>
        subject.Coding is null && subject.Kind == ClusterKind.Observation
            ? throw subject.NoRows(Purpose)
            : UsersOwn(subject.Data?.Source);

    private static DatasetSource UsersOwn(IDatasetSource? source) =>
        source is DatasetSource { Cells: not null } own
            ? own
            : throw new ClusterException(
                Fault.Operation,
                "SourceNotAvailable",
                "The table's own cells are not at hand: what was saved, sent from another session or made from a "
                    + "matrix does not hold them. Give the table's path, or its rows, with -Data."
            );
}
