using VarClust.Monitoring;
using VarClust.Monitoring.Models;
using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A baseline, to and from its saved form.</summary>
internal static class BaselineFormat
{
    private const string Member = nameof(SavedResult.Baseline);

    // A fitted model's noise is at least its ridge, which is far above this.
    private const double LeastNoise = 1e-6;

    public static SavedBaseline Save(Baseline baseline)
    {
        var groups = baseline.Model as GroupModel;
        SavedBaselineColumn[] columns =
        [
            .. baseline.Columns.Select(
                (column, variable) =>
                    Save(column) with
                    {
                        ResidualTail = Save(groups?.ResidualTails[variable]),
                        OwnTail = Save(groups?.OwnTails[variable]),
                    }
            ),
        ];
        return new(baseline.RowCount, baseline.SampleSize, baseline.Limit, baseline.OutlierShare, columns)
        {
            Step = baseline.Step,
            ClusterShares = baseline.ClusterShares,
            Groups = groups?.Groups.Select(group => new SavedColumnGroup(group.Members, Save(group.Model))).ToArray(),
            Clouds = (baseline.Model as CloudModel)
                ?.Clouds.Select(cloud => new SavedCloud(Save(cloud.Numbers), cloud.Costs, cloud.Offset))
                .ToArray(),
        };
    }

    public static Baseline Load(SavedBaseline saved, ClusterSubject subject)
    {
        VariableCode[] variables = subject.Coding?.Variables ?? throw Damaged(Member);
        Check(saved.Columns.Length == variables.Length && saved.Step is null or > 0, Member);
        Check(saved.SampleSize > 0 && saved.SampleSize <= saved.RowCount && saved.Limit >= 1, Member);
        Check(AreShares([saved.OutlierShare, .. saved.ClusterShares ?? []]), Member);

        ColumnBaseline[] columns = [.. saved.Columns.Zip(variables, Load)];
        RowModel model = subject.Kind == ClusterKind.Variable ? LoadGroups(saved, columns) : LoadClouds(saved, columns);
        return new(saved.RowCount, saved.SampleSize, columns, model, saved.Limit, saved.OutlierShare)
        {
            Step = saved.Step,
            ClusterShares = saved.ClusterShares,
        };
    }

    private static double[]? Save(Tail? tail) => tail is { } own && own != Tail.Plain ? [own.Spread, own.Power] : null;

    private static Tail Load(double[]? saved) =>
        saved switch
        {
            null => Tail.Plain,
            [>= LeastNoise and double spread, > 0 and <= 1 and double power] => new(spread, power),
            _ => throw Damaged(Member),
        };

    private static SavedFactorModel Save(FactorModel model) => new(model.Mean, model.Factors, model.Noise);

    private static SavedBaselineColumn Save(ColumnBaseline column) =>
        new(column.Scale.Knots, column.Scale.Shares)
        {
            Places = column.Scale.Places.SequenceEqual(ColumnScale.NormalPlaces(column.Scale.Shares))
                ? null
                : column.Scale.Places,
            LogShift = column.Scale.LogShift,
            Minimum = column.Range?.Minimum,
            Maximum = column.Range?.Maximum,
            GapShare = column.GapShare > 0 ? column.GapShare : null,
            SingleShare = column.SingleShare > 0 ? column.SingleShare : null,
            Drifts = column.Motion.Drifts ? true : null,
            InLogs = column.Motion.InLogs ? true : null,
            Persistence = column.Motion.Persistence > 0 ? column.Motion.Persistence : null,
            Correlation = column.Correlation,
        };

    private static ColumnBaseline Load(SavedBaselineColumn saved, VariableCode code)
    {
        double[] places = saved.Places ?? ColumnScale.NormalPlaces(saved.Shares);
        int count = code.IsNumeric ? saved.Knots.Length : code.Categories.Count;
        Check(count > 0 && saved.Shares.Length == count && places.Length == count && AreSound(places), Member);
        Check(code.IsNumeric || saved is { Knots: [], Drifts: null, LogShift: null }, Member);
        Check(saved.Knots.Zip(saved.Knots.Skip(1)).All(pair => pair.First < pair.Second), Member);
        Check(AreShares([saved.GapShare ?? 0, saved.SingleShare ?? 0, .. saved.Shares]), Member);
        Check(saved is { Persistence: null or (>= 0 and < 1), Correlation: null or (>= -1 and <= 1) }, Member);
        Check(!(saved.Minimum > saved.Maximum), Member);

        var motion = new Motion(saved.Drifts ?? false, saved.InLogs ?? false, saved.Persistence ?? 0);
        var scale = new ColumnScale(saved.Knots, saved.Shares, places, saved.LogShift);
        return new(motion, scale, saved.GapShare ?? 0, saved.SingleShare ?? 0)
        {
            Range = saved is { Minimum: double least, Maximum: double greatest } ? (least, greatest) : null,
            Correlation = saved.Correlation,
        };
    }

    private static GroupModel LoadGroups(SavedBaseline saved, ColumnBaseline[] columns)
    {
        SavedColumnGroup[] groups = saved.Groups ?? throw Damaged(Member);
        int[] members = [.. groups.SelectMany(group => group.Members)];
        Check(members.All(member => member >= 0 && member < columns.Length), Member);
        Check(members.Distinct().Count() == members.Length, Member);
        return new(
            Array.ConvertAll(columns, column => column.Scale),
            Array.ConvertAll(columns, column => column.Motion),
            Array.ConvertAll(groups, group => new ColumnGroup(group.Members, Load(group.Model, group.Members.Length)))
        )
        {
            ResidualTails = Array.ConvertAll(saved.Columns, column => Load(column.ResidualTail)),
            OwnTails = Array.ConvertAll(saved.Columns, column => Load(column.OwnTail)),
        };
    }

    private static CloudModel LoadClouds(SavedBaseline saved, ColumnBaseline[] columns)
    {
        ColumnScale[] scales = Array.ConvertAll(columns, column => column.Scale);
        int[] categoryCounts = [.. scales.Where(scale => scale.Knots.Length == 0).Select(scale => scale.Shares.Length)];
        RowCloud LoadCloud(SavedCloud cloud)
        {
            Check(cloud.Costs.Select(costs => costs.Length).SequenceEqual(categoryCounts), Member);
            Check(cloud.Costs.All(costs => AreSound(costs) && costs.Min() >= 0) && cloud.Offset >= 0, Member);
            return new(Load(cloud.Numbers, scales.Length - categoryCounts.Length), cloud.Costs)
            {
                Offset = cloud.Offset,
            };
        }

        return new(
            scales,
            saved.Clouds is [_, ..] clouds ? Array.ConvertAll(clouds, LoadCloud) : throw Damaged(Member)
        );
    }

    private static FactorModel Load(SavedFactorModel saved, int width)
    {
        Check(saved.Factors.Length <= FactorModel.MostFactors && saved.Noise >= LeastNoise, Member);
        Check(saved.Factors.Append(saved.Mean).All(values => values.Length == width && AreSound(values)), Member);
        return new(saved.Mean, saved.Factors, saved.Noise);
    }

    private static bool AreShares(double[] shares) => shares.All(share => share is >= 0 and <= 1);

    private static bool AreSound(double[] places) => places.All(place => Math.Abs(place) <= ColumnScale.Farthest);
}
