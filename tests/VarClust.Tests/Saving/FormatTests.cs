using System.Text.RegularExpressions;
using VarClust.IO.Kinds;
using VarClust.IO.Saving;

namespace VarClust.Tests;

public class FormatTests
{
    private static readonly string Folder = Tables.InRepository("tests/saved");

    public static TheoryData<string> Files =>
        [
            .. Directory
                .GetFiles(Folder, "*.json", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Folder, file)),
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public void AReleasedFileIsWrittenBackAsItWas(string name)
    {
        string text = File.ReadAllText(Path.Combine(Folder, name));
        AnalysisResult result = ResultFile.Read(Path.Combine(Folder, name), new Work());
        bool includeData = name.Contains("with-data", StringComparison.Ordinal);
        object saved = ResultKinds.Save(result, includeData, new Work());
        Assert.Equal(WithoutFactorValues(text), WithoutFactorValues(ResultJson.ToText(saved)));
    }

    [Fact]
    public void TheFormatHoldsNoTypeOfTheCore()
    {
        IEnumerable<string> leaks =
            from saved in typeof(SavedResult).Assembly.GetTypes()
            where saved.Name.StartsWith("Saved", StringComparison.Ordinal)
            from property in saved.GetProperties()
            where IsOfCore(property.PropertyType)
            select $"{saved.Name}.{property.Name}";
        Assert.Empty(leaks);
    }

    [Fact]
    public void EveryEnumMemberKeepsItsReleasedName()
    {
        AssertNames(SavedNames.ItemKinds, "Variable", "Observation");
        AssertNames(SavedNames.ColumnTypes, "Numeric", "Categorical", "Ordinal");
        AssertNames(SavedNames.MatrixKinds, "Correlation", "Covariance", "Similarity", "Dissimilarity");
    }

    [Fact]
    public void EveryResultClassHasAKindAndSurvivesSerialization()
    {
        Type[] results =
        [
            .. typeof(AnalysisResult)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(AnalysisResult)) && !type.IsAbstract),
        ];
        Assert.Equal(results.Select(type => type.Name).Order(), ResultKinds.Types.Select(type => type.Name).Order());

        string typeData = File.ReadAllText(Tables.InRepository("module/VarClust.Types.ps1xml"));
        foreach (Type result in results)
        {
            Assert.Contains($"<Name>{result.FullName}</Name>", typeData, StringComparison.Ordinal);
            Assert.Contains($"<Name>Deserialized.{result.FullName}</Name>", typeData, StringComparison.Ordinal);
        }
    }

    // A wide table's factor is decomposed anew at each save, and only its inner products stay the same.
    private static string WithoutFactorValues(string json) =>
        Regex.Replace(json, """(?<="CorrelationFactor":)[^"}]+""", factor =>
            Regex.Replace(factor.Value, @"[-+.\dE]+", "0")
        );

    private static bool IsOfCore(Type type) =>
        type.Assembly == typeof(AnalysisResult).Assembly
        || type.GenericTypeArguments.Any(IsOfCore)
        || (type.IsArray && IsOfCore(type.GetElementType()!));

    private static void AssertNames<TCore, TSaved>(SavedNames.Table<TCore, TSaved> table, params string[] names)
        where TCore : struct, Enum
        where TSaved : struct, Enum
    {
        TCore[] members = Enum.GetValues<TCore>();
        Assert.Equal(names, members.Select(member => table.Save(member).ToString()));
        Assert.Equal(members, names.Select(name => table.Load(Enum.Parse<TSaved>(name))));
    }
}
