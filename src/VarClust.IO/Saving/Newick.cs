namespace VarClust.IO.Saving;

/// <summary>A tree in Newick form. A branch's length is the difference in height, or 0 where heights fall.</summary>
internal static class Newick
{
    /// <param name="stream">Where to write.</param>
    /// <param name="root">The top node.</param>
    /// <param name="forkAt">A node's children and height; null for a leaf.</param>
    /// <param name="labelOf">A leaf's name.</param>
    /// <param name="work">For cancellation.</param>
    public static void Write(Stream stream, int root, Func<int, Fork?> forkAt, Func<int, string> labelOf, Work work)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        var pending = new Stack<Pending>([new Pending(root)]);
        while (pending.TryPop(out Pending next))
        {
            work.Check();
            if (next.Text is not null)
            {
                writer.Write(next.Text);
            }
            else if (forkAt(next.Node) is Fork fork)
            {
                writer.Write('(');
                pending.Push(new(Text: ")" + BranchLength(next.ParentHeight, fork.Height)));
                pending.Push(new(fork.Second, fork.Height));
                pending.Push(new(Text: ","));
                pending.Push(new(fork.First, fork.Height));
            }
            else
            {
                writer.Write(Label(labelOf(next.Node)) + BranchLength(next.ParentHeight, 0));
            }
        }

        writer.Write(";\n");
    }

    private static string BranchLength(double? parentHeight, double height) =>
        parentHeight is double above ? ":" + Wording.Exact(Math.Max(0, above - height)) : "";

    // R's ape keeps the quotes as part of the name, so only a label that needs them gets them.
    private static string Label(string label)
    {
        string oneLine = Wording.Shorten(label, int.MaxValue);
        bool isPlain = oneLine.Length > 0 && !oneLine.Any(NeedsQuotes);
        return isPlain ? oneLine : $"'{oneLine.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    private static bool NeedsQuotes(char letter) =>
        char.IsWhiteSpace(letter) || letter is '(' or ')' or '[' or ']' or '\'' or ':' or ';' or ',';

    public readonly record struct Fork(int First, int Second, double Height);

    /// <summary>A node to open, or else a text to write as it is.</summary>
    private readonly record struct Pending(int Node = 0, double? ParentHeight = null, string? Text = null);
}
