using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing.Census;

/// <summary>
/// The texts that mean missing. One that is a number also matches its other spellings: -200 catches -200,0.
/// </summary>
internal sealed class MissingMarkers
{
    private readonly HashSet<string> _texts = new(StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<string> _kept = new(StringComparer.OrdinalIgnoreCase);

    public MissingMarkers(IEnumerable<string> texts)
    {
        var numbers = new List<double>();
        foreach (string text in texts)
        {
            _texts.Add(text.Trim());
            if (CellText.IsNumber(text))
                numbers.Add(CellText.AnyNumber(text));
        }

        Numbers = [.. numbers];
    }

    public double[] Numbers { get; }

    public bool Matches(string text) =>
        (CellText.IsMissing(text) && !_kept.Contains(text.Trim())) || _texts.Contains(text.Trim());

    /// <summary>The same but for some built-in marks, such as NA. The user's own still mean missing.</summary>
    public MissingMarkers Except(IEnumerable<string> kept)
    {
        var markers = new MissingMarkers(_texts);
        markers._kept.UnionWith(_kept);
        markers._kept.UnionWith(kept.Select(text => text.Trim()));
        return markers;
    }

    [MethodImpl(Compile.Inline)]
    public bool Matches(double value) => Numbers.Length > 0 && Array.IndexOf(Numbers, value) >= 0;
}
