using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Results;
using VarClust.Validation.Consensus;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.KMeans;
using VarClust.Variables.Spaces;
using static VarClust.IO.Saving.SavedData;

namespace VarClust.IO.Saving;

/// <summary>Rebuilds a result from its saved form, checking everything that later steps rely on.</summary>
internal sealed class ResultLoader(SavedResult saved, Work work)
{
    private readonly LabelList _items = Labels(saved.Labels, nameof(saved.Labels));

    public ClusterResult Load()
    {
        ClusterSubject subject = LoadSubject();
        Check(subject.Items.All.SequenceEqual(saved.Labels) && _items.Count > 1, nameof(saved.Labels));
        Check(SuitsRecipe(subject), nameof(saved.Options));
        StoredDissimilarities? stored = saved.Dissimilarities is null
            ? null
            : new(
                Symmetric(saved.Dissimilarities, _items.Count, 1e150, nameof(saved.Dissimilarities)),
                saved.DissimilaritiesAreAngles ?? false
            );
        ClusterTree? tree =
            saved.Merges is not null ? LoadHierarchy(subject, stored)
            : saved.Splits is not null ? LoadDivisive((ObservationSubject)subject)
            : null;
        if (saved.Type != SavedType.Partition)
        {
            Check(saved.Type == SavedType.Hierarchy ? tree is Hierarchy : tree is DivisiveTree, nameof(saved.Type));
            return tree!;
        }

        Grouping grouping = LoadGrouping(
            saved.ClusterOfItem?.Select(cluster => cluster - 1).ToArray(),
            nameof(saved.ClusterOfItem)
        );
        Check(
            tree is null
                || (grouping.Count <= tree.LeafCount && tree.Cut(grouping.Count).SequenceEqual(grouping.ClusterOf)),
            nameof(saved.ClusterOfItem)
        );
        return tree?.Split(grouping.Count, work)
            ?? new Partition(subject, saved.Options, grouping, subject.Describe(grouping, work))
            {
                Search = saved.Search,
            };
    }

    private bool SuitsRecipe(ClusterSubject subject) =>
        saved.Options switch
        {
            ConsensusRecipe consensus => saved.Merges is not null
                && consensus.Partitions.Length > 0
                && consensus.Partitions.All(labels => labels.Length == _items.Count),
            AboveClustersRecipe above => subject is VariableSubject
                && saved.Merges is not null
                && above.Leaves.SequenceEqual(saved.LeafOfItem ?? []),
            VariableRecipe => subject.Kind == ClusterKind.Variable
                && saved.Merges is not null
                && saved.LeafOfItem is null,
            AgglomerativeRecipe rows => subject.Kind == ClusterKind.Observation
                && saved.Merges is not null
                && saved.LeafOfItem is null
                && rows.Linkage != Linkage.Joint
                && (rows.Distance is null) == (subject is BareSubject)
                && rows.Distance?.Power is null or (>= 0.1 and <= 100),
            DivisiveRecipe divisive => subject is ObservationSubject
                && saved is { Splits: not null, Merges: null }
                && divisive.MinimumSize > 0,
            _ when saved.Merges is not null || saved.Splits is not null => false,
            RowKMeansRecipe means => subject is ObservationSubject && means.StartCount > 0,
            VariableKMeansRecipe means => subject is VariableSubject
                && (
                    means.Initial is null
                        ? means.StartCount > 0
                        : LoadGrouping(means.Initial, nameof(means.Initial), inOrder: false).Count == means.ClusterCount
                ),
            _ => subject is VariableSubject,
        };

    private ClusterSubject LoadSubject()
    {
        bool ofRows = saved.Kind == ClusterKind.Observation;
        if (saved.Data is not null)
            return ofRows
                ? new ObservationSubject(SavedData.Load(saved.Data), saved.Scaled ?? true, work)
                : new VariableSubject(SavedData.Load(saved.Data), work);

        TableOrigin origin = SavedData.Load(saved.Source);
        Check(
            saved.Variables is null || (saved.Variables.Length > 0 && saved.Variables.All(IsSound)),
            nameof(saved.Variables)
        );
        if (saved.Variables is null && (ofRows || saved.Correlations is null))
            return new BareSubject(saved.Kind, _items, origin);

        var coding = new Coding(
            saved.Variables ?? Array.ConvertAll(saved.Labels, name => new VariableCode(name, ColumnType.Numeric)),
            missingIsCategory: ofRows,
            saved.Scaled ?? true
        );
        if (!ofRows)
            return new VariableSubject(LoadSpace(coding), origin, isFromTable: saved.Variables is not null);

        Grouping finest = LoadGrouping(saved.CentreOfItem, nameof(saved.CentreOfItem));
        Check(
            saved.Centres is (var masses, var points, var inertias)
                && masses.Length == finest.Count
                && points.Length == finest.Count
                && inertias.Length == finest.Count
                && masses.All(mass => mass is > 0 and <= 1)
                && inertias.All(inertia => inertia is >= 0 and < 1e250)
                && points.All(point => point.Length == coding.Width && point.All(value => Math.Abs(value) < 1e120)),
            nameof(saved.Centres)
        );
        return new ObservationSubject(_items, origin, coding, finest, saved.Centres!);
    }

    private static bool IsSound(VariableCode code) =>
        code.MissingShare is >= 0 and < 1
        && !code.Categories.Contains(null)
        && (
            code.IsNumeric
                ? code.Deviation > 0 && code.Categories.Count == 0
                : code.Shares.Length > 1
                    && code.Shares.Length == code.Categories.Count
                    && code.Shares.All(share => share is >= 0 and <= 1)
        );

    private VariableSpace LoadSpace(Coding coding)
    {
        // A numeric variable has unit variance, and a categorical one at least half of it in its coded columns together.
        bool HasVariances(Func<int, double> variance) =>
            Enumerable
                .Range(0, coding.Variables.Length)
                .All(variable =>
                    coding.ColumnsOf([variable]).Sum(variance) is var total
                    && (coding.Variables[variable].IsNumeric ? Math.Abs(total - 1) < 1e-6 : total > 0.5)
                );
        if (saved.CorrelationFactor is not { } columns)
        {
            Matrix<double> correlations = Symmetric(
                saved.Correlations ?? [],
                coding.Width,
                1 + 1e-6,
                nameof(saved.Correlations)
            );
            Check(HasVariances(column => correlations[column, column]), nameof(saved.Correlations));
            return new CorrelationSpace(coding, correlations, saved.IsSemidefinite ?? false);
        }

        Check(
            columns.Length == coding.Width
                && columns.All(column => column.Length == columns[0].Length && Vectors.Dot(column, column) < 1 + 1e-6)
                && HasVariances(column => Vectors.Dot(columns[column], columns[column])),
            nameof(saved.CorrelationFactor)
        );
        var factor = new Matrix<double>(columns.Length, columns[0].Length);
        for (int column = 0; column < columns.Length; column++)
            columns[column].CopyTo(factor[column]);
        return new ScoreSpace(coding, new StoredColumns(factor), work);
    }

    private Grouping LoadGrouping(int[]? labels, string member, bool inOrder = true)
    {
        Check(labels?.Length == _items.Count && labels.All(label => label >= 0 && label < _items.Count), member);
        var grouping = new Grouping(labels);
        Check(inOrder ? grouping.ClusterOf.SequenceEqual(labels!) : grouping.Count == labels!.Max() + 1, member);
        return grouping;
    }

    private Hierarchy LoadHierarchy(ClusterSubject subject, StoredDissimilarities? stored)
    {
        Grouping? leaves = saved.LeafOfItem is null ? null : LoadGrouping(saved.LeafOfItem, nameof(saved.LeafOfItem));
        int leafCount = leaves?.Count ?? _items.Count;
        var used = new HashSet<int>();
        Check(
            saved.Merges!.Length == leafCount - 1
                && leafCount > 1
                && saved
                    .Merges.Select(
                        (merge, step) =>
                            merge.Left >= 0
                            && merge.Left < merge.Right
                            && merge.Right < leafCount + step
                            && used.Add(merge.Left)
                            && used.Add(merge.Right)
                            && Math.Abs(merge.Height) < 1e150
                    )
                    .All(isSound => isSound),
            nameof(saved.Merges)
        );
        Check(
            saved.SuggestedClusterCount >= 1
                && saved.SuggestedClusterCount <= leafCount
                && saved.SuggestionReason is not null,
            nameof(saved.SuggestedClusterCount)
        );
        var shape = new Dendrogram(
            Array.ConvertAll(saved.Merges, merge => new MergeStep(
                merge.Left,
                merge.Right,
                merge.Height,
                merge.Criterion
            ))
        );
        return new Hierarchy(
            subject,
            saved.Options,
            shape,
            new(saved.SuggestedClusterCount!.Value, saved.SuggestionReason!)
        )
        {
            Leaves = leaves,
            Stored = stored,
        };
    }

    private DivisiveTree LoadDivisive(ObservationSubject subject)
    {
        VariableCode[] variables = subject.Coding.Variables;
        bool Fits(Question question) =>
            (uint)question.Variable < variables.Length
            && (
                variables[question.Variable].IsNumeric
                    ? question is { Threshold: not null, YesCategories: null }
                    : question.Threshold is null
                        && question.YesCategories?.Length == variables[question.Variable].Categories.Count
            );
        var leaves = new HashSet<int> { 0 };
        Check(
            saved
                .Splits!.Select(
                    (split, step) =>
                        Fits(split.Question)
                        && leaves.Remove(split.Node)
                        && leaves.Add((2 * step) + 1)
                        && leaves.Add((2 * step) + 2)
                )
                .All(isSound => isSound),
            nameof(saved.Splits)
        );
        Check(saved.LeafOfItem?.Length == _items.Count && leaves.SetEquals(saved.LeafOfItem), nameof(saved.LeafOfItem));
        return new DivisiveTree(subject, saved.Options, saved.Splits!, saved.LeafOfItem!);
    }
}
