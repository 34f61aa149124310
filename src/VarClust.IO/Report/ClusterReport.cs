using VarClust.Groupings;
using VarClust.IO.Pictures;
using VarClust.Observations.Profiles;
using VarClust.Results;
using VarClust.Validation.Stability;
using VarClust.Variables;

namespace VarClust.IO.Report;

/// <summary>The whole story of a tree or partition, as one page.</summary>
internal sealed class ClusterReport
{
    private const int CutsOnSlider = 20;
    private const int MostClustersListed = 200;
    private const int MostMembersListed = 40;

    // Pictures must stay legible at the width and height of a printed page.
    private const int MostLeaves = 120;
    private const int MostBands = 50;

    private readonly ClusterTree? _tree;
    private readonly Partition _partition;
    private readonly CutChoice _cuts;
    private readonly HtmlPage _page;
    private readonly Work _work;

    public ClusterReport(ClusterResult result, string? title, int? clusterCount, Work work)
    {
        (_tree, _work) = (result as ClusterTree ?? ((Partition)result).Tree, work);
        _partition =
            result is not Partition given ? _tree!.Split(clusterCount ?? _tree.SuggestedClusterCount, work)
            : clusterCount is null ? given
            : throw ClusterException.NotApplicable("ClusterCount", "a partition, which has one count");
        int shown = _partition.ClusterCount,
            last = _tree is null ? 0 : Math.Min(_tree.LeafCount, Math.Max(CutsOnSlider, shown <= 50 ? shown + 5 : 0));
        _cuts = new(shown, [.. Enumerable.Range(1, last).Append(shown).Distinct()]);
        _page = new HtmlPage(
            title
                ?? $"Clusters of the {(result.Kind == ClusterKind.Variable ? "columns" : "rows")} of {result.Subject.Origin.Name}"
        );
    }

    private ClusterResult Whole => (ClusterResult?)_tree ?? _partition;

    /// <param name="stability">The number of replicates and their seed, if stability is wanted.</param>
    public string Write((int Count, int Seed)? stability)
    {
        StabilityPlan? plan = stability is null
            ? null
            : new(
                Whole,
                _tree is null
                    ? null
                    :
                    [
                        .. _cuts.Counts.Where(count =>
                            count == _cuts.Shown || (count > 1 && count < _tree.Subject.Items.Count)
                        ),
                    ],
                false,
                stability.Value.Seed
            );
        _page.Raw($"<p class=\"lead\">{Markup.Escape(Whole.ToString()!)}</p>");
        WriteSource();
        _page.Heading("Method");
        _page.Paragraph(_partition.Recipe.Explanation);
        if (_tree is Hierarchy)
            _page.Paragraph(
                $"The suggested number of clusters is {_tree.SuggestedClusterCount:N0}: {_tree.SuggestionReason}."
            );
        if (_partition.Seed is int seed)
            _page.Paragraph($"The seed was {seed}, and the best start took {_partition.Iterations:N0} passes.");
        WriteClusters();
        WriteDetails();
        WriteIndices();
        if (plan is not null)
            WriteStability(plan, stability!.Value.Count);
        return _page.ToString();
    }

    private static string? Number(double? value) =>
        value?.ToString(
            Math.Abs(value.Value) is 0 or (>= 0.0005 and < 1e7) ? "0.000" : "0.0e0",
            CultureInfo.InvariantCulture
        );

    private void WriteSource()
    {
        (ClusterSubject subject, TableOrigin origin) = (_partition.Subject, _partition.Subject.Origin);
        _page.Heading("What was read");
        if (subject.Coding?.Variables is not { } variables)
        {
            _page.Paragraph(
                $"{origin.Name}: a matrix of {Wording.Count(subject.Items.Count, "item")}"
                    + (origin.RowCount > 0 ? $", from {Wording.Count(origin.RowCount, "observation")}." : ".")
            );
            return;
        }

        _page.Paragraph(
            $"{origin.Name}: {Wording.Count(origin.RowCount, "row")} and {Wording.Count(variables.Length, "column")}, of which {variables.Count(code => code.IsNumeric):N0} numeric."
                + (origin.IdColumn is null ? "" : $" The rows are labelled by {origin.IdColumn}.")
                + (origin.WeightColumn is null ? "" : $" They are weighted by {origin.WeightColumn}.")
                + (
                    origin.DroppedRowCount == 0
                        ? ""
                        : $" {Wording.Count(origin.DroppedRowCount, "more row was", "more rows were")} left out, for missing values or a weight of 0."
                )
                + (
                    origin.MissingCount == 0
                        ? " No value is missing."
                        : $" {Wording.Count(origin.MissingCount, "value is", "values are")} missing, in {Wording.List(variables.Where(code => code.MissingShare > 0).Select(code => code.Name))}."
                )
                + (origin.SkippedColumns.Count == 0 ? " No column was left out." : "")
        );
        if (origin.SkippedColumns.Count > 0)
            _page.Table(
                ["Left out", "Why"],
                origin
                    .SkippedColumns.GroupBy(column => column.Reason)
                    .Select(same => new[] { Wording.List(same.Select(column => column.Name), 100), same.Key })
            );
    }

    private void WriteClusters()
    {
        _page.Heading("Clusters");
        _page.Raw("<section>");
        if (_cuts.Counts.Length > 1)
        {
            _page.Raw(
                $"""
                <div id="control" hidden><label>Move the cut<input type="range" min="1" max="{_cuts.Counts.Length}" value="{Array.IndexOf(
                    _cuts.Counts,
                    _cuts.Shown
                ) + 1}"
                data-counts="{string.Join(' ', _cuts.Counts)}" data-palette="{string.Join(
                    ' ',
                    Svg.Palette
                )} {Svg.Grey}"></label>clusters: <output></output></div>
                """
            );
        }

        if (_tree is not null)
            _page.Figure(
                _tree is DivisiveTree divisive
                    ? DecisionTreePicture.Draw(divisive, _cuts)
                    : DendrogramPicture.Draw((Hierarchy)_tree, _cuts, MostLeaves)
            );
        foreach (int count in _cuts.Counts)
        {
            _page.Raw($"<div data-count=\"{count}\"{(count == _cuts.Shown ? "" : " style=\"display:none\"")}>");
            WriteCut(count == _cuts.Shown ? _partition : _tree!.Split(count, _work));
            _page.Raw("</div>");
        }

        _page.Raw("</section>");
    }

    private void WriteCut(Partition cut)
    {
        _page.Paragraph(
            $"{cut}." + (cut.ClusterCount > MostClustersListed ? $" The first {MostClustersListed} are listed." : "")
        );
        string Members(Cluster cluster) =>
            string.Join(
                ", ",
                cut.Subject.Items.Select(
                    cut.Grouping.Members(cluster.Index)[..Math.Min(cluster.Size, MostMembersListed)]
                )
            ) + (cluster.Size > MostMembersListed ? $" and {cluster.Size - MostMembersListed:N0} more" : "");
        _page.Table(
            [
                ">Cluster",
                ">Size",
                .. cut.Kind == ClusterKind.Variable
                    ? [">Homogeneity", "Representative", "Members"]
                    : new[] { ">Inertia", _tree is DivisiveTree ? "Rule" : "Members" },
            ],
            cut.Clusters.Take(MostClustersListed)
                .Select<Cluster, string?[]>(cluster =>
                    [
                        $"{cluster.Index + 1}",
                        $"{cluster.Size:N0}",
                        .. cluster is VariableCluster variables
                            ? [Number(variables.Homogeneity), variables.Representative, Members(cluster)]
                            : new[]
                            {
                                Number(((ObservationCluster)cluster).Inertia),
                                ((ObservationCluster)cluster).Rule ?? Members(cluster),
                            },
                    ]
                ),
            row => Svg.ColourOf(row)
        );
    }

    private void WriteDetails()
    {
        _page.Heading($"Inside the {Wording.Count(_cuts.Shown, "cluster")}");
        if (_partition.Summary is VariableSummary)
            _page.Figure(LoadingsPicture.Draw(_partition, MostLeaves));
        if (
            _partition is
            { Kind: ClusterKind.Observation, Subject.Data: { } data, ClusterCount: > 1 and <= MostClustersListed }
        )
        {
            _page.Paragraph("What sets each cluster apart most: its mean or share, against the whole table's.");
            _page.Table(
                [">Cluster", "Variable", ">In the cluster", ">Overall", ">Test value"],
                Profiler
                    .Profile(data, _partition.Grouping, _work)
                    .GroupBy(row => row.Cluster)
                    .SelectMany(rows => rows.Take(3))
                    .Select(row =>
                        new[]
                        {
                            $"{row.Cluster}",
                            row.Category is null ? row.Variable : $"{row.Variable} = {row.Category}",
                            Number(row.Value),
                            Number(row.Overall),
                            $"{row.TestValue:0.0}",
                        }
                    )
            );
        }

        if (!HeatMapPicture.CanDraw(_partition, _work))
            _page.Paragraph("The result was saved without its rows, so their distances cannot be shown.");
        else
            _page.Figure(HeatMapPicture.Draw(_partition, _work, MostBands));
    }

    private void WriteIndices()
    {
        _page.Heading("Indices");
        IndexSeries[] indices = IndexChoice.Series(Whole, _tree is null ? null : _cuts.Counts, _work);
        if (_cuts.Counts.Length > 1)
        {
            _page.Figure(CountCharts.Heights(_tree!, _cuts.Shown));
            if (indices.Any(index => index.Points.Any(point => point.Value is not null)))
                _page.Figure(
                    CountCharts.Indices(
                        indices.Select(index =>
                            index with
                            {
                                Points = [.. index.Points.Where((point, i) => point.Count == i + 1)],
                            }
                        ),
                        _cuts.Shown
                    )
                );
        }

        _page.Table(
            [">Clusters", .. indices.Select(index => ">" + index.Name)],
            _cuts.Counts.Select(
                (count, i) => (string?[])[$"{count}", .. indices.Select(index => Number(index.Points[i].Value))]
            )
        );
    }

    private void WriteStability(StabilityPlan plan, int replicates)
    {
        PartitionStability[] rows =
        [
            .. plan.Summarize(plan.Run(0, replicates, _work), _work).Cast<PartitionStability>(),
        ];
        _page.Heading("Stability");
        _page.Paragraph(
            $"The method was fitted again to {Wording.Count(replicates, "sample")} of the rows (seed {plan.Seed}), and each cut compared with the original by the adjusted Rand index: 1 is the same partition, 0 is chance."
        );
        _page.Figure(
            CountCharts.Stability([.. rows.Select(row => StabilityBox.Of(row.ClusterCount, row))], perCluster: false)
        );
        _page.Table(
            [">Clusters", ">Mean", ">Lower quartile", ">Median", ">Upper quartile"],
            rows.Select(row =>
                new[]
                {
                    $"{row.ClusterCount}",
                    Number(row.MeanAdjustedRand),
                    Number(row.LowerQuartile),
                    Number(row.Median),
                    Number(row.UpperQuartile),
                }
            )
        );
    }
}
