namespace VarClust.Numerics;

internal static class UnionFind
{
    /// <summary>The root of a node's set, with path halving.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Root(int[] parents, int node)
    {
        while (parents[node] != node)
        {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }

        return node;
    }
}
