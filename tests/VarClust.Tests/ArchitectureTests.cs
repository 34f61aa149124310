using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using VarClust.IO.Saving;

namespace VarClust.Tests;

/// <summary>References between the folders of Core and IO run one way, as docs/development.md lists them.</summary>
public partial class ArchitectureTests
{
    // A folder, with its subfolders, may use only those on the lines before its own.
    private static readonly string[][] Layers =
    [
        ["Core/Runtime"],
        ["Core/Numerics"],
        ["Core/Data"],
        ["Core/Reading", "Core/Series"],
        ["Core/Groupings", "Core/Restarts"],
        ["Core/Merging", "Core/Counts", "Core/Centroids"],
        ["Core/Linkages"],
        ["Core/Options"],
        ["Core/Results"],
        ["Core/Maps", "Core/Summaries"],
        ["Core/Variables", "Core/Observations"],
        ["Core/Validation", "Core/Monitoring"],
        ["Core/Catalogue"],
        ["IO"],
    ];

    private static readonly Lazy<Reference[]> References = new(FindReferences);

    [Fact]
    public void AFolderUsesOnlyTheLayersBelowIt() => Assert.DoesNotContain(References.Value, reference =>
        {
            (int Depth, string Folder) user = LayerOf(reference.From);
            (int Depth, string Folder) used = LayerOf(reference.To);
            return user.Folder != used.Folder && user.Depth <= used.Depth;
        });

    [Theory]
    [InlineData("Core/Reading/Cells")]
    [InlineData("IO/Formats", "Core/Reading/Cells")]
    [InlineData("Core/Reading/Layout", "Core/Reading/Cells")]
    [InlineData("Core/Reading/Typing", "Core/Reading/Cells")]
    [InlineData("Core/Reading/Shaping", "Core/Reading/Cells", "Core/Reading/Layout", "Core/Reading/Typing")]
    public void AStageOfReadingUsesNoLaterOne(string stage, params string[] earlier)
    {
        static bool IsIn(string folder, string top) => (folder + "/").StartsWith(top + "/", StringComparison.Ordinal);
        Reference[] own = [.. References.Value.Where(reference => IsIn(reference.From, stage))];
        string[] allowed = ["Core/Runtime", "Core/Numerics", "Core/Data", stage, .. earlier];

        Assert.NotEmpty(own);
        Assert.DoesNotContain(own, reference => !allowed.Any(top => IsIn(reference.To, top)));
    }

    [Fact]
    public void NoFolderUsesItselfThroughOthers()
    {
        ILookup<string, string> uses = References.Value.ToLookup(
            reference => reference.From,
            reference => reference.To
        );
        HashSet<string> ReachedFrom(string folder)
        {
            var reached = new HashSet<string>();
            var next = new Stack<string>(uses[folder]);
            while (next.TryPop(out string? current))
            {
                if (reached.Add(current))
                    uses[current].ToList().ForEach(next.Push);
            }

            return reached;
        }

        Reference[] onCycles =
        [
            .. References.Value.Where(reference => ReachedFrom(reference.To).Contains(reference.From)),
        ];
        Assert.True(onCycles.Length == 0, string.Join('\n', onCycles.Select(reference => reference.ToString())));
    }

    [Fact]
    public void ANamespaceIsItsFolderOrThePublicOne()
    {
        foreach (string project in new[] { "Core", "IO", "PowerShell" })
        {
            string root = project switch
            {
                "Core" => "VarClust",
                "IO" => "VarClust.IO",
                _ => "VarClust.Commands",
            };
            foreach ((string folder, string file, string text) in Sources(project))
            {
                bool isPublic = text.Contains("\npublic ", StringComparison.Ordinal);
                string expected = isPublic ? root : root + folder[project.Length..].Replace('/', '.');
                Assert.True(text.Contains($"namespace {expected};", StringComparison.Ordinal), $"{file}: {expected}");
            }
        }
    }

    // The formatter leaves comments and strings as long as they are.
    [Fact]
    public void NoLineIsWiderThanTheFormattersLimit()
    {
        const int Width = 120;
        IEnumerable<string> tooWide =
            from folder in new[] { "src", "tests" }
            from file in Directory.GetFiles(Tables.InRepository(folder), "*.cs", SearchOption.AllDirectories)
            from line in File.ReadLines(file).Index()
            where line.Item.Length > Width
            select $"{Path.GetFileName(file)}:{line.Index + 1}";
        Assert.Empty(tooWide);
    }

    private static (int Depth, string Folder) LayerOf(string folder) =>
        Assert.Single(Layers.SelectMany((folders, depth) => folders.Select(top => (depth, top))), layer =>
            (folder + "/").StartsWith(layer.top + "/", StringComparison.Ordinal)
        );

    private static IEnumerable<(string Folder, string File, string Text)> Sources(string project)
    {
        string root = Tables.InRepository($"src/VarClust.{project}");
        foreach (string file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string folder = Path.GetDirectoryName(file)![root.Length..].Replace('\\', '/');
            yield return (project + folder, file, File.ReadAllText(file));
        }
    }

    // Public types share one namespace, so a type's folder is found from the file that declares it.
    private static Reference[] FindReferences()
    {
        var folderOf = new Dictionary<string, string>();
        foreach ((string folder, _, string text) in Sources("Core").Concat(Sources("IO")))
        {
            foreach (Match type in Declaration().Matches(text))
                folderOf[$"{Namespace().Match(text).Groups[1]}.{type.Groups[1]}"] = folder;
        }

        string? FolderOf(IType type) => folderOf.GetValueOrDefault(type.FullName.Split('+', '`', '[', '&')[0]);
        Architecture code = new ArchLoader()
            .LoadAssemblies(typeof(Dataset).Assembly, typeof(ResultJson).Assembly)
            .Build();
        IEnumerable<Reference> references =
            from type in code.Types
            from dependency in type.Dependencies
            let source = FolderOf(type)
            let target = FolderOf(dependency.Target)
            where source is not null && target is not null && source != target
            select new Reference(source, target, $"{type.Name} uses {dependency.Target.Name}");
        Reference[] distinct = [.. references.DistinctBy(reference => (reference.From, reference.To))];
        Assert.Contains(distinct, reference => reference is { From: "Core/Linkages", To: "Core/Merging" });
        return distinct;
    }

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|struct|record(?! struct)|enum|interface) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    private sealed record Reference(string From, string To, string Example);
}
