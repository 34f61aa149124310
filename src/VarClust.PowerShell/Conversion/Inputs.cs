using System.Collections;

namespace VarClust.Commands.Conversion;

/// <summary>Gets at what is inside a value from PowerShell.</summary>
internal static class Inputs
{
    /// <summary>The .NET object, or the PSObject itself where that is all there is.</summary>
    public static object? Unwrap(object? value) =>
        value switch
        {
            PSObject { BaseObject: PSCustomObject } wrapper => ResultConverter.Restore(wrapper),
            PSObject wrapper => wrapper.BaseObject,
            _ => value,
        };

    /// <summary>The elements of a list or a DataTable, or else the value alone; without nulls.</summary>
    public static IEnumerable<object> Elements(object? value)
    {
        IEnumerable elements =
            Unwrap(value) is IDictionary ? new[] { value } : LanguagePrimitives.GetEnumerable(value) ?? new[] { value };
        return elements.OfType<object>();
    }

    public static string Text(object? value) => Convert.ToString(Unwrap(value), CultureInfo.InvariantCulture) ?? "";

    /// <summary>A pattern that is not valid matches nothing.</summary>
    public static Func<string, bool> Wildcard(string pattern)
    {
        var wildcard = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
        try
        {
            wildcard.IsMatch("");
            return wildcard.IsMatch;
        }
        catch (WildcardPatternException)
        {
            return _ => false;
        }
    }

    public static T Result<T>(object? value, string expected)
        where T : class => Unwrap(value) as T ?? throw ClusterException.WrongInput(Unwrap(value), expected);
}
