namespace VarClust.Data;

/// <summary>
/// The names of rows or variables. Millions of row numbers become text only when somebody asks for them.
/// </summary>
internal sealed class LabelList(int count, Func<int, string> labelOf)
{
    public LabelList(IReadOnlyList<string> labels)
        : this(labels.Count, index => labels[index]) { }

    public int Count => count;

    public IReadOnlyList<string> All => field ??= Select(Vectors.Sequence(count));

    public string this[int index] => labelOf(index);

    public static LabelList Numbered(int count, long after = 0) =>
        new(count, index => (after + index + 1).ToString(CultureInfo.InvariantCulture));

    public LabelList Take(int[] indices) => new(indices.Length, index => labelOf(indices[index]));

    public IReadOnlyList<string> Select(ReadOnlySpan<int> indices)
    {
        string[] labels = new string[indices.Length];
        for (int i = 0; i < labels.Length; i++)
            labels[i] = labelOf(indices[i]);
        return labels.AsReadOnly();
    }
}
