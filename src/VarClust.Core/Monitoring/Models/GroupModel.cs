using VarClust.Groupings;

namespace VarClust.Monitoring.Models;

/// <summary>
/// For groups of columns. A cell may depart from what its group's other members
/// predict, or be extreme on its own.
/// </summary>
/// <param name="Scales">Each variable's scale.</param>
/// <param name="Motions">Each variable's motion.</param>
/// <param name="Groups">The groups of two variables or more.</param>
internal sealed record GroupModel(ColumnScale[] Scales, Motion[] Motions, ColumnGroup[] Groups) : RowModel
{
    // Keeps near copies of one column from making a trifling difference between them odd.
    private const double Ridge = 0.02;

    /// <summary>Places are clipped here wherever they are summed, so that a wild row is one among many.</summary>
    public const double Clip = 4;

    /// <summary>For each variable, the tail of its departures from its group's prediction.</summary>
    public Tail[] ResidualTails { get; init; } = [];

    /// <summary>For each variable, the tail of its departures from its usual values.</summary>
    public Tail[] OwnTails { get; init; } = [];

    public static GroupModel Fit(PlacedRows rows, ColumnScale[] scales, Motion[] motions, Grouping grouping, Work work)
    {
        int[] listed = Rows.Where(grouping.Count, group => grouping.Members(group).Length > 1);
        var groups = new ColumnGroup[listed.Length];
        work.For(groups.Length, at =>
        {
            int[] members = grouping.Members(listed[at]).ToArray();
            double[][] clipped = Array.ConvertAll(members, member =>
                Array.ConvertAll(rows.Innovations[member], place => Math.Clamp(place, -Clip, Clip))
            );
            groups[at] = new(members, FactorModel.Fit(clipped, Ridge, work.Nested()));
        });
        return new(scales, motions, groups);
    }

    public override Judgement Judge(PlacedRows rows, Work work)
    {
        Departures departures = Measure(rows, work);
        return new(departures.Distances(ResidualTails, OwnTails, work), row => Blame(rows, departures, row))
        {
            Residuals = departures.Residuals,
        };
    }

    public Departures Measure(PlacedRows rows, Work work)
    {
        var departures = new Departures(Scales.Length, rows.RowCount, Groups.SelectMany(group => group.Members));
        int ranges = (rows.RowCount + RangeRows - 1) / RangeRows;
        work.For(Groups.Length * ranges, task =>
        {
            int start = task % ranges * RangeRows;
            Predict(Groups[task / ranges], rows, start, Math.Min(rows.RowCount, start + RangeRows), departures);
        });
        work.For(Scales.Length, variable => MeasureOwn(rows, variable, departures.Own[variable]));
        return departures;
    }

    [MethodImpl(Compile.Hot)]
    private static void Predict(ColumnGroup group, PlacedRows rows, int start, int end, Departures departures)
    {
        int[] members = group.Members;
        double[] point = new double[members.Length];
        double[] residuals = new double[members.Length];
        double[] deviations = new double[members.Length];
        double[] scratch = new double[members.Length];
        for (int row = start; row < end; row++)
        {
            for (int at = 0; at < members.Length; at++)
                point[at] = rows.Innovations[members[at]][row];
            group.Model.Judge(point, residuals, deviations, scratch);
            for (int at = 0; at < members.Length; at++)
            {
                departures.Residuals[members[at]]![row] = residuals[at];
                departures.FromGroup[members[at]]![row] = Math.Abs(residuals[at]) / deviations[at];
            }
        }
    }

    // A category that training had is never extreme on its own.
    [MethodImpl(Compile.Hot)]
    private void MeasureOwn(PlacedRows rows, int variable, double[] sizes)
    {
        if (Scales[variable].Knots.Length == 0)
            return;

        (double[] places, double[] innovations) = (rows.Places[variable], rows.Innovations[variable]);
        for (int row = 0; row < sizes.Length; row++)
            sizes[row] = Math.Max(Math.Abs(places[row]), Math.Abs(innovations[row]));
    }

    private Culprit Blame(PlacedRows rows, Departures departures, int row)
    {
        // A gap is below any departure.
        static double Known(double size) => size >= 0 ? size : -1;
        double FromGroup(int variable) =>
            departures.FromGroup[variable] is { } sizes ? Known(ResidualTails[variable].Apply(sizes[row])) : -1;
        double Own(int variable) => Known(OwnTails[variable].Apply(departures.Own[variable][row]));

        int oddest = Enumerable.Range(0, Scales.Length).MaxBy(variable => Math.Max(FromGroup(variable), Own(variable)));
        if (FromGroup(oddest) <= Math.Min(Departures.Notable, Own(oddest)))
            return AgainstItself(rows, oddest, row);

        // One wrong cell pulls at all of its group's residuals, and the largest standardised one is likeliest its own.
        // Several wrong cells pull harder at a sound one, so those that are extreme anyway come first.
        int[] members = Array.Find(Groups, group => group.Members.Contains(oddest))!.Members;
        int culprit = members.MaxBy(member =>
            (Own(member) > Departures.Notable, Known(departures.FromGroup[member]![row]))
        );
        return FromGroup(culprit) < Departures.Notable && Own(culprit) > Departures.Notable
            ? AgainstItself(rows, culprit, row)
            : Expecting(rows, culprit, row, departures.Residuals[culprit]![row]);
    }

    // A level that is itself extreme is compared with the usual one, and a jump with the row before.
    private Culprit AgainstItself(PlacedRows rows, int variable, int row)
    {
        double innovation = rows.Innovations[variable][row];
        bool isJump = Math.Abs(innovation) > Math.Abs(rows.Places[variable][row]);
        return isJump ? Expecting(rows, variable, row, innovation) : new(variable, Scales[variable].ValueAt(0));
    }

    private Culprit Expecting(PlacedRows rows, int variable, int row, double excess)
    {
        double place = rows.Places[variable][row];
        double persistence = rows.Innovations[variable][row] == place ? 0 : Motions[variable].Persistence;
        return new(variable, Scales[variable].ValueAt(place - (excess * Math.Sqrt(1 - (persistence * persistence)))));
    }
}

internal sealed record ColumnGroup(int[] Members, FactorModel Model);
