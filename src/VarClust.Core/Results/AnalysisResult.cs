namespace VarClust;

/// <summary>
/// Anything that can be saved, loaded, drawn and reported. What only trees and partitions have is in
/// <see cref="ClusterResult"/>.
/// </summary>
public abstract class AnalysisResult
{
    private protected AnalysisResult() { }
}
