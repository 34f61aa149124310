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

    private static readonly Type[] Carried = [.. ResultKinds.Types, typeof(Dataset), typeof(ProximityMatrix)];
    private static readonly ConditionalWeakTable<PSObject, object> Restored = [];

    public static string GetState(PSObject instance) => ResultFile.ToText(instance.BaseObject, new Work());

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        TypeOf(sourceValue) == destinationType;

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
    internal static object Restore(PSObject value) =>
        TypeOf(value) is Type type
            ? Restored.GetValue(value, copy =>
                Attach(ResultFile.FromText(Inputs.Text(copy.Properties[StateProperty].Value), type, new Work()))
            )
            : value;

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

    private static Type? TypeOf(PSObject value) =>
        value.Properties[StateProperty] is PSNoteProperty
            ? Array.Find(Carried, type => value.TypeNames.Contains("Deserialized." + type.FullName))
            : null;
}
