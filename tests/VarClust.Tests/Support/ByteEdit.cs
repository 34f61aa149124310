using System.Text;
using CsCheck;

namespace VarClust.Tests;

/// <summary>One piece of damage to a file. Its places are fractions of the length, so that it fits any file.</summary>
internal sealed record ByteEdit(ByteEdit.Change Kind, byte Value, double At, double Extent, double Target)
{
    private const int LongestRun = 30;

    private static readonly Gen<byte> Special = Gen.OneOf(Encoding.Latin1.GetBytes(",;\t|\"\n\r .-e%#(0\0\u00FF"));

    internal enum Change
    {
        Replace,
        Insert,
        RemoveOne,
        RemoveRun,
        CopyRun,
        Truncate,
    }

    /// <summary>One to five edits, which shrink towards one.</summary>
    public static Gen<ByteEdit[]> Few { get; } =
        Gen.Frequency<ByteEdit>(
            (4, Of(Change.Replace, Gen.Int[0, 255].Select(value => (byte)value))),
            (4, Of(Change.Replace, Special)),
            (4, Of(Change.Replace, Gen.Int['0', '9'].Select(digit => (byte)digit))),
            (4, Of(Change.Insert, Special)),
            (3, Of(Change.RemoveOne)),
            (4, Of(Change.RemoveRun)),
            (4, Of(Change.CopyRun)),
            (1, Of(Change.Truncate))
        ).Array[1, 5];

    public static byte[] Apply(ByteEdit[] edits, byte[] original)
    {
        List<byte> bytes = [.. original];
        foreach (ByteEdit edit in edits)
        {
            if (bytes.Count > 0)
                edit.ApplyTo(bytes);
        }

        return [.. bytes];
    }

    private static Gen<ByteEdit> Of(Change kind, Gen<byte>? values = null) =>
        Gen.Select(
            values ?? Gen.Const((byte)0),
            Gen.Double.Unit,
            Gen.Double.Unit,
            Gen.Double.Unit,
            (value, at, extent, target) => new ByteEdit(kind, value, at, extent, target)
        );

    private void ApplyTo(List<byte> bytes)
    {
        int at = (int)(At * bytes.Count);
        int length = (int)(Extent * (Math.Min(LongestRun, bytes.Count - at) + 1));
        switch (Kind)
        {
            case Change.Replace:
                bytes[at] = Value;
                break;
            case Change.Insert:
                bytes.Insert(at, Value);
                break;
            case Change.RemoveOne:
                bytes.RemoveAt(at);
                break;
            case Change.RemoveRun:
                bytes.RemoveRange(at, length);
                break;
            case Change.CopyRun:
                bytes.InsertRange((int)(Target * bytes.Count), bytes.GetRange(at, length));
                break;
            case Change.Truncate:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
        }
    }
}
