using System.ComponentModel;
using VarClust.Commands.Views;
using VarClust.IO.Text;
using VarClust.Results;

namespace VarClust.Commands;

/// <summary>The text of the views in VarClust.Format.ps1xml, which can call only what is public.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ViewText
{
    private const int NarrowestName = 18;

    // The width of its heading.
    private const int NarrowestRepresentative = 14;

    // A cluster's number or name takes so much room.
    private const int NumberWidth = 7;
    private const int NamedWidth = 14;

    private const double SmallestWhole = 1000;

    private static readonly ShortNames NoNames = new([]);

    /// <summary>The longest line. A terminal's last cell stays empty, since writing there may wrap.</summary>
    public static int Width(EngineIntrinsics engine) => ViewWidth.Of(engine) - 1;

    public static string Number(object? value, string format, int width) =>
        value is null
            ? new string(' ', width)
            : TextNumbers.Fit(
                LanguagePrimitives.ConvertTo<double>(value),
                format is "" ? null : format,
                width,
                CultureInfo.CurrentCulture
            );

    /// <summary>
    /// A name in one of the columns that share what the others leave. It is padded, since PowerShell sizes a column by
    /// its first rows.
    /// </summary>
    public static string Name(EngineIntrinsics engine, object row, string name, int taken, int columns)
    {
        row = (row as VariableSubgroup)?.Figures ?? row;
        ShortNames names = NamesBeside(row);
        int width = NameWidth(engine, row, names, taken, columns);
        return TextCells.PadRight(names.Fit(name, width), width);
    }

    /// <summary>The last column. With several columns, a <see cref="Name"/> stands before it.</summary>
    public static string Members(EngineIntrinsics engine, object row, int taken, int columns)
    {
        row = (row as VariableSubgroup)?.Figures ?? row;
        ShortNames names = NamesBeside(row);
        int others = columns > 1 ? NameWidth(engine, row, names, taken, columns) : 0;
        int width = Math.Max(NarrowestName - ExtraWidth(PSObject.AsPSObject(row)), Width(engine) - taken - others);
        IReadOnlyList<string> members = row switch
        {
            // If not all fit, the leading ones come first.
            Cluster cluster when cluster.Members.Take(width).Sum(name => name.Length + 2) > width + 2 =>
                cluster.Leaders,
            Cluster cluster => cluster.Members,
            Merge merge => merge.Members,
            ClusterStability stability => stability.MemberNames,
            _ => [],
        };
        string list = names.List(members, width, reversed: (row as VariableCluster)?.ReversedMembers);
        return TextCells.PadRight(list, columns > 1 ? width : 0);
    }

    /// <summary>A number to four digits, or a text, against the right edge.</summary>
    public static string Cell(object? value, int width) =>
        value is double number
            ? Number(number, Math.Abs(number) >= SmallestWhole ? "0" : "G4", width)
            : TextCells.PadLeft(NoNames.Fit($"{value}", width), width);

    /// <summary>A row's cluster: its number, and its name if the result has names.</summary>
    public static string ClusterOf(PSObject row)
    {
        object number = row.Properties["Cluster"].Value;
        if (NameIn(row) is not string name)
            return $"{number}";

        string label =
            name == ClusterNames.Default((int)number - 1) ? "" : NoNames.Fit(name, NamedWidth - $" {number}".Length);
        return TextCells.PadLeft($"{label} {number}", NamedWidth);
    }

    /// <summary>What <see cref="ClusterOf"/> takes beyond a number's room.</summary>
    public static int ExtraWidth(PSObject row) => NameIn(row) is null ? 0 : NamedWidth - NumberWidth;

    /// <summary>
    /// A cluster of rows: its name and description, then its rule or a few members, on lines of their own.
    /// </summary>
    public static string Segment(EngineIntrinsics engine, ObservationCluster cluster, int taken)
    {
        int width = Width(engine) - taken;
        string name = cluster.GivenName is null ? "" : $"{cluster.GivenName}: ";
        string about = cluster.Describe is null ? Members(engine, cluster, taken, 1) : cluster.Description;
        List<string> lines = TextLines.WrapList(name + about, width);
        if (cluster.Rule is { } rule && rule != cluster.Description)
            lines.Add(Rule(engine, $"where {rule}", taken));
        else if (cluster is { HasKnownMembers: true, Describe: not null })
            lines.Add(Members(engine, cluster, taken, 1));
        return string.Join('\n', lines);
    }

    /// <summary>The groups with a line for each name, if a table would leave only stubs; else null.</summary>
    public static string? LongGroups(Partition partition, int width) =>
        TextGroups.AreNeeded(partition, width) ? string.Join('\n', TextGroups.Draw(partition, width)) : null;

    public static string Text(string text, int width) => TextCells.PadRight(NoNames.Fit(text, width), width);

    public static string Columns(Dataset data, int width) => string.Join('\n', TextColumns.Draw(data, width));

    public static string Rule(EngineIntrinsics engine, string rule, int taken) =>
        string.Join('\n', TextLines.WrapRule(rule, Width(engine) - taken));

    /// <summary>The variables of these clusters of one, on a line.</summary>
    public static string Alone(Cluster[] clusters, int width) =>
        NamesBeside(clusters[0]).List(Array.ConvertAll(clusters, cluster => cluster.Members[0]), width);

    public static string Wrap(string text, int width) =>
        string.Join('\n', TextLines.Wrap(TextCells.Printable(text), width));

    public static string Matrix(ProximityMatrix matrix, int width) => string.Join('\n', TextGrids.Draw(matrix, width));

    public static string Comparison(PartitionComparison comparison, int width) =>
        string.Join('\n', TextGrids.Draw(comparison, width));

    private static string? NameIn(PSObject row) =>
        row.BaseObject is Cluster cluster
            ? (cluster.HasNamedPeers ? cluster.Name : null)
            : row.Properties[ClusterNames.Column]?.Value as string;

    private static int NameWidth(EngineIntrinsics engine, object row, ShortNames names, int taken, int columns)
    {
        int narrowest =
            row is VariableCluster ? NarrowestRepresentative : NarrowestName - ExtraWidth(PSObject.AsPSObject(row));
        int room = Math.Max(narrowest, (Width(engine) - taken) / columns);
        return names == NoNames ? room : Math.Clamp(names.Widest, narrowest, room);
    }

    private static ShortNames NamesBeside(object row)
    {
        LabelList? peers = row switch
        {
            Cluster cluster => cluster.Peers,
            Merge merge => merge.Peers,
            VariableMember member => member.Peers,
            VariablePair pair => pair.Peers,
            SpanningEdge edge => edge.Peers,
            ClusterProfile profile => profile.Peers,
            ClusterStability stability => stability.Peers,
            ClusterOutlier outlier => outlier.Peers,
            FitCheck check => check.Peers,
            _ => null,
        };
        return peers is null ? NoNames : ShortNames.Of(peers);
    }
}
