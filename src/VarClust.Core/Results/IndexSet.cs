namespace VarClust.Results;

/// <summary>The indices that matter for a method: those that its table view and its picture show.</summary>
/// <param name="View">The name of the table view, or null for the default one of its kind.</param>
/// <param name="Names">Properties of VariableIndex or ObservationIndex.</param>
internal sealed record IndexSet(string? View, string[] Names)
{
    public static readonly IndexSet Inertia = new(
        null,
        ["ExplainedInertia", "CalinskiHarabasz", "DaviesBouldin", "Silhouette"]
    );

    public static readonly IndexSet Homogeneity = new(
        null,
        ["Homogeneity", "CohesionGain", "MaximumSecondEigenvalue", "Silhouette"]
    );

    public static readonly IndexSet Evidence = new(
        "Evidence",
        ["LogBayesFactor", "CohesionGain", "MinimumDiameter", "MaximumSplit"]
    );

    public static readonly IndexSet Information = new(
        "Information",
        ["AverageDiameter", "MinimumDiameter", "MaximumSplit", "Redundancy"]
    );

    public static readonly IndexSet Separation = new(
        "Separation",
        ["AverageDiameter", "MinimumDiameter", "MaximumSplit", "Silhouette"]
    );

    public static readonly IndexSet[] WithOwnView = [Evidence, Information, Separation];
}
