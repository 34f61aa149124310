using VarClust.Observations.Profiles;

namespace VarClust.IO.Pictures;

/// <summary>
/// What sets each cluster of rows apart: a line for each telling trait, and a panel for each cluster.
/// </summary>
internal static class ProfilesPicture
{
    private const int MostClusters = 10;
    private const int MostTraits = 28;
    private const int LongestHeading = 20;
    private const double TellingTestValue = 2;

    // In standard deviations. Among many rows, a trifle has a large test value too.
    private const double LeastDifference = 0.3;

    // In standard deviations. A cluster of a few wild rows would otherwise leave the other bars no length.
    private const double LongestBar = 3;

    private const double RowHeight = 22;
    private const double BarHeight = 13;
    private const double PanelsWidth = 760;
    private const double NarrowestBars = 64;
    private const double WidestBars = 150;
    private const double PanelGap = 24;
    private const double HeadingLevel = Svg.Top + 10;
    private const double RowsTop = HeadingLevel + (2 * TextSize.LineHeight);
    private const string StripeGrey = "#efefef";
    private const string PaleGrey = "#f9f9f9";

    private static readonly string[] Affirmatives = ["yes", "y", "true", "t", "1"];

    /// <summary>A number or a category, with its profile in each cluster that is shown.</summary>
    private sealed record Trait(ClusterProfile[] Profiles, double Deviation)
    {
        public string Name => First.Category is null ? First.Variable : $"{First.Variable} = {First.Category}";

        public string Overall => Format(First.Overall);

        public int MostMarkedPanel => Vectors.Sequence(Profiles.Length).MaxBy(Strength);

        public bool IsTelling =>
            Vectors
                .Sequence(Profiles.Length)
                .Any(panel => Strength(panel) >= TellingTestValue && Math.Abs(Difference(panel)) >= LeastDifference);

        private ClusterProfile First => Profiles[0];

        public double Strength(int panel) => Math.Abs(Profiles[panel].TestValue ?? 0);

        public double Difference(int panel) =>
            Profiles[panel].Value is double value && Deviation > 0
                ? (value / Deviation) - (First.Overall / Deviation)
                : 0;

        public string Format(double? value) =>
            value switch
            {
                null => "–",
                double share when First.Category is not null => FormattableString.Invariant($"{100 * share:0} %"),
                double mean => Wording.Rounded(mean),
            };
    }

    public static string Draw(Partition partition, Work work, int mostTraits = MostTraits)
    {
        Dataset data = partition.Subject.RequireData("-Kind Profiles");
        Cluster[] clusters = LargestClusters.Of(partition.Clusters, MostClusters);
        Trait[] all = TraitsOf(data, partition, clusters, work);
        Trait[] telling = Array.FindAll(all, trait => trait.IsTelling);
        Trait[] traits = MostTelling(telling.Length > 0 ? telling : all, clusters.Length, mostTraits);

        string title = $"What sets {Wording.Count(partition.ClusterCount, "cluster")} apart{data.Origin.UnitsNote}";
        string subtitle = "Each cluster's mean or share.";
        if (traits.Length < all.Length)
            subtitle += $" Shown: the {traits.Length} most telling of {Wording.Count(all.Length, "trait")}.";
        if (clusters.Length < partition.ClusterCount)
            subtitle += $" Only the {clusters.Length} largest clusters have room.";
        return Draw(new Svg(title, subtitle), traits, clusters);
    }

    private static Trait[] TraitsOf(Dataset data, Partition partition, Cluster[] clusters, Work work)
    {
        HashSet<int> shown = [.. clusters.Select(cluster => cluster.Index + 1)];
        ILookup<string, ClusterProfile> byVariable = Profiler
            .Profile(data, partition.Grouping, work)
            .Where(profile => shown.Contains(profile.Cluster))
            .ToLookup(profile => profile.Variable);

        var traits = new List<Trait>();
        foreach (Column column in data.ColumnsAndTarget)
        {
            string? mirror = MirrorCategory(column);
            foreach (var trait in byVariable[column.Name].GroupBy(profile => profile.Category))
            {
                if (mirror is not null && trait.Key == mirror)
                    continue;

                ClusterProfile[] profiles = [.. trait.OrderBy(profile => profile.Cluster)];
                traits.Add(new(profiles, DeviationOf(column, profiles[0].Overall, data)));
            }
        }

        return [.. traits];
    }

    /// <summary>The side of a yes-or-no that says nothing more than the other.</summary>
    private static string? MirrorCategory(Column column) =>
        column.Categories is [string first, string second]
            ? (Affirmatives.Contains(first, StringComparer.OrdinalIgnoreCase) ? second : first)
            : null;

    private static double DeviationOf(Column column, double overall, Dataset data)
    {
        if (!column.IsNumeric)
            return Math.Sqrt(overall * (1 - overall));

        VariableCode code = VariableCode.Learn(column, data.Weights);
        return code.Deviation / Math.Sqrt(1 - code.MissingShare);
    }

    /// <summary>The clusters take turns to name their next trait, so that a small one is described too.</summary>
    private static Trait[] MostTelling(Trait[] all, int panelCount, int most)
    {
        Trait[][] rankings = Array.ConvertAll(Vectors.Sequence(panelCount), panel =>
            all.OrderByDescending(trait => trait.Strength(panel)).Take(most).ToArray()
        );
        return
        [
            .. Enumerable
                .Range(0, rankings[0].Length)
                .SelectMany(rank => rankings.Select(ranking => ranking[rank]))
                .Distinct()
                .Take(most)
                .OrderBy(trait => trait.MostMarkedPanel)
                .ThenByDescending(trait => trait.Difference(trait.MostMarkedPanel)),
        ];
    }

    private static string Draw(Svg svg, Trait[] traits, Cluster[] clusters)
    {
        const string AllRows = "All rows";
        double namesRight = Svg.Margin + Svg.Gap + traits.Max(trait => TextSize.LabelWidth(trait.Name));
        double overallWidth = Math.Max(TextSize.BoldWidth(AllRows), traits.Max(trait => TextSize.Width(trait.Overall)));
        double overallRight = namesRight + PanelGap + overallWidth;

        double valueWidth = traits.Max(trait => trait.Profiles.Max(cell => TextSize.Width(trait.Format(cell.Value))));
        double headings = clusters.Max(cluster =>
            Math.Max(TextSize.BoldWidth(Heading(cluster)), TextSize.Width(Size(cluster)))
        );
        double barsWidth = Math.Clamp((PanelsWidth / clusters.Length) - valueWidth, NarrowestBars, WidestBars);
        barsWidth = Math.Max(barsWidth, headings - valueWidth);
        double panelWidth = PanelGap + valueWidth + Svg.Gap + barsWidth;
        double right = overallRight + (clusters.Length * panelWidth) + Svg.Gap;

        svg.Text(overallRight, HeadingLevel, AllRows, "end", " font-weight=\"bold\"");
        foreach ((int row, Trait trait) in traits.Index())
        {
            Stripe(svg, row, Svg.Margin, overallRight + Svg.Gap);
            svg.Text(Svg.Margin + Svg.Gap, LevelOf(row), trait.Name);
            svg.Text(overallRight, LevelOf(row), trait.Overall, "end");
        }

        double longest = traits.Max(trait => Vectors.Sequence(clusters.Length).Max(i => Math.Abs(trait.Difference(i))));
        double reach = Math.Clamp(Math.Ceiling(longest), 1, LongestBar);
        foreach ((int panel, Cluster cluster) in clusters.Index())
        {
            double barsLeft = overallRight + ((panel + 1) * panelWidth) - barsWidth;
            double middle = barsLeft + ((barsWidth - valueWidth - Svg.Gap) / 2);
            string style = $" font-weight=\"bold\" fill=\"{Svg.ColourOf(cluster.Index)}\"";
            svg.Text(middle, HeadingLevel, Heading(cluster), "middle", style);
            svg.Text(middle, HeadingLevel + TextSize.LineHeight, Size(cluster), "middle");
            for (int row = 0; row < traits.Length; row++)
                Stripe(svg, row, barsLeft - valueWidth - (2 * Svg.Gap), barsLeft + barsWidth + Svg.Gap);
            DrawPanel(svg, traits, panel, Svg.ColourOf(cluster.Index), (barsLeft, barsWidth, reach));
        }

        string[] notes =
        [
            "A bar is the difference from all rows in standard deviations"
                + (longest > LongestBar ? $", cut off at {LongestBar}." : "."),
            "A pale one is as small as chance would give.",
        ];
        double bottom = LevelOf(traits.Length + 1);
        foreach ((int line, string note) in notes.Index())
            svg.Note(Svg.Margin, bottom + (line * TextSize.LineHeight), note);

        double width = Math.Max(right, Svg.Margin + TextSize.Width(notes[0])) + Svg.Margin;
        return svg.Finish(width, bottom + (notes.Length * TextSize.LineHeight) + Svg.Gap);
    }

    private static void DrawPanel(
        Svg svg,
        Trait[] traits,
        int panel,
        string colour,
        (double Left, double Width, double Reach) bars
    )
    {
        double zero = bars.Left + (bars.Width / 2);
        double X(double difference) => zero + (Math.Clamp(difference / bars.Reach, -1, 1) * bars.Width / 2);

        foreach ((int row, Trait trait) in traits.Index())
        {
            double end = X(trait.Difference(panel));
            string pale = trait.Strength(panel) < TellingTestValue ? " stroke-opacity=\"0.3\"" : "";
            svg.Line($"M{zero:0.#} {LevelOf(row):0.#}H{end:0.#}", colour, $" stroke-width=\"{BarHeight}\"{pale}");
            svg.Text(bars.Left - Svg.Gap, LevelOf(row), trait.Format(trait.Profiles[panel].Value), "end");
        }

        double bottom = RowsTop + (traits.Length * RowHeight);
        svg.Line($"M{zero:0.#} {RowsTop}V{bottom}M{bars.Left:0.#} {bottom}h{bars.Width:0.#}", Svg.Grey);
        foreach (double tick in new[] { -bars.Reach, 0, bars.Reach })
            svg.Text(X(tick), LevelOf(traits.Length), Ticks.Label(tick), "middle", Svg.Muted);
    }

    private static void Stripe(Svg svg, int row, double left, double right) =>
        svg.Box(left, RowsTop + (row * RowHeight), right - left, RowHeight, row % 2 == 0 ? StripeGrey : PaleGrey);

    private static string Heading(Cluster cluster) => Wording.Abridge($"{cluster}", LongestHeading, "…");

    private static string Size(Cluster cluster) => Wording.Count(cluster.Size, "row");

    private static double LevelOf(int row) => RowsTop + ((row + 0.5) * RowHeight);
}
