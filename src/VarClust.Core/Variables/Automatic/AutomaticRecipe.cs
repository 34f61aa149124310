using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Automatic;

/// <summary>The groups of variables that chance cannot explain. Every other variable is a cluster of its own.</summary>
internal sealed record AutomaticRecipe : VariableRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.Automatic),
        SavedName = "Automatic",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [],
        Factory = _ => new AutomaticRecipe(),
    };

    internal override MethodEntry Method => Entry;

    internal override string Explanation =>
        "A group is a set of variables that share one score, its first principal component, more than chance would "
        + "give among this many variables and rows. A variable that follows no group's score stands alone.";

    // Repeated rows would pass for evidence.
    internal override Resampling Resampling => Resampling.Subsample;

    internal override bool LeavesVariablesAlone => true;

    private protected override bool IsSwayedByWildRows => false;

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        List<string> notes = [];
        if (subject.Data is { } data)
            subject = WithoutWildRows(WithGapsSettled(data, subject.Coding!, notes), subject.Coding!, notes, work);

        if (subject.Summary is not null)
            notes.Add("A summary has no rows, so skew, wild rows and dependence between rows were not corrected for.");

        (Grouping grouping, SearchReport report) = Search(subject, notes, work);
        return new Partition(subject, this, grouping, Describe(subject, grouping, work))
        {
            Search = report,
            Notes = notes.AsReadOnly(),
        };
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        VariableSubject subject = WithoutWildRows(sample, Coding.ForVariables(sample, work), [], work);
        return Search(subject, [], work).Grouping;
    }

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        new VariableSummary((VariableSubject)subject, grouping, work, ScoreSign.Majority);

    private protected override bool ImputesGaps(MissingAction? given) => given == MissingAction.Impute;

    private static Dataset WithGapsSettled(Dataset data, Coding coding, List<string> notes)
    {
        if (data.Origin.MissingAction is not null || !data.HasGaps)
            return data;
        if (!TableLinks.IsWide(coding, data.CountedRows))
        {
            notes.Add("Gaps were skipped: each pair of columns used the rows that have both.");
            return data.With(MissingAction.Pairwise);
        }

        notes.Add("Gaps count as the column's mean: there are too many columns to compare them pair by pair.");
        return data.With(MissingAction.Impute);
    }

    private static VariableSubject WithoutWildRows(Dataset data, Coding coding, List<string> notes, Work work)
    {
        int[] wild = WildRows.All(data, coding, work);
        var subject = new VariableSubject(data, work, wild);
        if (wild.Length > 0)
        {
            string note = WildRows.Note(data, wild);
            notes.Add(note);
            work.Warn($"{note} Check {(wild.Length == 1 ? "it" : "them")} for a total or a slip.");
        }

        return subject;
    }

    private (Grouping Grouping, SearchReport Report) Search(VariableSubject subject, List<string> notes, Work work)
    {
        (Links links, double rowCount) = subject.Fitted is { } data
            ? LinksOfTable(data, subject.Coding!, notes, work)
            : LinksOfMatrix(subject, work);
        (int[] labels, SearchReport report) = new GroupSearch(links, new Evidence(rowCount), work).Run();
        return (new Grouping(labels), report);
    }

    private static (Links Links, double RowCount) LinksOfTable(
        Dataset data,
        Coding coding,
        List<string> notes,
        Work work
    )
    {
        var table = TamedTable.Of(data, coding, work);
        notes.AddRange(table.Notes);
        foreach (string note in table.Notes)
            work.Explain(note);

        return (TableLinks.Of(table, work), table.RowCount);
    }

    private (Links Links, double RowCount) LinksOfMatrix(VariableSubject subject, Work work)
    {
        if (subject.Origin.RowCount == 0)
            throw ProximityMatrix.NoSampleSize(subject.Origin.Name, Name);

        var space = (CorrelationSpace)subject.GetSpace(work);
        double[] noGaps = [.. Enumerable.Repeat(1.0, space.VariableCount)];
        double rowCount = subject.Summary?.EffectiveRows ?? subject.Origin.RowCount;
        return (new StoredLinks(space.Layout, space.Correlations.Copy(), noGaps), rowCount);
    }
}
