using VarClust.Groupings;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Series;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Automatic;

/// <summary>The groups of variables, at one of two levels. Every other variable is a cluster of its own.</summary>
internal sealed record AutomaticRecipe(GroupLevel Level = GroupLevel.Broad) : VariableRecipe
{
    public static readonly Option<GroupLevel> LevelOption = new("Level");

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.Automatic),
        SavedName = "Automatic",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [LevelOption],
        Factory = values => new AutomaticRecipe(values.Get(LevelOption) ?? GroupLevel.Broad),
    };

    internal override MethodEntry Method => Entry;

    internal BroadConstants Constants { get; init; } = new();

    internal override OptionValues Options => OptionValues.None.With(LevelOption, Level);

    internal override string Explanation =>
        Level == GroupLevel.Fine
            ? "A group is a set of variables that share one score, its first principal component, more than chance "
                + "would give among this many variables and rows. A variable that follows no group's score "
                + "stands alone."
            : "A group is a set of variables that go with each other more than with the rest, once what all have in "
                + "common is allowed for; a subgroup is a part of it that shares one score and nothing else. "
                + "A variable that follows no group's score beyond chance stands alone.";

    // Repeated rows would pass for evidence.
    internal override Resampling Resampling => Resampling.Subsample;

    internal override bool LeavesVariablesAlone => true;

    private protected override bool IsSwayedByWildRows => false;

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        List<string> notes = [];
        if (subject.Data is { } data)
        {
            data = WithTimeSettled(WithGapsSettled(data, subject.Coding!, notes), notes);
            subject = WithoutWildRows(data, subject.Coding!, notes, work);
        }

        if (subject.Summary is not null)
            notes.Add("A summary has no rows, so skew, wild rows and dependence between rows were not corrected for.");

        (Grouping grouping, Grouping? fine, SearchReport report) = Search(subject, notes, work);
        return new Partition(subject, this, grouping, Describe(subject, grouping, fine, work))
        {
            Search = report,
            Notes = notes.AsReadOnly(),
        };
    }

    /// <summary>This level of a partition that the method found. Only from fine to broad needs the rows.</summary>
    internal Partition LevelOf(Partition found, Work work)
    {
        if (found.Recipe is AutomaticRecipe earlier && earlier.Level == Level)
            return found;
        if (found.Summary is not VariableSummary { Subgrouping.Fine: { } fine })
            return (Partition)Fit(found.Subject.RequireData($"Finding the {Level} level"), work);

        return new(found.Subject, this, fine, Describe(found.Subject, fine, work))
        {
            Search = found.Search,
            Notes = found.Notes,
        };
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        VariableSubject subject = WithoutWildRows(sample, Coding.ForVariables(sample, work), [], work);
        return Search(subject, [], work).Grouping;
    }

    // Tails, wild rows and the rows' weights are then judged once, on the whole table.
    internal override SharedRefit? ShareRefits(ClusterSubject subject, double share, int seed, Work work)
    {
        if (subject is not VariableSubject { Fitted: { } data } variables || !BlockSums.Suits(data, subject.Coding!))
            return null;

        int[] order = OrderOf(variables);
        var sums = new BlockSums(RobustTable.Of(data, subject.Coding!, order, work), seed, work);
        return (random, nested) =>
        {
            (Links links, double rowCount) = sums.LinksOf(BlockSums.Choose(random, share));
            return Search(links, rowCount, order, nested).Grouping;
        };
    }

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        Describe((VariableSubject)subject, grouping, fine: null, work);

    internal static VariableSummary Describe(VariableSubject subject, Grouping grouping, Grouping? fine, Work work) =>
        new(subject, grouping, work, ScoreSign.Majority, fine);

    private protected override bool ImputesGaps(MissingAction? given) => given == MissingAction.Impute;

    private protected override bool IsSwayedByDrift(VariableSubject subject) =>
        subject.Data is { } data && SerialDependence.SeriesIn(data) is null;

    private static Dataset WithTimeSettled(Dataset data, List<string> notes)
    {
        if (SerialDependence.SeriesIn(data) is not { } line)
            return data;

        notes.Add(
            $"Rows are a series in {Wording.Quote(line.Column)}, so drift was taken out; -Transform None keeps it."
        );
        return data.With(data.Origin with { OnInnovations = true });
    }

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
        // Innovations are taken by rank, which leaves no row wild.
        int[] wild = data.Origin.OnInnovations ? [] : WildRows.All(data, coding, work);
        var subject = new VariableSubject(data, work, wild);
        if (wild.Length > 0)
        {
            string note = WildRows.Note(data, wild);
            notes.Add(note);
            work.Warn($"{note} Check {(wild.Length == 1 ? "it" : "them")} for a total or a slip.");
        }

        return subject;
    }

    private (Grouping Grouping, Grouping? Fine, SearchReport Report) Search(
        VariableSubject subject,
        List<string> notes,
        Work work
    )
    {
        int[] order = OrderOf(subject);
        (Links links, double rowCount) = subject.Fitted is { } data
            ? LinksOfTable(data, subject.Coding!, order, notes, work)
            : LinksOfMatrix(subject, order, work);
        return Search(links, rowCount, order, work);
    }

    // The search takes the variables by name, so that their order in the table cannot sway it.
    private static int[] OrderOf(VariableSubject subject) =>
        [.. Vectors.Sequence(subject.Items.Count).OrderBy(at => subject.Items[at], StringComparer.Ordinal)];

    private (Grouping Grouping, Grouping? Fine, SearchReport Report) Search(
        Links links,
        double rowCount,
        int[] order,
        Work work
    )
    {
        var evidence = new Evidence(rowCount);
        (List<Group> fine, SearchReport report) = new GroupSearch(links, evidence, work).Run();
        var search = new BroadSearch(links, evidence, Constants, work);
        List<Group> broad = search.Run(fine);
        Grouping fineGrouping = InTableOrder(search.WithoutChanceSplits(fine, broad), order);
        return Level == GroupLevel.Fine
            ? (fineGrouping, null, report)
            : (InTableOrder(broad, order), fineGrouping, report);
    }

    private static Grouping InTableOrder(List<Group> groups, int[] order)
    {
        int[] labels = new int[order.Length];
        foreach ((int place, int cluster) in Membership.ClustersOf(groups, order.Length).Index())
            labels[order[place]] = cluster;
        return Grouping.GroupsFirst(labels);
    }

    private static (Links Links, double RowCount) LinksOfTable(
        Dataset data,
        Coding coding,
        int[] order,
        List<string> notes,
        Work work
    )
    {
        var table = RobustTable.Of(data, coding, order, work);
        notes.AddRange(table.Notes);
        foreach (string note in table.Notes)
            work.Explain(note);

        return (TableLinks.Of(table, work), table.RowCount);
    }

    private (Links Links, double RowCount) LinksOfMatrix(VariableSubject subject, int[] order, Work work)
    {
        if (subject.Origin.RowCount == 0)
            throw ProximityMatrix.NoSampleSize(subject.Origin.Name, Name);

        var space = (CorrelationSpace)subject.GetSpace(work);
        double[] noGaps = [.. Enumerable.Repeat(1.0, space.VariableCount)];
        double rowCount = subject.Summary?.EffectiveRows ?? subject.Origin.RowCount;
        var layout = new Coding(Rows.Take(space.Layout.Variables, order), missingIsCategory: false, Scaling.Standard);
        Matrix<double> correlations = Square.Block(space.Correlations, space.Layout.ColumnsOf(order));
        return (new StoredLinks(layout, correlations, noGaps), rowCount);
    }
}
