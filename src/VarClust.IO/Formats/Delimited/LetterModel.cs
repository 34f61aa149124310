using System.Buffers;
using System.Text;

namespace VarClust.IO.Formats.Delimited;

/// <summary>How unlikely a decoded word is in one language. A usual letter costs 1 for each of its bytes.</summary>
/// <param name="usual">The language's frequent letters beyond ASCII, in lower case.</param>
/// <param name="rare">Its other letters.</param>
/// <param name="doubleByte">For an East Asian language, its code page and the codes of its everyday characters.</param>
internal sealed class LetterModel(string usual, string rare, (int Page, int First, int Last)? doubleByte = null)
{
    public const double Usual = 1;
    public const double Odd = 3;

    private const double Rare = 2;
    private const double Foreign = 5;
    private const double Impossible = 9;
    private const double EverydayIdeograph = 2.5;
    private const char FirstNonLatin = '\u0370';
    private const char FirstEastAsian = '\u3000';

    private static readonly SearchValues<char> s_vowels = SearchValues.Create("aeiouáéíóú");

    private readonly Encoding? _doubleByte = doubleByte is { } codes
        ? CodePagesEncodingProvider.Instance.GetEncoding(codes.Page)
        : null;

    public double Cost(string word)
    {
        double cost = 0;
        for (int i = 0; i < word.Length; i++)
        {
            if (char.IsAscii(word[i]))
                continue;

            char before = i > 0 ? word[i - 1] : ' ';
            char after = i + 1 < word.Length ? word[i + 1] : ' ';
            if (word[i] >= FirstEastAsian)
                cost += EastAsianCost(word[i]) + (IsLatin(before) || IsLatin(after) ? Odd : 0);
            else if (char.IsLetter(word[i]) && word[i] is not ('µ' or 'º' or 'ª' or 'ƒ' or 'ˆ'))
                cost += LetterCost(word[i]) + PlaceCost(before, word[i], after);
            else
                cost += SymbolCost(before, word[i], after);
        }

        return cost;
    }

    private double LetterCost(char letter)
    {
        char lower = letter == 'İ' ? 'ı' : char.ToLowerInvariant(letter);
        if (usual.Contains(lower, StringComparison.Ordinal))
            return Usual;
        return rare.Contains(lower, StringComparison.Ordinal) ? Rare : Foreign;
    }

    private double EastAsianCost(char letter)
    {
        bool isKana = letter is >= 'ぁ' and <= 'ー' && usual.Contains('の', StringComparison.Ordinal);
        if (isKana || usual.Contains(letter, StringComparison.Ordinal) || letter is '（' or '）' or '、' or '。')
            return 2 * Usual;
        if (doubleByte is not { } codes || _doubleByte!.GetBytes([letter]) is not [byte lead, byte trail])
            return Impossible;

        int code = (lead << 8) | trail;
        return code >= codes.First && code <= codes.Last ? EverydayIdeograph : Impossible;
    }

    private static double PlaceCost(char before, char letter, char after)
    {
        bool isFirst = !char.IsLetter(before);
        bool isLast = !char.IsLetter(after);
        if (isFirst && isLast)
            return letter is 'à' or 'è' or 'é' or 'å' or 'Ø' ? 0 : Rare;

        double cost = 0;
        if ((char.IsLower(before) && char.IsUpper(letter)) || (isFirst && char.IsLower(letter) && char.IsUpper(after)))
            cost += Odd;
        if (letter >= FirstNonLatin)
            return cost + (IsLatin(before) || IsLatin(after) ? Foreign : 0);
        if (!char.IsAscii(before) && !char.IsAscii(after))
            cost += Odd;

        // Western letters keep to certain places, which those with the same bytes in other code pages do not.
        bool isBeforeVowel = s_vowels.Contains(char.ToLowerInvariant(after));
        bool isMisplaced = char.ToLowerInvariant(letter) switch
        {
            'þ' => !isFirst,
            'ð' => isFirst,
            'ê' => isLast && !s_vowels.Contains(before) && before != 'c',
            'ý' => isLast && before != 'n',
            'ì' or 'ù' => !isLast,
            'è' => isBeforeVowel || (isFirst && !isLast),
            'ñ' => !isBeforeVowel,
            'ã' => isLast,
            'š' => !isFirst && !isBeforeVowel && !s_vowels.Contains(char.ToLowerInvariant(before)) && before != 'y',
            _ => false,
        };
        return cost + (isMisplaced ? Rare : 0);
    }

    private static double SymbolCost(char before, char symbol, char after)
    {
        bool followsLetter = char.IsLetter(before);
        bool isInside = followsLetter && char.IsLetter(after);
        bool fits = symbol switch
        {
            '’' or '´' or '–' or '—' or '·' or '°' or '²' or '×' => true,
            '³' => !followsLetter || (before is 'm' or 't' && !isInside),
            '£' => !followsLetter && (!char.IsLetter(after) || after is 'm' or 'k' or 'b'),
            'µ' or '¿' or '¡' or '«' or '“' or '‘' or '„' => !followsLetter,
            '€' or 'º' or 'ª' or '»' or '”' or '…' or '®' or '™' or '‰' or '±' or '\u00A0' => !isInside,
            _ => !followsLetter && !char.IsLetter(after) && !char.IsControl(symbol) && symbol < '─',
        };
        if (fits)
            return char.IsAscii(before) || char.IsAscii(after) ? Usual : Odd;
        if (symbol == '\u00A0' || (symbol is '¹' or '†' or '½' && !char.IsLetter(after)))
            return Odd;
        return char.IsControl(symbol) ? Impossible : Foreign + Usual;
    }

    private static bool IsLatin(char letter) => char.IsLetter(letter) && letter < FirstNonLatin;
}
