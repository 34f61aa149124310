using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Summaries;

/// <summary>Adds the sums of two sets of rows, after moving both to their common centres and categories.</summary>
internal static class SumsMerger
{
    /// <summary>A column that one side lacks is missing in its rows. Types must agree.</summary>
    public static Sums Add(Sums first, Sums second, Work work)
    {
        Dictionary<string, int> inFirst = Index(first.Columns.Select(column => column.Name));
        Dictionary<string, int> inSecond = Index(second.Columns.Select(column => column.Name));
        SummedColumn[] columns =
        [
            .. first.Columns.Select(
                (column, i) => inSecond.TryGetValue(column.Name, out int other) ? Join(first, i, second, other) : column
            ),
            .. second.Columns.Where(column => !inFirst.ContainsKey(column.Name)),
        ];
        long rows = first.Rows + second.Rows;
        var terms = new Terms(columns, rows);
        bool isSharded = Sums.FitsShards(terms) && first.Shards.Length == second.Shards.Length;
        var shards = new Matrix<double>[isSharded ? first.Shards.Length : 1];
        for (int shard = 0; shard < shards.Length; shard++)
            shards[shard] = Sums.Allocate(terms);

        foreach ((Sums part, Dictionary<string, int> index) in new[] { (first, inFirst), (second, inSecond) })
        {
            Combination[] moved = Express(columns, terms, part, index);
            for (int shard = 0; shard < part.Shards.Length; shard++)
                Combination.AddProducts(moved, part.Shards[shard], shards[shard % shards.Length], work);
        }

        return new(columns, rows, first.SquaredWeight + second.SquaredWeight, shards);
    }

    private static Dictionary<string, int> Index(IEnumerable<string> names) =>
        names.Index().ToDictionary(name => name.Item, name => name.Index, StringComparer.OrdinalIgnoreCase);

    private static string Key(string category) => CellText.Normalize(category);

    private static SummedColumn Join(Sums first, int inFirst, Sums second, int inSecond)
    {
        SummedColumn left = first.Columns[inFirst];
        SummedColumn right = second.Columns[inSecond];
        if (right.Type is null)
            return left with { SkipReason = left.SkipReason ?? right.SkipReason };
        if (left.Type is null)
            return right with { Name = left.Name };

        SummedColumn joined = left with { PresentCount = left.PresentCount + right.PresentCount };
        if (left.Type == ColumnType.Ordinal)
            return joined;
        if (left.Type == ColumnType.Categorical)
        {
            string[] names = [.. left.Categories.UnionBy(right.Categories, Key, StringComparer.OrdinalIgnoreCase)];
            return joined with { Categories = Rows.Take(names, CategoryReader.SortOrder(names)) };
        }

        double leftWeight = first.Product(Terms.One, first.Terms.Present(inFirst));
        double rightWeight = second.Product(Terms.One, second.Terms.Present(inSecond));
        return joined with
        {
            Centre = left.Centre + ((right.Centre - left.Centre) * (rightWeight / (leftWeight + rightWeight))),
            Minimum = Math.Min(left.Minimum, right.Minimum),
            Maximum = Math.Max(left.Maximum, right.Maximum),
        };
    }

    /// <summary>Each common term, in the terms of one part.</summary>
    private static Combination[] Express(SummedColumn[] columns, Terms terms, Sums part, Dictionary<string, int> index)
    {
        var moved = new Combination[terms.Count];
        moved[Terms.One] = Combination.Of(Terms.One);
        foreach ((int i, SummedColumn column) in columns.Index())
        {
            if (!index.TryGetValue(column.Name, out int own) || part.Columns[own].Type is null)
                continue;

            int start = part.Terms.First(own);
            if (column.IsNumeric)
            {
                int present = part.Terms.Present(own);
                moved[terms.First(i)] = new(start, 1, present, part.Columns[own].Centre - column.Centre);
                if (terms.Present(i) != Terms.One)
                    moved[terms.Present(i)] = Combination.Of(present);
                continue;
            }

            Dictionary<string, int> positions = Index(column.Categories.Select(Key));
            foreach ((int position, string category) in part.Columns[own].Categories.Index())
                moved[terms.First(i) + positions[Key(category)]] = Combination.Of(start + position);
        }

        return moved;
    }
}
