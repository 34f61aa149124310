namespace VarClust.Reading.Cells;

/// <summary>Renames repeats of a name to name_2, name_3 and so on, avoiding the names already taken.</summary>
internal sealed class UniqueNames(HashSet<string> taken)
{
    private readonly Dictionary<string, int> _lastSuffix = new(taken.Comparer);

    public string Next(string name)
    {
        int suffix = _lastSuffix.GetValueOrDefault(name, 1);
        string unique;
        do
        {
            suffix++;
            unique = name + "_" + suffix.ToString(CultureInfo.InvariantCulture);
        } while (!taken.Add(unique));

        _lastSuffix[name] = suffix;
        return unique;
    }
}
