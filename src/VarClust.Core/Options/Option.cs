namespace VarClust.Options;

/// <summary>
/// One option of a method. Its name is that of the cmdlet's parameter and of its member in a saved file, so it never
/// changes.
/// </summary>
internal abstract class Option(string name, Type valueType)
{
    public string Name => name;

    public Type ValueType => valueType;

    /// <summary>Whether it says how to compare the values of a table, and so cannot apply to a matrix.</summary>
    public bool NeedsRows { get; init; }

    /// <summary>The values that can be listed: the members of an enum that the method takes, or "on".</summary>
    public abstract IEnumerable<object> Choices { get; }

    /// <summary>Stops on a value that the method does not take.</summary>
    public abstract void Check(object value, string method);
}

internal sealed class Option<T>(string name) : Option(name, typeof(T))
    where T : notnull
{
    /// <summary>Null allows every value.</summary>
    public Func<T, bool>? Allows { get; init; }

    public override IEnumerable<object> Choices
    {
        get
        {
            if (typeof(T) == typeof(bool))
                return [true];
            return typeof(T).IsEnum ? Enum.GetValues(typeof(T)).Cast<object>().Where(IsAllowed) : [];
        }
    }

    public override void Check(object value, string method)
    {
        if (!IsAllowed(value))
            throw ClusterException.NotApplicable($"{Name} {value}", $"-Method {method}");
    }

    private bool IsAllowed(object value)
    {
        bool isDefined = !typeof(T).IsEnum || Enum.IsDefined(typeof(T), value);
        return isDefined && (Allows is null || Allows((T)value));
    }
}
