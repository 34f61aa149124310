using System.Text;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Delimited;

/// <summary>The code page of a file that is not UTF-8: Windows-1252, unless another spells it far better.</summary>
internal sealed record EncodingGuess(Encoding Encoding, string? Warning)
{
    private const int MostWords = 300;
    private const int LongestWord = 64;
    private const int BufferBytes = 1 << 16;
    private const int MostRivalsShown = 2;

    // No lower byte is a letter or the second half of a double-byte character.
    private const byte FirstWordByte = 0x40;

    // Well-formed Western words of mixed languages cost at most twice the least possible.
    private const double LeastRatio = 2;
    private const double LeastLead = 4;

    // Text of the right code page costs less than this for each byte beyond ASCII.
    private const double MostCostPerByte = 2.5;

    private static readonly LetterModel[] s_western =
    [
        new("éèàçê", "âîôûùëïœ"),
        new("äöüß", "é"),
        new("áéíóúñ", "ü"),
        new("ãçáéíóêõ", "úâôà"),
        new("àèéìòù", ""),
        new("àèéíòóúç", "ïü"),
        new("åæøäö", "é"),
        new("áéíóúýðþæö", ""),
        new("", "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœšž"),
    ];

    private static readonly LetterModel[] s_central =
    [
        new("ąćęłńóśźż", ""),
        new("áčéěířšůýž", "ďňťúóäôľĺŕ"),
        new("áéíóöőúüű", ""),
        new("čćšžđ", ""),
        new("ăâîşţ", ""),
    ];

    private static readonly LetterModel[] s_cyrillic = [new("оеаинтсрвлкмдпуяызі", "бгчйхжшюцщэфъьёїєґ")];

    // The commoner code page comes first, and wins a tie.
    private static readonly (int Page, LetterModel[] Languages)[] s_candidates =
    [
        (1252, s_western),
        (1250, s_central),
        (1251, s_cyrillic),
        (1254, [new("çğıöşü", "âî")]),
        (1253, [new("αοιετσνηυρπκμλςάέίόή", "ωδγχθφβξζψύώϊϋ")]),
        (10000, s_western),
        (850, s_western),
        (932, [new("の年齢名前性別身長体重日月数量価格高売上地域都県市", "", (932, 0x889F, 0x9872))]),
        (936, [new("年龄姓名性别身高体重日期月数量价格收入地区省市人口编号度", "", (936, 0xB0A1, 0xD7F9))]),
        (949, [new("이름나성별키몸무게연령지역수량가격점번호년월일시도명", "", (949, 0xB0A1, 0xC8FE))]),
        (950, [new("年齡姓名性別身高體重日期月數量價格收入地區縣市人口編號度", "", (950, 0xA440, 0xC67E))]),
        (1257, [new("ąčęėįšųūž", ""), new("āčēīšūž", "ģķļņ")]),
        (28592, s_central),
        (852, s_central),
        (866, s_cyrillic),
        (20866, s_cyrillic),
        (1255, [new("יוהאלמרבתשנ", "עדחקפסכגטצזםןךףץ")]),
        (1256, [new("اليمونرتبةعد", "سفهكقأحجشطصىخإضزثذغظئءآؤ")]),
    ];

    public static EncodingGuess Of(InputFile file, Work work)
    {
        if (StrayBytes.CountIn(file, work) is long strays)
            return new(
                StrayBytes.Lenient,
                $"{file.Name} is UTF-8, but for {Wording.Count(strays, "byte")} that "
                    + $"{(strays == 1 ? "was" : "were")} read as Windows-1252."
            );

        List<byte[]> words = WordsBeyondAscii(file, work);
        Reading[] readings = [.. s_candidates.Select(each => Reading.Of(words, each.Page, each.Languages))];
        Reading western = readings[0];
        Reading[] ranked = [.. readings.OrderBy(reading => reading.Cost)];
        Reading best = ranked[0];
        double lead = western.Cost - best.Cost;
        double mostCost = MostCostPerByte * words.Sum(word => word.Count(code => code > sbyte.MaxValue));

        string? doubled = Array.Find(western.Words, IsUtf8ReadAsWestern);
        if (doubled is not null)
            return Doubtful(file, western, doubled, []);
        if (best.Words.SequenceEqual(western.Words) || (lead <= LetterModel.Usual && western.Cost <= mostCost))
        {
            string? run = Array.Find(western.Words, HasRunOfAccents);
            return run is null ? new(western.Encoding, null) : Doubtful(file, western, run, []);
        }

        int shown = Enumerable
            .Range(0, words.Count)
            .Where(i => best.Words[i] != western.Words[i])
            .MaxBy(i => western.Costs[i] - best.Costs[i]);
        bool isFarBetter = lead >= LeastLead && western.Cost > LeastRatio * best.Cost && best.Cost <= mostCost;
        Reading taken = isFarBetter ? best : western;
        string CommandFor(Reading reading) =>
            new ReadOptions { Path = file.Stamp?.Path }.Command($"-Encoding {reading.Encoding.WebName}");
        IEnumerable<string> rivals = ranked
            .Where(reading => reading.Cost < best.Cost + LetterModel.Odd && reading.Words[shown] != taken.Words[shown])
            .DistinctBy(reading => reading.Words[shown])
            .Take(MostRivalsShown)
            .Select(reading => $"{CommandFor(reading)} gives {Wording.Quote(reading.Words[shown])}");
        return Doubtful(file, taken, taken.Words[shown], [.. rivals]);
    }

    private static EncodingGuess Doubtful(InputFile file, Reading taken, string example, string[] rivals)
    {
        string advice =
            rivals.Length == 0
                ? "If that is wrong, name its -Encoding on Import-ClusterData."
                : $"If that is wrong, {string.Join(", and ", rivals)}.";
        return new(
            taken.Encoding,
            $"{file.Name} is not valid UTF-8 and was read as {taken.Encoding.WebName}, "
                + $"which gives texts such as {Wording.Quote(example)}. {advice}"
        );
    }

    // Western text has its accents apart.
    private static bool HasRunOfAccents(string word) =>
        word.Skip(2)
            .Where((letter, i) => !char.IsAscii(letter) && !char.IsAscii(word[i + 1]) && !char.IsAscii(word[i]))
            .Any();

    // UTF-8 with a stray byte: an accented letter comes out as Ã and a sign.
    private static bool IsUtf8ReadAsWestern(string word) =>
        Enumerable
            .Range(1, word.Length - 1)
            .Any(i => word[i - 1] is 'Ã' or 'Â' && word[i] is >= '\u00A0' and <= '¿' && word.Any(char.IsAsciiLetter));

    private static List<byte[]> WordsBeyondAscii(InputFile file, Work work)
    {
        var seen = new HashSet<string>();
        var words = new List<byte[]>();
        Stream stream = file.Open();
        byte[] buffer = new byte[BufferBytes];
        int count;
        while (words.Count < MostWords && (count = stream.ReadAtLeast(buffer, BufferBytes, false)) > 0)
        {
            work.Check();
            ReadOnlySpan<byte> rest = buffer.AsSpan(0, count);
            int found;
            while (words.Count < MostWords && (found = rest.IndexOfAnyInRange((byte)0x80, byte.MaxValue)) >= 0)
            {
                int start = rest[..found].LastIndexOfAnyExceptInRange(FirstWordByte, byte.MaxValue) + 1;
                int tail = rest[found..].IndexOfAnyExceptInRange(FirstWordByte, byte.MaxValue);
                int end = tail < 0 ? rest.Length : found + tail;
                start = Math.Max(start, found - (LongestWord / 2));
                ReadOnlySpan<byte> word = rest[start..Math.Min(end, start + LongestWord)];
                if (seen.Add(Encoding.Latin1.GetString(word)))
                    words.Add(word.ToArray());
                rest = rest[end..];
            }
        }

        return words;
    }

    /// <summary>The words in one code page, and their costs in the language that suits them best.</summary>
    private sealed record Reading(Encoding Encoding, string[] Words, double[] Costs)
    {
        public double Cost { get; } = Costs.Sum();

        public static Reading Of(List<byte[]> words, int page, LetterModel[] languages)
        {
            EncodingProvider provider = CodePagesEncodingProvider.Instance;
            Encoding marking = provider.GetEncoding(
                page,
                EncoderFallback.ReplacementFallback,
                new DecoderReplacementFallback("\uFFFD")
            )!;
            string[] texts = [.. words.Select(word => marking.GetString(word))];
            double[] costs = languages
                .Select(language => Array.ConvertAll(texts, language.Cost))
                .MinBy(each => each.Sum())!;
            return new(provider.GetEncoding(page)!, texts, costs);
        }
    }
}
