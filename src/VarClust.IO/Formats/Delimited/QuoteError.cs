namespace VarClust.IO.Formats.Delimited;

internal static class QuoteError
{
    public static ClusterException At(string name, long line) =>
        ClusterException.BadData(
            "UnclosedQuote",
            $"The row on line {line} of {name} has a quote that is not closed at the end of its field. "
                + "Close it, or double a quote that is part of the text.",
            name
        );
}
