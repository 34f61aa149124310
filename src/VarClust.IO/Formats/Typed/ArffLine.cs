using System.Text;
using VarClust.IO.Formats.Files;

namespace VarClust.IO.Formats.Typed;

/// <summary>Splits one line of ARFF into values, minding its quotes, escapes and comment.</summary>
internal sealed class ArffLine(string text, int number, string fileName)
{
    private int _at;

    public int Number => number;

    /// <summary>Whether only spaces or a comment remain.</summary>
    public bool IsAtEnd
    {
        get
        {
            SkipSpaces();
            return _at == text.Length || text[_at] == '%';
        }
    }

    /// <summary>Passes this mark if it comes next.</summary>
    public bool Take(char mark)
    {
        if (IsAtEnd || text[_at] != mark)
            return false;
        _at++;
        return true;
    }

    public bool TakeKeyword(string keyword)
    {
        if (IsAtEnd || !text.AsSpan(_at).StartsWith(keyword, StringComparison.OrdinalIgnoreCase))
            return false;

        int end = _at + keyword.Length;
        if (end < text.Length && char.IsLetterOrDigit(text[end]))
            return false;
        _at = end;
        return true;
    }

    /// <returns>Null for a bare question mark, which is a missing value.</returns>
    public string? ReadValue()
    {
        if (IsAtEnd)
            throw Invalid("ends too soon");

        bool isQuoted = text[_at] is '\'' or '"';
        string value = isQuoted ? ReadQuoted() : ReadBare();
        if (value.Length > ReadLimits.FieldLength)
            throw ReadLimits.FieldTooLong(fileName, number);
        return !isQuoted && value == "?" ? null : value;
    }

    public ClusterException Invalid(string cause) =>
        ClusterException.BadData(
            "InvalidArff",
            $"Line {number} of the ARFF file {fileName} {cause}. Mend that line, or save the table as CSV.",
            fileName
        );

    private void SkipSpaces()
    {
        while (_at < text.Length && char.IsWhiteSpace(text[_at]))
            _at++;
    }

    private string ReadBare()
    {
        int start = _at;
        while (_at < text.Length && text[_at] is not (',' or '{' or '}' or '%') && !char.IsWhiteSpace(text[_at]))
            _at++;
        if (_at == start && text[_at] != ',')
            throw Invalid($"has a stray {text[_at]}");
        return text[start.._at];
    }

    private string ReadQuoted()
    {
        char quote = text[_at++];
        var value = new StringBuilder();
        while (_at < text.Length)
        {
            char next = text[_at++];
            if (next == quote)
                return value.ToString();
            value.Append(next == '\\' && _at < text.Length ? Unescape(text[_at++]) : next);
        }

        throw Invalid("has a quote that is not closed");
    }

    private static char Unescape(char letter) =>
        letter switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => letter,
        };
}
