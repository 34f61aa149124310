using VarClust.Variables;

namespace VarClust.IO.Report;

/// <summary>How the clusters were found.</summary>
internal static class MethodSection
{
    public static void Write(HtmlPage page, Partition partition, string? suggestion, bool hidesRows)
    {
        page.Heading("Method");
        page.Paragraph($"{partition}.");
        if (partition.Recipe.Projection is { } projection)
            page.Paragraph($"The rows were clustered on {projection.Description}, without rescaling.");
        page.Paragraph(partition.Recipe.Explanation);
        foreach (string note in partition.Notes)
            page.Paragraph(hidesRows ? WildRows.WithoutLabels(note) : note);
        if (suggestion is not null)
            page.Paragraph(suggestion);
        if (partition.CountReason is string reason)
            page.Paragraph($"The count was found: {reason}.");
        if (partition.Seed is int seed)
            page.Paragraph($"The seed was {seed}, and the best start took {partition.Iterations:N0} passes.");
    }
}
