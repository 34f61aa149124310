using System.Text.RegularExpressions;

namespace VarClust.IO.Formats.Json;

/// <summary>Tells JSON from a header that merely starts with a bracket, such as [mg/l].</summary>
internal static partial class JsonStart
{
    public static bool Matches(string text) => Pattern().IsMatch(text);

    [GeneratedRegex("""^(\{\s*("([^"\\]|\\.)*"\s*:|\}\s*(\{|$))|\[\s*(\{\s*["}]|\[\s*[-\d"]|\]\s*$))""")]
    private static partial Regex Pattern();
}
