namespace VarClust.Numerics;

/// <summary>
/// SplitMix64 (Steele, Lea, Flood 2014). System.Random does not promise the same sequence on another runtime,
/// and its sequences for neighbouring seeds are correlated.
/// </summary>
internal sealed class SeededRandom
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const int DoubleBits = 53;
    private const int SparseRatio = 16;

    private ulong _state;

    /// <summary>Each stream of a seed is independent, so parallel parts of a job each take their own.</summary>
    public SeededRandom(int seed, int stream = 0) => _state = Mix(((ulong)(uint)seed << 32) | (uint)stream);

    public static int DrawSeed() => Random.Shared.Next();

    /// <summary>The same in every process, as string.GetHashCode is not.</summary>
    public static int SeedOf(string name) => name.Aggregate(0, (seed, letter) => unchecked((31 * seed) + letter));

    public double NextDouble() => (NextBits() >> (64 - DoubleBits)) * (1.0 / (1UL << DoubleBits));

    public int Next(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Distinct numbers below <paramref name="count"/>, in random order.</summary>
    public int[] Choose(int count, int chosen)
    {
        if (count / SparseRatio > chosen)
            return ChooseFew(count, chosen);

        int[] numbers = Vectors.Sequence(count);
        for (int i = 0; i < chosen; i++)
        {
            int other = i + Next(count - i);
            (numbers[i], numbers[other]) = (numbers[other], numbers[i]);
        }

        return numbers[..chosen];
    }

    // The same shuffle, which remembers only the places that it has changed.
    private int[] ChooseFew(int count, int chosen)
    {
        var moved = new Dictionary<int, int>();
        int[] numbers = new int[chosen];
        for (int i = 0; i < chosen; i++)
        {
            int other = i + Next(count - i);
            numbers[i] = moved.GetValueOrDefault(other, other);
            moved[other] = moved.GetValueOrDefault(i, i);
        }

        return numbers;
    }

    // Stafford's variant 13 of MurmurHash3's finaliser.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong NextBits()
    {
        _state += GoldenGamma;
        return Mix(_state);
    }
}
