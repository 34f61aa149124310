namespace VarClust.Runtime;

/// <summary>A message for the user: a warning, or an explanation for those who ask for one.</summary>
internal sealed record Notice(string Text, bool IsWarning);
