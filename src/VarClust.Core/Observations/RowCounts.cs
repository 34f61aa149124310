namespace VarClust.Observations;

internal static class RowCounts
{
    public static ClusterException OutOfRange(int asked, int most, string noun) =>
        ClusterException.BadArgument(
            "ClusterCountOutOfRange",
            $"-ClusterCount is {asked}, but {Wording.Count(most, noun)} can make only 1 to {most:N0} clusters.",
            asked
        );
}
