using System.Text;
using System.Text.Json;
using VarClust.IO.Formats.Files;
using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

/// <summary>Writes and reads a result of any kind, as a file or as a text for remoting.</summary>
internal static class ResultFile
{
    private const double MemoryPerByteOfFile = 4;

    public static void Write(Stream stream, AnalysisResult result, bool includeData, Work work) =>
        ResultJson.Write(stream, ResultKinds.Save(result, includeData, work), work);

    public static AnalysisResult Read(string path, Work work) =>
        InputFile.Read(path, work, file => Read(ContentOf(file), file.Name, work));

    public static AnalysisResult Read(byte[] content, string name, Work work) =>
        ResultJson.Guarded(name, () => Load(content, name, work));

    /// <summary>A result with its rows, a Dataset or a matrix, as one text that survives remoting.</summary>
    public static string ToText(object value, Work work)
    {
        object saved = value switch
        {
            AnalysisResult result => ResultKinds.Save(result, includeData: true, work),
            Dataset data => TableFormat.Save(data),
            ProximityMatrix matrix => MatrixFormat.Save(matrix),
            _ => throw ClusterException.WrongInput(value, "a result, a Dataset or a matrix"),
        };
        return ResultJson.ToText(saved);
    }

    public static object FromText(string text, Type type, Work work)
    {
        string name = $"The serialized {type.Name}";
        if (type == typeof(Dataset))
            return ResultJson.Guarded(name, () => TableFormat.Load(ResultJson.Parse<SavedTable>(text)));
        if (type == typeof(ProximityMatrix))
            return ResultJson.Guarded(name, () => MatrixFormat.Load(ResultJson.Parse<SavedMatrix>(text)));
        return Read(Encoding.UTF8.GetBytes(text), name, work);
    }

    private static byte[] ContentOf(InputFile file)
    {
        MemoryBudget.Require(
            MemoryPerByteOfFile * file.Length,
            $"Loading {file.Name}",
            "Give the process more memory."
        );
        var copy = new MemoryStream();
        using (Stream content = file.Open())
            content.CopyTo(copy);
        return copy.ToArray();
    }

    private static AnalysisResult Load(byte[] content, string name, Work work)
    {
        (string? savedType, byte[] json) = ResultJson.Open(content, name);
        ResultKinds.Entry kind = ResultKinds.SavedAs(savedType)
            ?? throw new JsonException(message: null, path: "$.Type", lineNumber: null, bytePositionInLine: null);
        AnalysisResult result = kind.Load(json, work);
        Soundness.Check(result.GetType() == kind.Type, nameof(SavedResult.Type));
        return result;
    }
}
