namespace VarClust;

/// <summary>
/// Anything that can be saved, loaded, drawn and reported. What only trees and partitions have is in
/// <see cref="ClusterResult"/>.
/// </summary>
public abstract class AnalysisResult
{
    private protected AnalysisResult() { }

    /// <summary>The name of the file that it was made from, or null for piped objects.</summary>
    public string? Source => Origin.Name == TableOrigin.PipedName ? null : Origin.Name;

    private protected abstract TableOrigin Origin { get; }
}
