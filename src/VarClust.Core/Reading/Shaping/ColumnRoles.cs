using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping;

/// <summary>What the user's options say about each column of a table, by index.</summary>
internal sealed class ColumnRoles
{
    private const int MostNamesListed = 15;

    private readonly string _tableName;
    private readonly IReadOnlyList<string> _names;
    private Dictionary<string, int>? _indexOfName;

    public ColumnRoles(string tableName, IReadOnlyList<string> names, DataOptions options)
    {
        _tableName = tableName;
        _names = names;
        int count = names.Count;
        Selected = new bool[count];
        Named = new bool[count];
        Excluded = new bool[count];
        Types = new ColumnType?[count];
        Orders = new string[]?[count];

        Array.Fill(Selected, true);
        Apply(options);
    }

    public bool[] Selected { get; }

    /// <summary>Whether -Property gave the column's exact name.</summary>
    public bool[] Named { get; }

    public bool[] Excluded { get; }

    public ColumnType?[] Types { get; }

    public string[]?[] Orders { get; }

    public int? Id { get; private set; }

    /// <summary>The column of weights or of frequencies.</summary>
    public int? Weight { get; private set; }

    public bool HasFrequencies { get; private set; }

    public int? Group { get; private set; }

    public int? Target { get; private set; }

    public string? NameOf(int? column) => column is int index ? _names[index] : null;

    public bool HasOtherUse(int column) => column == Id || column == Weight || column == Group || column == Target;

    private void Apply(DataOptions options)
    {
        if (options.Earlier is not null)
            Apply(options.Earlier);
        if (options.FirstGiven is not null)
        {
            Select(options);
            ForceTypes(options);
        }
    }

    private void Select(DataOptions options)
    {
        if (options.Property is not null)
        {
            // A wildcard narrows an earlier choice; an exact name brings a column back.
            var chosen = Match(options.Property, nameof(options.Property), options)
                .ToLookup(match => match.Column, match => match.IsExact);
            for (int column = 0; column < Selected.Length; column++)
            {
                Selected[column] = chosen[column].Any(isExact => isExact || Selected[column]);
                Named[column] = chosen[column].Contains(true);
            }
        }

        foreach ((int column, _) in Match(options.ExcludeProperty ?? [], nameof(options.ExcludeProperty), options))
        {
            Selected[column] = false;
            Excluded[column] = true;
        }

        Id = Single(options.IdColumn, nameof(options.IdColumn)) ?? Id;
        SelectWeights(options);
        Group = Single(options.GroupColumn, nameof(options.GroupColumn)) ?? Group;
        Target = Single(options.Target, nameof(options.Target)) ?? Target;
        if (Target is int target && (target == Id || target == Weight || target == Group))
            throw TargetColumn.Unusable(_names[target], "it also labels, weighs or groups the rows");
    }

    private void SelectWeights(DataOptions options)
    {
        FrequencyReader.RequireAlone(options);
        int? frequency = Single(options.FrequencyColumn, nameof(options.FrequencyColumn));
        if ((frequency ?? Single(options.WeightColumn, nameof(options.WeightColumn))) is not int column)
            return;

        // A Dataset's weights may be declared frequencies later, and the reverse.
        if (Weight is int earlier && earlier != column && HasFrequencies != frequency.HasValue)
            throw FrequencyReader.OtherColumn(_names[earlier]);
        Weight = column;
        HasFrequencies = frequency.HasValue;
    }

    private void ForceTypes(DataOptions options)
    {
        var claims = new List<(int Column, bool IsExact, ColumnType Type)>();
        foreach ((int column, bool isExact) in Match(options.Numeric ?? [], nameof(options.Numeric), options))
            claims.Add((column, isExact, ColumnType.Numeric));
        foreach ((int column, bool isExact) in Match(options.Categorical ?? [], nameof(options.Categorical), options))
            claims.Add((column, isExact, ColumnType.Categorical));
        var orders = new List<(int Column, bool IsExact, string[] Order)>();
        foreach ((string pattern, string[] order) in options.Ordinal ?? new Dictionary<string, string[]>())
        {
            foreach ((int column, bool isExact) in Match([pattern], nameof(options.Ordinal), options))
            {
                claims.Add((column, isExact, ColumnType.Ordinal));
                orders.Add((column, isExact, order));
            }
        }

        foreach (var rivals in orders.GroupBy(claim => claim.Column))
        {
            var chosen = rivals.MaxBy(claim => claim.IsExact);
            if (rivals.Any(claim => claim.IsExact == chosen.IsExact && !claim.Order.SequenceEqual(chosen.Order)))
                throw ConflictingOrders(_names[rivals.Key]);
            Orders[rivals.Key] = chosen.Order;
        }

        foreach (var rivals in claims.GroupBy(claim => claim.Column))
        {
            // An exact name overrules a wildcard.
            bool anyExact = rivals.Any(claim => claim.IsExact);
            ColumnType[] types =
            [
                .. rivals.Where(claim => claim.IsExact == anyExact).Select(claim => claim.Type).Distinct(),
            ];
            if (types.Length > 1)
                throw ConflictingTypes(_names[rivals.Key], types);
            Types[rivals.Key] = types[0];
        }
    }

    private static ClusterException ConflictingOrders(string name) =>
        ClusterException.BadArgument(
            "ConflictingTypes",
            $"Column {Wording.Quote(name)} matches two keys of -Ordinal with different orders. Give it a key of its "
                + "own.",
            name
        );

    private static ClusterException ConflictingTypes(string name, ColumnType[] types) =>
        ClusterException.BadArgument(
            "ConflictingTypes",
            $"Column {Wording.Quote(name)} matches both -{types[0]} and -{types[1]}. Name it exactly in one of them.",
            name
        );

    private List<(int Column, bool IsExact)> Match(string[] patterns, string parameter, DataOptions options)
    {
        var matches = new List<(int, bool)>();
        foreach (string pattern in patterns)
        {
            if (Find(pattern) is int exact)
            {
                matches.Add((exact, true));
                continue;
            }

            Func<string, bool> isMatch = options.Wildcard(pattern);
            int[] found = Rows.Where(Selected.Length, column => isMatch(_names[column]));
            bool mayMatchNothing =
                parameter == nameof(options.ExcludeProperty) && pattern.AsSpan().ContainsAny('*', '?');
            if (found.Length == 0 && !mayMatchNothing)
                throw NotFound(pattern, parameter);
            matches.AddRange(found.Select(column => (column, false)));
        }

        return matches;
    }

    private int? Single(string? name, string parameter) =>
        name is null ? null : Find(name) ?? throw NotFound(name, parameter);

    private int? Find(string name)
    {
        _indexOfName ??= Enumerable
            .Range(0, Selected.Length)
            .DistinctBy(column => _names[column], StringComparer.OrdinalIgnoreCase)
            .ToDictionary(column => _names[column], StringComparer.OrdinalIgnoreCase);
        return _indexOfName.TryGetValue(name.Trim(), out int index) ? index : null;
    }

    private ClusterException NotFound(string name, string parameter)
    {
        string names = Wording.QuotedList(_names, MostNamesListed);
        return new(
            Fault.NotFound,
            "ColumnNotFound",
            $"-{parameter} names {Wording.Quote(name)}, but no column of {_tableName} matches."
                + NameHints.Hint(name, _names)
                + $" Its columns are {names}.",
            name
        );
    }
}
