using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace VarClust.Observations.Divisive;

/// <summary>
/// The best set of categories of one variable. Only each category's sum of rows matters, so with their inner products
/// at hand, adding or removing a category costs one pass over the categories.
/// </summary>
internal sealed class SubsetSearch
{
    // Up to this many categories, every subset is tried.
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
    private readonly double[] _yesProducts;
    private double _yesMass;
    private int _yesSize;

    private bool[]? _bestSet;
    private SplitMerit _best;

    [MethodImpl(Compile.Hot)]
    private SubsetSearch(SplitTable table, Leaf leaf, Column column)
    {
        _table = table;
        _leaf = leaf;

        // A slot for each category, and a last one for missing values.
        int missingSlot = column.Categories.Count;
        int slots = missingSlot + 1;
        int width = table.Width;
        double[]?[] sums = new double[]?[slots];
        double[] masses = new double[slots];
        int[] sizes = new int[slots];
        foreach (int row in table.Members.AsSpan(leaf.Start, leaf.Count))
        {
            int slot = column.Codes[row] < 0 ? missingSlot : column.Codes[row];
            double weight = table.Data.WeightOf(row);
            sums[slot] ??= new double[width];
            Vectors.AddScaled(sums[slot], weight, table.Points[row]);
            masses[slot] += weight;
            sizes[slot]++;
        }

        int[] present = Rows.Where(slots, slot => sizes[slot] > 0);
        foreach (int slot in present)
            Vectors.AddScaled(sums[slot], -masses[slot], leaf.Centre);

        _codes = Array.ConvertAll(present, slot => slot == missingSlot ? -1 : slot);
        _masses = Rows.Take(masses, present);
        _sizes = Rows.Take(sizes, present);
        _products = Array.ConvertAll(present, first =>
            Array.ConvertAll(present, second => Vectors.Dot(sums[first], sums[second]))
        );
        _isYes = new bool[present.Length];
        _yesProducts = new double[present.Length];
    }

    private bool HasMissing => _codes[^1] < 0;

    public static Proposal? Best(SplitTable table, Leaf leaf, int variable, Work work)
    {
        Column column = table.Data.Columns[variable];
        var search = new SubsetSearch(table, leaf, column);
        if (column.Type == ColumnType.Ordinal)
            search.TryOrderedPrefixes();
        else if (search._codes.Length <= MostEnumerated)
            search.TryAllSubsets();
        else
            search.TryHeuristics(work);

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
        int known = HasMissing ? _codes.Length - 1 : _codes.Length;
        TryPrefixes(Vectors.Sequence(known));
        if (HasMissing)
            TryPrefixes([known, .. Vectors.Sequence(known)]);
    }

    private void TryHeuristics(Work work)
    {
        TryPrincipalAxes(work);
        TrySingleChanges(work);
    }

    // Prefixes along the principal axes of the categories' centres.
    private void TryPrincipalAxes(Work work)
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
    }

    // From the best set so far, moves one category at a time for as long as that helps.
    private void TrySingleChanges(Work work)
    {
        bool[]? start = null;
        while (_bestSet != start)
        {
            work.Check();
            start = _bestSet;
            Restart(start);
            for (int category = 0; category < _codes.Length; category++)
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
        Array.Clear(_yesProducts);
        _yesMass = 0;
        _yesSize = 0;
        if (yes is null)
            return;

        for (int category = 0; category < yes.Length; category++)
        {
            if (yes[category])
                Toggle(category);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Toggle(int category)
    {
        _isYes[category] = !_isYes[category];
        int sign = _isYes[category] ? 1 : -1;
        _yesMass += sign * _masses[category];
        _yesSize += sign * _sizes[category];
        Vectors.AddScaled(_yesProducts, sign, _products[category]);
    }

    /// <summary>Toggles the category, and returns whether that gave the best set so far.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Try(int category)
    {
        Toggle(category);
        if (Math.Min(_yesSize, _leaf.Count - _yesSize) < _table.MinimumSize)
            return false;

        double squaredSum = 0;
        for (int i = 0; i < _isYes.Length; i++)
            squaredSum += _isYes[i] ? _yesProducts[i] : 0;
        double between = _leaf.Between(_yesMass, squaredSum);
        if (!double.IsFinite(between) || between < _best.Between * (1 - SplitMerit.Tie))
            return false;

        var merit = new SplitMerit(between, Discrimination());
        if (!merit.Beats(_best))
            return false;

        _best = merit;
        _bestSet = [.. _isYes];
        return true;
    }

    // The share of each category's indicator that the split explains, summed.
    [MethodImpl(Compile.Hot)]
    private double Discrimination()
    {
        double noMass = _leaf.Mass - _yesMass;
        double sum = 0;
        for (int i = 0; i < _isYes.Length; i++)
        {
            double otherToOwnSide = _isYes[i] ? noMass / _yesMass : _yesMass / noMass;
            sum += otherToOwnSide * _masses[i] / (_leaf.Mass - _masses[i]);
        }

        return sum;
    }

    private Question ToQuestion(int variable, Column column)
    {
        // Yes is the side with fewer categories, or the lower ones.
        bool[] set = _bestSet!;
        bool isOrdinal = column.Type == ColumnType.Ordinal;
        int inSet = set.Count(isIn => isIn);
        int outOfSet = set.Length - inSet;
        bool setIsYes = isOrdinal || inSet == outOfSet ? set[0] : inSet < outOfSet;
        bool[] isYes = Array.ConvertAll(set, isIn => isIn == setIsYes);

        // A category that the leaf lacks answers no, or by its order.
        bool[] answers = new bool[column.Categories.Count];
        foreach (int code in _codes.Where((code, i) => isYes[i] && code >= 0))
        {
            if (isOrdinal)
                Array.Fill(answers, true, 0, code + 1);
            else
                answers[code] = true;
        }

        // Where the leaf has no missing value, a later one goes with the heavier side.
        bool yesIsHeavier = 2 * _masses.Where((_, i) => isYes[i]).Sum() > _leaf.Mass;
        return new(variable, null, answers, HasMissing ? isYes[^1] : yesIsHeavier);
    }
}
