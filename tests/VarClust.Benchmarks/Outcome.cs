using System.Diagnostics;

namespace VarClust.Benchmarks;

/// <summary>One line of the report. <paramref name="Met"/> is null without a target, or a peer to tell.</summary>
internal sealed record Outcome(double Seconds, double? OtherSeconds, string Figure, string Target, bool? Met)
{
    public static string Header => Line("Case", "Ours s", "Other s", "Result", "Target", "", "Peak MB");

    public static double PeakBytes => Process.GetCurrentProcess().PeakWorkingSet64;

    public static Outcome FasterThan(double seconds, PeerResult? peer, double factor) =>
        new(
            seconds,
            peer?.Seconds,
            peer is null ? "no peer here" : $"{peer.Seconds / seconds:0.0#}x as fast",
            $">= {factor:0.##}x",
            peer is null ? null : peer.Seconds / seconds >= factor
        );

    public static Outcome Within(double seconds, double limit) =>
        new(seconds, null, "", $"<= {limit} s", seconds <= limit);

    public string Format(string name) =>
        Line(
            name,
            $"{Seconds:0.000}",
            $"{OtherSeconds:0.000}",
            Figure,
            Target,
            Met switch
            {
                true => "met",
                false => "MISSED",
                null => "",
            },
            $"{PeakBytes / 1e6:0}"
        );

    private static string Line(
        string name,
        string ours,
        string other,
        string figure,
        string target,
        string met,
        string peak
    ) =>
        $"{name.PadRight(46)} {ours.PadLeft(8)} {other.PadLeft(8)}  "
        + $"{figure.PadRight(26)} {target.PadRight(14)} {met.PadRight(6)} {peak.PadLeft(7)}";
}
