using VarClust.Groupings;
using VarClust.Results;
using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>The scores, loadings and representatives of a partition of variables.</summary>
internal sealed class VariableSummary : PartitionSummary
{
    // Loadings this close are equal but for rounding, as those of a pair are.
    private const double Tie = 1e-10;

    // A squared loading this close to 1 is 1.
    private const double LoadingRounding = 1e-13;

    // A smaller weight may be rounding, so its sign says nothing.
    private const double LeastSignedWeight = 1e-6;
    private const int ColumnsWorthThreads = 200;

    private readonly Grouping _grouping;
    private readonly Coding _layout;
    private readonly bool _isPairwise;
    private readonly GroupScales? _withinGroups;
    private readonly Loadings _loadings;
    private readonly double[] _signs;
    private readonly bool[] _isReversed;
    private readonly IReadOnlyDictionary<string, double>? _targetShares;
    private readonly Lazy<IReadOnlyList<VariableSubgroup>> _subgroups;
    private readonly Lazy<ItemStatistics[]>?[] _itemStatistics;

    public VariableSummary(
        VariableSubject subject,
        Grouping grouping,
        Work work,
        ScoreSign sign = ScoreSign.Strongest,
        Grouping? fine = null
    )
    {
        Subgrouping = fine is null ? null : new Subgrouping(grouping, fine);
        _subgroups = new(() => DescribeSubgroups(subject, sign));
        VariableSpace space = subject.GetSpace(work);
        _grouping = grouping;
        _layout = space.Layout;
        _isPairwise = subject.Origin.MissingAction == MissingAction.Pairwise;
        _withinGroups = subject.Origin.WithinGroups;
        _signs = new double[grouping.Count];
        _isReversed = new bool[space.VariableCount];
        _targetShares = subject.Origin.TargetShares;
        _itemStatistics = new Lazy<ItemStatistics[]>?[grouping.Count];
        Coefficients = new double[space.Layout.Width];

        bool isSigned = sign == ScoreSign.Members;
        var blocks = new Block[grouping.Count];
        double[] secondEigenvalues = new double[grouping.Count];
        work.Begin("Scoring the clusters", grouping.Count);
        work.For(
            grouping.Count,
            cluster =>
            {
                blocks[cluster] = space.Create(grouping.Members(cluster), VariableSpace.VectorTolerance);
                secondEigenvalues[cluster] = space.QuantifiedSecondValue(blocks[cluster]);
                if (isSigned)
                    blocks[cluster] = MemberSum.BlockOf(space, grouping.Members(cluster));
                work.Advance();
            },
            space.Layout.Width > ColumnsWorthThreads
        );
        _loadings = new Loadings(space, blocks, grouping.ClusterOf, work, isSigned, defers: true);
        int[] representatives = Representatives(work);

        var clusters = new Cluster[grouping.Count];
        double total = 0;
        for (int cluster = 0; cluster < clusters.Length; cluster++)
        {
            int[] members = grouping.Members(cluster).ToArray();
            (double homogeneity, double? alpha) = isSigned
                ? WeighEqually(space, cluster, members)
                : WeighByComponent(space, cluster, members, blocks[cluster], sign);
            int[] reversed = Array.FindAll(members, variable => _isReversed[variable]);
            total += homogeneity;
            if (alpha is not null)
                _itemStatistics[cluster] = new(() => ItemStatistics.Of(space, members, _isReversed));
            clusters[cluster] = new VariableCluster(subject.Items, grouping, cluster)
            {
                Homogeneity = homogeneity,
                SecondEigenvalue = secondEigenvalues[cluster],
                Representative = subject.Items[representatives[cluster]],
                LoadingOf = LoadingOf,
                Alpha = alpha,
                ReversedMembers = Array.ConvertAll(reversed, variable => subject.Items[variable]).AsReadOnly(),
            };
        }

        Clusters = clusters.AsReadOnly();
        Homogeneity = total;
        CohesionGain = subject.CohesionGain(total, work, isSigned);
    }

    public override IReadOnlyList<Cluster> Clusters { get; }

    public override double? Homogeneity { get; }

    public override double? CohesionGain { get; }

    /// <summary>Null unless the clusters are broad groups.</summary>
    public Subgrouping? Subgrouping { get; }

    public override IReadOnlyList<VariableSubgroup> Subgroups => _subgroups.Value;

    /// <summary>Each coded column's weight in its own cluster's score.</summary>
    public double[] Coefficients { get; }

    /// <summary>The coding that the coefficients apply to.</summary>
    public Coding ScoreCoding => Formula.Coding;

    public ScoreFormula Formula => new(_layout, _isPairwise, _withinGroups, _grouping, Coefficients);

    public override IEnumerable<VariableMember> MemberRows(int cluster) =>
        Array.ConvertAll(_grouping.Members(cluster).ToArray(), Member);

    /// <summary>On its own cluster. Unlike <see cref="Member"/>, it needs no look at the others.</summary>
    public double LoadingOf(int variable) => SnapToOne(Math.Abs(_loadings.Own[variable]));

    public bool IsReversed(int variable) => _isReversed[variable];

    public VariableMember Member(int variable)
    {
        VariableCode code = _layout.Variables[variable];
        int cluster = _grouping.ClusterOf[variable];
        _loadings.FindNext(variable);
        int next = _loadings.NextCluster[variable];
        return new VariableMember(code.Name, cluster + 1)
        {
            Statistics = () =>
                _itemStatistics[cluster]?.Value[_grouping.Members(cluster).IndexOf(variable)] is { } item
                    ? (item.ItemRest, item.AlphaIfDropped)
                    : null,
            Subgroup = Subgrouping?.NumberOf[variable],
            Type = code.Type,
            Peers = Clusters[cluster].Peers,
            SquaredLoading = LoadingOf(variable),
            Correlation = code.IsNumeric
                ? Math.Clamp(_signs[cluster] * _loadings.OwnCovariance[variable], -1, 1)
                : null,
            NextCluster = next < 0 ? null : next + 1,
            NextSquaredLoading = next < 0 ? null : Likeness(_loadings.Next[variable]),
            RSquaredRatio = RSquaredRatio(variable),
            Reversed = code.Type == ColumnType.Categorical ? null : _isReversed[variable],
            TargetRSquared = TargetRSquared(variable),
        };
    }

    /// <summary>A column of scores for each cluster. The table's columns must be the training table's.</summary>
    public override double[][] Scores(Dataset data, Work work) => Formula.Scores(data, work);

    private static double SnapToOne(double loading) => loading > 1 - LoadingRounding ? 1 : loading;

    // A signed loading is negative on a score that the variable opposes, and opposite is not alike.
    private static double Likeness(double loading) => SnapToOne(Math.Max(0, loading));

    private static int Best(ReadOnlySpan<int> members, Func<int, double> merit)
    {
        int best = members[0];
        foreach (int member in members)
        {
            if (merit(member) > merit(best) + Tie)
                best = member;
        }

        return best;
    }

    private VariableSubgroup[] DescribeSubgroups(VariableSubject subject, ScoreSign sign)
    {
        if (Subgrouping is not { Parts: { } parts })
            return [];

        int[] clusterOfPart = parts.ClustersIn(_grouping);
        int[] listed =
        [
            .. Rows.Where(parts.Count, part => parts.Members(part).Length > 1)
                .GroupBy(part => clusterOfPart[part])
                .Where(ofCluster => ofCluster.Count() > 1)
                .SelectMany(ofCluster => ofCluster),
        ];
        if (listed.Length == 0)
            return [];

        IReadOnlyList<Cluster> figures = new VariableSummary(subject, parts, new Work(), sign).Clusters;
        return Array.ConvertAll(listed, part => new VariableSubgroup(
            clusterOfPart[part] + 1,
            Subgrouping.NumberOf[parts.Members(part)[0]],
            (VariableCluster)figures[part]
        ));
    }

    private double? RSquaredRatio(int variable) =>
        SnapToOne(_loadings.Next[variable]) == 1
            ? null
            : (1 - Likeness(_loadings.Own[variable])) / (1 - Likeness(_loadings.Next[variable]));

    private double? TargetRSquared(int variable) => _targetShares?.GetValueOrDefault(_layout.Variables[variable].Name);

    // A member's ratio is at least 1 − its own loading, so few need their best other cluster to be found.
    private int[] Representatives(Work work)
    {
        double Ratio(int variable) => RSquaredRatio(variable) ?? double.MaxValue;
        double LeastRatio(int variable) => 1 - Likeness(_loadings.Own[variable]);

        int[][] candidates = [.. Enumerable.Range(0, _grouping.Count).Select(MostTelling)];
        int[] contested = Rows.Where(candidates.Length, cluster => candidates[cluster].Length > 1);
        int[] strongest = Array.ConvertAll(contested, cluster => candidates[cluster].MinBy(LeastRatio));
        _loadings.FindNext(strongest, work);
        foreach ((int cluster, int member) in contested.Zip(strongest))
            candidates[cluster] = Array.FindAll(candidates[cluster], other =>
                other == member || LeastRatio(other) <= Ratio(member) + Tie
            );

        _loadings.FindNext(contested.SelectMany(cluster => candidates[cluster]), work);
        return Array.ConvertAll(candidates, members =>
            members is [int only] ? only : Best(members, member => -Ratio(member))
        );
    }

    private int[] MostTelling(int cluster)
    {
        int[] members = _grouping.Members(cluster).ToArray();
        double most = members.Max(variable => TargetRSquared(variable) ?? 0);
        return Array.FindAll(members, variable => (TargetRSquared(variable) ?? 0) >= most - Tie);
    }

    private (double Homogeneity, double? Alpha) WeighEqually(VariableSpace space, int cluster, int[] members)
    {
        _signs[cluster] = 1;
        foreach (int variable in members)
            Coefficients[variable] = 1.0 / members.Length;
        var sum = new MemberSum(space, members);
        return (sum.Homogeneity, sum.Alpha);
    }

    private (double Homogeneity, double? Alpha) WeighByComponent(
        VariableSpace space,
        int cluster,
        int[] members,
        Block block,
        ScoreSign sign
    )
    {
        double[] weights = space.Coefficients(block, block.Leading);
        var key = new ScaleKey(space, members, weights);
        for (int i = 0; i < members.Length; i++)
            _isReversed[members[i]] = key.IsReversed[i];

        Orient(cluster, block, weights, sign == ScoreSign.Majority ? key.Majority : 0);
        return (block.TopEigenvalue, key.Alpha);
    }

    private void Orient(int cluster, Block block, double[] weights, int majority)
    {
        double guide = majority != 0 ? majority : WayOfStrongest(cluster, weights);
        _signs[cluster] = guide < 0 ? -1 : 1;
        for (int i = 0; i < weights.Length; i++)
            Coefficients[block.Columns[i]] = _signs[cluster] * weights[i];
    }

    // The strongest numeric member correlates positively; without one, the first category that matters scores
    // positively.
    private double WayOfStrongest(int cluster, double[] weights)
    {
        int strongest = Best(_grouping.Members(cluster), variable =>
            _layout.Variables[variable].IsNumeric ? _loadings.Own[variable] : -1
        );
        bool numericLeads = _layout.Variables[strongest].IsNumeric && _loadings.Own[strongest] > Tie;
        return numericLeads
            ? _loadings.OwnCovariance[strongest]
            : Array.Find(weights, weight => Math.Abs(weight) > LeastSignedWeight);
    }
}
