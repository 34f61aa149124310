using System.Reflection;
using System.Runtime.Loader;

namespace VarClust.Loader;

/// <summary>
/// Keeps the module's libraries apart from other modules' versions of them. One context serves all runspaces.
/// </summary>
public sealed class ModuleContext : AssemblyLoadContext
{
    private static readonly ModuleContext Instance = new();

    private readonly string _folder = Path.GetDirectoryName(typeof(ModuleContext).Assembly.Location)!;

    private ModuleContext()
        : base("VarClust") { }

    /// <summary>Loads one of the module's assemblies by its simple name.</summary>
    public static Assembly LoadPart(string name) => Instance.LoadFromAssemblyName(new AssemblyName(name));

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(_folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
