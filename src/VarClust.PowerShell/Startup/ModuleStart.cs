using VarClust.Commands.Startup;

namespace VarClust.Commands;

/// <summary>Runs on import. PowerShell finds it only if it is public.</summary>
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    private static readonly Lock Gate = new();
    private static bool s_started;

    public void OnImport()
    {
        lock (Gate)
        {
            if (s_started)
                return;
            s_started = true;
            WarmUp.Start();
            NameTypes();
        }
    }

    // Scripts cannot see into a private load context, so each public type gets an accelerator under its full name.
    private static void NameTypes()
    {
        var add = typeof(PSObject)
            .Assembly.GetType("System.Management.Automation.TypeAccelerators")!
            .GetMethod("Add")!
            .CreateDelegate<Action<string, Type>>();
        foreach (Type type in typeof(Dataset).Assembly.GetExportedTypes())
            add(type.FullName!, type);
        add(typeof(ResultConverter).FullName!, typeof(ResultConverter));
        add(typeof(ViewText).FullName!, typeof(ViewText));
    }
}
