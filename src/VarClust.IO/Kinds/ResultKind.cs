using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.IO.Text;

namespace VarClust.IO.Kinds;

/// <summary>
/// How one result is saved, drawn and reported. Each kind of result has a subclass, listed in
/// <see cref="ResultKinds"/>. A form that a kind does not override is refused as wrong input.
/// </summary>
internal abstract class ResultKind(AnalysisResult result)
{
    /// <summary>The picture that is drawn when none is named.</summary>
    public abstract PlotKind DefaultPicture { get; }

    /// <summary>Whether pictures label every item, and so may outgrow a screen.</summary>
    public bool AllLabels { get; set; }

    /// <summary>Fails if -IncludeData cannot be honoured.</summary>
    public abstract void RequireDataToSave();

    /// <summary>The result as a Saved record, whose first members are Format, FormatVersion and Type.</summary>
    public abstract object Save(string savedType, bool includeData, Work work);

    public string Draw(PlotKind? wanted, int? clusterCount, Work work)
    {
        PlotKind kind = wanted ?? DefaultPicture;
        if (!Pictures(clusterCount, work).TryGetValue(kind, out Func<string>? draw))
            throw PlotErrors.Unfit(kind);

        work.Begin("Drawing");
        return draw();
    }

    /// <summary>The whole story of the result, as one HTML page.</summary>
    public abstract string Report(ReportOptions options, Work work);

    public virtual List<string> DrawText(int? clusterCount, TextLayout layout) =>
        throw ClusterException.WrongInput(result, "a tree");

    // These return a writer, so that a refusal comes before any file is opened, and under -WhatIf too.
    public virtual Action<Stream, Work> CsvWriter() =>
        throw ClusterException.WrongInput(result, "a tree or a partition for a CSV file");

    public virtual Action<Stream, Work> NewickWriter() =>
        throw ClusterException.WrongInput(result, "a tree for a Newick file");

    public virtual Action<Stream, Work> SqlWriter(SqlDialect dialect, string? tableName) =>
        throw ClusterException.WrongInput(result, "a tree or a partition for an SQL file");

    /// <summary>The pictures that the result allows, each with what draws it as SVG.</summary>
    protected abstract Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work);
}
