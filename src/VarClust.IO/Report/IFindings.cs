namespace VarClust.IO.Report;

/// <summary>What a report says in words: of groups of variables, or of segments of rows.</summary>
internal interface IFindings
{
    /// <summary>The sentence that opens the page, at one cut of the slider.</summary>
    string Headline(Partition cut);

    /// <summary>Each cluster of that cut.</summary>
    void WriteClusters(HtmlPage page, Partition cut);

    /// <summary>What follows from the cut that the page opens with.</summary>
    void WriteAdvice(HtmlPage page);

    /// <summary>The figures behind that cut.</summary>
    void WriteDetails(HtmlPage page);

    /// <summary>Sentences on how closely a cut's clusters fit the data.</summary>
    IEnumerable<string> Fit(Partition cut);
}
