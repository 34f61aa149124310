namespace VarClust.IO.Formats.Files;

/// <summary>What tells that a file is still the one that was read.</summary>
internal sealed record FileStamp(string Path, long Length, DateTime LastWrite);
