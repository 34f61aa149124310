namespace VarClust.Benchmarks;

internal sealed record PeerResult(double Seconds, double[] Answer)
{
    /// <summary>A race counts only if both sides reach the same answer.</summary>
    public PeerResult Agreeing(IEnumerable<double> ours, double tolerance)
    {
        double[] mine = [.. ours];
        bool same =
            mine.Length == Answer.Length
            && mine.Zip(Answer)
                .All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * Math.Max(1, Math.Abs(pair.Second)));
        return same ? this : throw new InvalidOperationException("The peer's answer differs from ours.");
    }
}
