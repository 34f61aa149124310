namespace VarClust.Data.Reading;

/// <summary>
/// The texts that mean missing. One that is a number also matches its other spellings: -200 catches -200,0.
/// </summary>
internal sealed class MissingMarkers
{
    private readonly HashSet<string> _texts = new(StringComparer.OrdinalIgnoreCase);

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

    public bool Matches(string text) => CellText.IsMissing(text) || _texts.Contains(text.Trim());

    [MethodImpl(Compile.Inline)]
    public bool Matches(double value) => Numbers.Length > 0 && Array.IndexOf(Numbers, value) >= 0;
}
