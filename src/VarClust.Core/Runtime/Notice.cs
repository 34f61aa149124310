namespace VarClust.Runtime;

/// <summary>A message for the user.</summary>
internal sealed record Notice(string Text, NoticeKind Kind);

internal enum NoticeKind
{
    /// <summary>For those who ask for one.</summary>
    Explanation,

    /// <summary>What was routinely done. A command's notes make one line.</summary>
    Note,

    /// <summary>What may make the answer wrong.</summary>
    Warning,
}
