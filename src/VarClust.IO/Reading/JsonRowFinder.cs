using System.Text.Json;

namespace VarClust.IO.Reading;

/// <summary>
/// Finds the rows of a JSON file: its top-level objects, its array, or an array inside its one object.
/// </summary>
internal static class JsonRowFinder
{
    /// <summary>How many tokens come before the first row.</summary>
    public static long TokensBeforeRows(EncodedFile file, Work work)
    {
        using var json = new JsonStream(file);
        if (json.ReadToken() == JsonTokenType.StartArray)
            return 1;

        List<Candidate> arrays = ArraysOfObjects(json, work);
        bool isLines = json.ReadToken() != JsonTokenType.None;
        if (isLines)
            return 0;

        Candidate rows = arrays.MaxBy(array => array.Length) ?? throw NotATable(file.Name, "has no array of objects");
        work.Explain($"The rows of {file.Name} are under {Wording.Quote(rows.Key)}.");
        if (arrays.Count > 1)
            work.Warn(
                $"The rows of {file.Name} are taken from its longest array, {Wording.Quote(rows.Key)}, and not from "
                    + $"{Wording.QuotedList(arrays.Where(array => array != rows).Select(array => array.Key))}. "
                    + "For another, pipe it in from ConvertFrom-Json."
            );
        return rows.TokensBefore;
    }

    public static ClusterException NotATable(string name, string cause) =>
        ClusterException.BadData(
            "JsonNotATable",
            $"{name} is JSON, but {cause}. A table needs one object for each row, as in [{{\"a\": 1, \"b\": 2}}]. "
                + "Export it so (in pandas, to_json(orient='records')), or as CSV.",
            name
        );

    // Reads to the end of the first object.
    private static List<Candidate> ArraysOfObjects(JsonStream json, Work work)
    {
        var arrays = new List<Candidate>();
        long tokens = 1;
        JsonTokenType Next()
        {
            work.Check();
            tokens++;
            return json.ReadToken();
        }

        for (JsonTokenType token = Next(); token != JsonTokenType.None && json.Depth > 0; token = Next())
        {
            if (token != JsonTokenType.StartArray)
                continue;

            var array = new Candidate(json.Key, tokens, Length: 0);
            int depth = json.Depth;
            long objects = 0;
            for (JsonTokenType item = Next(); item != JsonTokenType.None && json.Depth > depth; item = Next())
            {
                if (item == JsonTokenType.StartObject && json.Depth == depth + 1)
                    objects++;
            }

            if (objects > 0)
                arrays.Add(array with { Length = objects });
        }

        return arrays;
    }

    private sealed record Candidate(string Key, long TokensBefore, long Length);
}
