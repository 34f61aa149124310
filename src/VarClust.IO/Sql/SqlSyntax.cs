using System.Text.RegularExpressions;

namespace VarClust.IO.Sql;

/// <summary>Writes names, texts, numbers and long chains in one dialect.</summary>
internal sealed partial class SqlSyntax(SqlDialect dialect)
{
    // SQLite allows an expression a depth of 1,000, and each operator of a chain adds one.
    private const int LongestChain = 50;

    private const int LongestSqlServerName = 128;

    private const string NamePart = """(?:"(?<quoted>(?:[^"]|"")+)"|\[(?<bracketed>[^\]]+)\]|(?<plain>[^."\[]+))""";

    public bool IsSqlServer => dialect == SqlDialect.SqlServer;

    public string DoubleType => IsSqlServer ? "FLOAT" : "DOUBLE PRECISION";

    public string Logarithm => IsSqlServer ? "LOG" : "LN";

    /// <summary>Joins the terms, in brackets where there are many.</summary>
    public static string Chain(IEnumerable<string> terms, string separator)
    {
        string[] all = [.. terms];
        return all.Length <= LongestChain
            ? string.Join(separator, all)
            : Chain(all.Chunk(LongestChain).Select(part => $"({string.Join(separator, part)})"), separator);
    }

    public string Name(string name)
    {
        // The sqlcmd program acts on a line that says GO, and on $(variable), even between brackets.
        bool disturbsSqlcmd = name.AsSpan().ContainsAny('\r', '\n') || name.Contains("$(", StringComparison.Ordinal);
        if (name.Contains('\0') || (IsSqlServer && disturbsSqlcmd))
            throw Unwritable(name);
        if (IsSqlServer && name.Length > LongestSqlServerName)
            throw ClusterException.BadData(
                "NotWritableAsSql",
                $"{Wording.Quote(name)} has {name.Length:N0} characters, and SQL Server allows a name "
                    + $"{LongestSqlServerName}. Rename it.",
                name
            );
        return IsSqlServer ? $"[{name.Replace("]", "]]")}]" : $"\"{name.Replace("\"", "\"\"")}\"";
    }

    /// <summary>A name such as sales.customers, whose parts may be quoted already.</summary>
    public string QualifiedName(string name)
    {
        Match match = NameParts().Match(name);
        if (!match.Success)
            return Name(name);

        IEnumerable<(int Index, string Text)> parts = match
            .Groups["quoted"]
            .Captures.Select(part => (part.Index, part.Value.Replace("\"\"", "\"")))
            .Concat(match.Groups["bracketed"].Captures.Select(part => (part.Index, part.Value)))
            .Concat(match.Groups["plain"].Captures.Select(part => (part.Index, part.Value)));
        return string.Join('.', parts.OrderBy(part => part.Index).Select(part => Name(part.Text)));
    }

    public string Text(string text)
    {
        if (text.Contains('\0'))
            throw Unwritable(text);

        // The text is cut wherever a command-line client would otherwise change or act on it.
        string escaped = text.Replace("'", "''");
        return IsSqlServer
            ? $"N'{escaped}'"
                .Replace("$(", "$' + N'(")
                .Replace("\r", "' + NCHAR(13) + N'")
                .Replace("\n", "' + NCHAR(10) + N'")
            : $"'{escaped}'".Replace("\r\n", "\r' || '\n");
    }

    public string List(IEnumerable<string> texts) => $"({string.Join(", ", texts.Select(Text))})";

    public string Number(double value)
    {
        string digits = value.ToString("R", CultureInfo.InvariantCulture);

        // Without an exponent SQL Server reads a decimal, whose sums it may round.
        return IsSqlServer && !digits.Contains('E') ? digits + "E0" : digits;
    }

    public string Minus(string term, double value) =>
        value < 0 ? $"({term} + {Number(-value)})" : $"({term} - {Number(Math.Abs(value))})";

    private static ClusterException Unwritable(string text) =>
        ClusterException.BadData(
            "NotWritableAsSql",
            $"{Wording.Quote(text)} has characters that this SQL cannot quote safely: a NUL, or in a name for SQL "
                + "Server a line break or '$('. Rename it.",
            text
        );

    [GeneratedRegex($@"^{NamePart}(?:\.{NamePart})*\z")]
    private static partial Regex NameParts();
}
