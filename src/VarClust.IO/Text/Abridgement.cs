using System.Text;

namespace VarClust.IO.Text;

/// <summary>Chooses the characters of one name to keep within a width, the most telling first.</summary>
internal sealed class Abridgement
{
    // A longer word may be kept in part.
    private const int LongestWholeWord = 12;

    private readonly List<string> _characters;
    private readonly int[] _widths;
    private readonly int _width;
    private readonly string _ellipsis;
    private bool[] _kept;

    public Abridgement(string name, int width, string ellipsis)
    {
        _characters = TextCells.Characters(name);
        _widths = [.. _characters.Select(TextCells.Width)];
        _kept = new bool[_characters.Count];
        _width = width;
        _ellipsis = ellipsis;
    }

    /// <summary>Keeps the characters at these offsets, then their words, then the name's end and its start.</summary>
    public string Keeping(int[] offsets)
    {
        int[] telling = offsets.Length > 0 ? Array.ConvertAll(offsets, CharacterAt) : [0];
        foreach (int position in telling)
        {
            (int start, int end) = WordAt(position);
            if (end - start > LongestWholeWord || !TryKeep(start, end))
                TryKeep(position, position + 1);
        }

        foreach (int position in telling)
            Grow(position, step: 1, mostWords: 1);
        Grow(_kept.Length - 1, step: -1, mostWords: 1);
        Grow(telling[0], step: 1, mostWords: _kept.Length);
        Grow(_kept.Length - 1, step: -1, mostWords: _kept.Length);
        Grow(telling[0], step: -1, mostWords: _kept.Length);
        return Render(_kept);
    }

    private int CharacterAt(int offset)
    {
        int position = 0;
        while (position < _characters.Count - 1 && offset >= _characters[position].Length)
            offset -= _characters[position++].Length;
        return position;
    }

    private void Grow(int position, int step, int mostWords)
    {
        for (int words = 0; words < mostWords && position >= 0 && position < _kept.Length; words++)
        {
            (int start, int end) = WordAt(position);
            if (!TryKeep(start, end))
            {
                bool mayBeCut = end - start > LongestWholeWord || _kept[position];
                while (mayBeCut && position >= start && position < end && TryKeep(position, position + 1))
                    position += step;
                return;
            }

            position = step > 0 ? end : start - 1;
        }
    }

    private (int Start, int End) WordAt(int position)
    {
        int start = position;
        int end = position + 1;
        while (IsInWord(position) && IsInWord(start - 1))
            start--;
        while (IsInWord(position) && IsInWord(end))
            end++;
        return (start, end);
    }

    private bool IsInWord(int position) =>
        position >= 0 && position < _kept.Length && char.IsLetterOrDigit(_characters[position], 0);

    private bool TryKeep(int start, int end)
    {
        bool[] more = [.. _kept];
        more.AsSpan(start..end).Fill(true);
        if (TextCells.Width(Render(more)) > _width)
            return false;

        _kept = more;
        return true;
    }

    // A gap no wider than the ellipsis is shown as it is.
    private string Render(bool[] kept)
    {
        var text = new StringBuilder();
        int start = 0;
        while (start < kept.Length)
        {
            int end = start;
            int width = 0;
            while (end < kept.Length && kept[end] == kept[start])
                width += _widths[end++];
            bool isShown = kept[start] || width <= _ellipsis.Length;
            text.Append(isShown ? string.Concat(_characters[start..end]) : _ellipsis);
            start = end;
        }

        return text.ToString();
    }
}
