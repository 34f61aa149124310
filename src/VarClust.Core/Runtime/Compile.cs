namespace VarClust.Runtime;

internal static class Compile
{
    /// <summary>
    /// For hot loops: a script calls them once, so it would otherwise run only their unoptimised first tier.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
