using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace VarClust.Observations.Divisive;

/// <summary>
/// The best set of categories of one variable. Only each category's sum of rows matters, so with their inner products
/// at hand, adding or removing a category costs one pass over the categories.
/// </summary>
internal sealed class SubsetSearch
{
    private const int MostEnumerated = 13;
    private const int MostAxes = 20;

    private readonly SplitTable _table;
    private readonly Leaf _leaf;

    // For the categories that occur in the leaf. Missing, if it does, is last and has the code -1.
    private readonly int[] _codes;
    private readonly double[] _masses;
    private readonly int[] _sizes;
    private readonly double[][] _products;

    // The current yes side, and its sum's inner product with each category's.
    private readonly bool[] _isYes;
    private readonly double[] _reach;
    private double _yesMass;
    private int _yesSize;

    private bool[]? _bestSet;
    private SplitMerit _best;

    [MethodImpl(Compile.Hot)]
    private SubsetSearch(SplitTable table, Leaf leaf, Column column)
    {
        int slots = column.Categories.Count + 1,
            width = table.Coding.Width;
        double[]?[] sums = new double[]?[slots];
        double[] masses = new double[slots];
        int[] sizes = new int[slots];
        foreach (int row in table.Members.AsSpan(leaf.Start, leaf.Count))
        {
            int slot = column.Codes[row] < 0 ? slots - 1 : column.Codes[row];
            Vectors.AddScaled(sums[slot] ??= new double[width], table.Data.WeightOf(row), table.Points[row]);
            (masses[slot], sizes[slot]) = (masses[slot] + table.Data.WeightOf(row), sizes[slot] + 1);
        }

        int[] present = Rows.Where(slots, slot => sizes[slot] > 0);
        foreach (int slot in present)
            Vectors.AddScaled(sums[slot], -masses[slot], leaf.Centre);
        (_table, _leaf, _masses, _sizes) = (table, leaf, Rows.Take(masses, present), Rows.Take(sizes, present));
        _codes = Array.ConvertAll(present, slot => slot == slots - 1 ? -1 : slot);
        _products = Array.ConvertAll(present, first =>
            Array.ConvertAll(present, second => Vectors.Dot(sums[first], sums[second]))
        );
        (_isYes, _reach) = (new bool[present.Length], new double[present.Length]);
    }

    public static Proposal? Best(SplitTable table, Leaf leaf, int variable, Work work)
    {
        Column column = table.Data.Columns[variable];
        var search = new SubsetSearch(table, leaf, column);
        if (column.Type == ColumnType.Ordinal)
            search.TryOrderedPrefixes();
        else if (search._codes.Length <= MostEnumerated)
            search.TryAllSubsets();
        else
            search.TryAxes(work);
        return search._bestSet is null ? null : new(search.ToQuestion(variable, column), search._best);
    }

    // Gray order changes one category at a time. The last never moves, since a set and its complement are one question.
    private void TryAllSubsets()
    {
        for (int subset = 1; subset < 1 << (_codes.Length - 1); subset++)
            Try(BitOperations.TrailingZeroCount(subset));
    }

    // Missing values have no place in the order, so they are tried on either side.
    private void TryOrderedPrefixes()
    {
        int known = _codes[^1] < 0 ? _codes.Length - 1 : _codes.Length;
        TryPrefixes(Vectors.Sequence(known));
        if (known < _codes.Length)
            TryPrefixes([known, .. Vectors.Sequence(known)]);
    }

    // Prefixes along the principal axes of the categories' centres; then single changes, for as long as they help.
    private void TryAxes(Work work)
    {
        int count = _codes.Length;
        var axes = CreateMatrix
            .Dense(count, count, (i, j) => _products[i][j] / Math.Sqrt(_masses[i] * _masses[j]))
            .Evd(Symmetricity.Symmetric)
            .EigenVectors;
        for (int axis = count - 1; axis >= Math.Max(0, count - MostAxes); axis--)
        {
            work.Check();
            TryPrefixes(
                SortedOrder.Of([.. Enumerable.Range(0, count).Select(i => axes[i, axis] / Math.Sqrt(_masses[i]))])
            );
        }

        for (bool[]? start = null; _bestSet != start; )
        {
            work.Check();
            Restart(start = _bestSet);
            for (int category = 0; category < count; category++)
            {
                if (!Try(category))
                    Toggle(category);
            }
        }
    }

    private void TryPrefixes(int[] order)
    {
        Restart(null);
        foreach (int category in order)
            Try(category);
    }

    private void Restart(bool[]? yes)
    {
        Array.Clear(_isYes);
        Array.Clear(_reach);
        (_yesMass, _yesSize) = (0, 0);
        foreach (int category in Rows.Where(yes?.Length ?? 0, category => yes![category]))
            Toggle(category);
    }

    [MethodImpl(Compile.Hot)]
    private void Toggle(int category)
    {
        int sign = (_isYes[category] = !_isYes[category]) ? 1 : -1;
        (_yesMass, _yesSize) = (_yesMass + (sign * _masses[category]), _yesSize + (sign * _sizes[category]));
        Vectors.AddScaled(_reach, sign, _products[category]);
    }

    /// <summary>Toggles the category, and returns whether that gave the best set so far.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Try(int category)
    {
        Toggle(category);
        if (Math.Min(_yesSize, _leaf.Count - _yesSize) < _table.MinimumSize)
            return false;

        double square = 0,
            discrimination = 0,
            noMass = _leaf.Mass - _yesMass;
        for (int i = 0; i < _isYes.Length; i++)
            square += _isYes[i] ? _reach[i] : 0;
        double between = _leaf.Between(_yesMass, square);
        if (!double.IsFinite(between) || between < _best.Between * (1 - SplitMerit.Tie))
            return false;

        // The share of each category's indicator that the split explains.
        for (int i = 0; i < _isYes.Length; i++)
            discrimination +=
                (_isYes[i] ? noMass / _yesMass : _yesMass / noMass) * _masses[i] / (_leaf.Mass - _masses[i]);
        if (!new SplitMerit(between, discrimination).Beats(_best))
            return false;
        (_best, _bestSet) = (new(between, discrimination), [.. _isYes]);
        return true;
    }

    // Yes is the side with fewer categories, or the lower ones. A category that the leaf lacks answers no, or by its order.
    private Question ToQuestion(int variable, Column column)
    {
        bool[] set = _bestSet!;
        int chosen = set.Count(isYes => isYes);
        bool yesSide = column.Type == ColumnType.Ordinal || 2 * chosen == set.Length ? set[0] : 2 * chosen < set.Length;
        bool[] answers = new bool[column.Categories.Count];
        foreach (int i in Rows.Where(set.Length, i => set[i] == yesSide && _codes[i] >= 0))
            Array.Fill(
                answers,
                true,
                column.Type == ColumnType.Ordinal ? 0 : _codes[i],
                column.Type == ColumnType.Ordinal ? _codes[i] + 1 : 1
            );
        bool yesIsHeavier = 2 * _masses.Where((_, i) => set[i] == yesSide).Sum() > _leaf.Mass;
        return new(variable, null, answers, _codes[^1] < 0 ? set[^1] == yesSide : yesIsHeavier);
    }
}
