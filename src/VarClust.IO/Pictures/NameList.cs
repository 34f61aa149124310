namespace VarClust.IO.Pictures;

/// <summary>Names within a sentence, which long ones must not drown.</summary>
internal static class NameList
{
    /// <summary>
    /// As many of the first as fit in this many characters, at least one, and perhaps a count of the rest.
    /// </summary>
    public static string Of(IReadOnlyList<string> names, int room, bool countsRest = true)
    {
        const string Separator = ", ";
        int fitting = 0;
        int length = 0;
        foreach (string name in names)
        {
            length += name.Length + Separator.Length;
            if (length > room)
                break;
            fitting++;
        }

        // "And 1 more" would save nothing.
        fitting = Math.Max(1, fitting);
        if (!countsRest)
            return string.Join(Separator, names.Take(fitting));
        return Wording.List(names, fitting == names.Count - 1 ? names.Count : fitting);
    }
}
