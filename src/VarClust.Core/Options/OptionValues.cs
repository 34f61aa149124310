namespace VarClust.Options;

/// <summary>The options that were given to a method, by name. One that was not given is absent.</summary>
internal sealed class OptionValues(IEnumerable<KeyValuePair<string, object>> values)
{
    public static readonly OptionValues None = new([]);

    private readonly OrderedDictionary<string, object> _values = new(values);

    public IReadOnlyDictionary<string, object> All => _values;

    public bool Has(Option option) => _values.ContainsKey(option.Name);

    public T? Get<T>(Option<T> option)
        where T : struct => Has(option) ? (T)_values[option.Name] : null;

    public T[]? Get<T>(Option<T[]> option) => Has(option) ? (T[])_values[option.Name] : null;

    public bool IsOn(Option<bool> option) => Get(option) ?? false;

    /// <summary>A copy with this value, or without the option if the value is null.</summary>
    public OptionValues With(Option option, object? value)
    {
        var copy = new OptionValues(_values);
        if (value is null)
            copy._values.Remove(option.Name);
        else
            copy._values[option.Name] = value;
        return copy;
    }
}
