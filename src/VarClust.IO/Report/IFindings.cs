namespace VarClust.IO.Report;

/// <summary>What a report says of a partition in words: of groups of variables, or of segments of rows.</summary>
internal interface IFindings
{
    /// <summary>The sentences that open the page.</summary>
    void WriteAnswer(HtmlPage page);

    /// <summary>The figures behind the answer.</summary>
    void WriteDetails(HtmlPage page);

    /// <summary>Sentences on how closely the clusters fit the data.</summary>
    IEnumerable<string> Fit();
}
