using VarClust.Commands.Conversion;
using VarClust.IO.Kinds;

namespace VarClust.Commands;

/// <summary>
/// Carries results through Export-Clixml, jobs and remoting. module/VarClust.Types.ps1xml adds a hidden property with
/// the whole object as text, and this turns that back into the object. It is public only because PowerShell needs that.
/// </summary>
public sealed class ResultConverter : PSTypeConverter
{
    private const string StateProperty = "VarClustState";

    private const string LostState =
        "This copy is incomplete: its contents were not serialized, as happens when Export-Clixml, a job or a session "
        + "runs out of memory. Save the original result with Export-ClusterResult and open it with "
        + "Import-ClusterResult. For a table or a matrix, pass its file. Or give the process more memory.";

    private static readonly Type[] Carried = [.. ResultKinds.Types, typeof(Dataset), typeof(ProximityMatrix)];
    private static readonly ConditionalWeakTable<PSObject, object> Restored = [];

    public static string GetState(PSObject instance)
    {
        try
        {
            return ResultFile.ToText(instance.BaseObject, new Work());
        }
        catch (OutOfMemoryException)
        {
            // The serializer swallows exceptions, so the copy itself must tell, even where the module is not loaded.
            return LostState;
        }
    }

    /// <summary>What a serialized copy prints as: the object, or why it cannot be had.</summary>
    public static object GetView(PSObject copy) => StateOf(copy) is null ? LostState : Restore(copy);

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        TypeOf(sourceValue) == destinationType && StateOf(sourceValue) is not null;

    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Restore(sourceValue);

    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    /// <summary>
    /// The object that this is a serialized copy of, as when it arrived before the module was loaded; or else itself.
    /// </summary>
    internal static object Restore(PSObject value)
    {
        if (TypeOf(value) is not Type type)
            return value;

        string state = StateOf(value) ?? throw ClusterException.BadData("IncompleteCopy", LostState);
        return Restored.GetValue(value, _ => Attach(ResultFile.FromText(state, type, new Work())));
    }

    /// <summary>
    /// Gives the object its own copy of the hidden property: a session serializes its arguments without the module's
    /// type data.
    /// </summary>
    internal static T Attach<T>(T value)
        where T : class
    {
        if (
            Array.IndexOf(Carried, value.GetType()) >= 0
            && PSObject.AsPSObject(value) is var wrapper
            && wrapper.Members[StateProperty] is { IsInstance: false } state
        )
            wrapper.Members.Add(state.Copy(), preValidated: true);
        return value;
    }

    private static string? StateOf(PSObject value) =>
        value.Properties[StateProperty] is PSNoteProperty note
        && Inputs.Text(note.Value) is not ("" or LostState) and var state
            ? state
            : null;

    // Every piped row comes through here, so the first test is a cheap one.
    private static Type? TypeOf(PSObject value) =>
        value.TypeNames.Any(name => name.StartsWith("Deserialized.VarClust.", StringComparison.Ordinal))
            ? Array.Find(Carried, type => value.TypeNames.Contains("Deserialized." + type.FullName))
            : null;
}
