using System.Buffers;

namespace VarClust.IO.Text;

/// <summary>The path that long names begin with, such as a server's, which a view or a picture states once.</summary>
internal static class SharedStart
{
    private const int ShortestWorthOmitting = 8;

    private static readonly SearchValues<char> Separators = SearchValues.Create("\\/._: ");

    /// <summary>Empty if there is none. It ends at a separator, and leaves something of every name.</summary>
    public static string Of(string[] names)
    {
        if (names.Length < 2)
            return "";

        int length = names.Min(name => Math.Min(name.AsSpan().CommonPrefixLength(names[0]), name.Length - 1));
        length = names[0].AsSpan(0, Math.Max(0, length)).LastIndexOfAny(Separators) + 1;
        return length < ShortestWorthOmitting ? "" : names[0][..length];
    }
}
