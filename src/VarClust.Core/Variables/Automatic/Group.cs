using VarClust.Variables.Spaces;

namespace VarClust.Variables.Automatic;

/// <summary>
/// Two or more variables with their score. A categorical member counts as one column: its categories, weighted as the
/// score weights them.
/// </summary>
internal sealed class Group
{
    // The search compares figures whose sampling error is far above this.
    private const double Tolerance = 1e-4;

    // A member with less of the score than this has no direction of its own.
    private const double LeastShare = 1e-20;

    // A table has many groups, and chance must split none of them.
    private const double SpreadsAboveEdge = 2.5;

    private readonly Links _links;
    private Eigenpair? _second;

    /// <param name="links">All variables.</param>
    /// <param name="members">In rising order.</param>
    public Group(Links links, int[] members)
    {
        _links = links;
        Members = members;
        Columns = links.Layout.ColumnsOf(members);
        (TopEigenvalue, Weights) = Lanczos.Leading(links.Block(Columns), [], Tolerance);

        MeanReliability = members.Average(member => links.Reliabilities[member]);

        Shares = new double[members.Length];
        int start = 0;
        for (int member = 0; member < members.Length; member++)
        {
            ReadOnlySpan<double> own = Weights.AsSpan(start, links.Layout.WidthOf(members[member]));
            Shares[member] = Vectors.Dot(own, own);
            start += own.Length;
        }
    }

    public int[] Members { get; }

    public int Size => Members.Length;

    public int[] Columns { get; }

    /// <summary>λ₁, the variance of the score.</summary>
    public double TopEigenvalue { get; }

    /// <summary>Each coded column's weight in the score. Together they have unit length.</summary>
    public double[] Weights { get; }

    /// <summary>Each member's part of the weights' squared length. Its squared loading is λ₁ times that.</summary>
    public double[] Shares { get; }

    /// <summary>The reliability of the score: Cronbach's α at the best weights.</summary>
    public double Alpha => AlphaOf(Size, TopEigenvalue);

    /// <summary>1, unless the members have gaps or categories.</summary>
    public double MeanReliability { get; }

    /// <summary>The first eigenvector, with one entry for each member.</summary>
    public double[] First => Array.ConvertAll(Shares, Math.Sqrt);

    /// <summary>The second eigenpair, with one entry for each member.</summary>
    public Eigenpair Second => _second ??= Lanczos.Leading(new OneColumnEach(this), [], Tolerance, Padded(First));

    /// <summary>A single variable counts as free of error.</summary>
    public static double AlphaOf(int size, double topEigenvalue) =>
        size == 1 ? 1 : size / (size - 1.0) * (1 - (1 / topEigenvalue));

    /// <summary>
    /// A group for each list of two or more members. Those that are known already are not solved again.
    /// </summary>
    public static List<Group> AllOf(Links links, IEnumerable<int[]> memberLists, IEnumerable<Group> known, Work work)
    {
        int[][] lists = [.. memberLists.Where(members => members.Length >= 2)];
        Dictionary<int, Group> byFirst = known.ToDictionary(group => group.Members[0]);
        var groups = new Group[lists.Length];
        work.For(lists.Length, index =>
        {
            int[] members = lists[index];
            Group? old = byFirst.GetValueOrDefault(members[0]);
            groups[index] = old is not null && old.Members.SequenceEqual(members) ? old : new Group(links, members);
        });
        return [.. groups];
    }

    /// <summary>
    /// Whether λ₂ is no higher than chance lifts it. The floor of 1 keeps a long table from splitting on trifles.
    /// </summary>
    public bool IsUnidimensional(double freedom) =>
        Size < 3 || Second.Value <= 1 + Tolerance || Second.Value <= ChanceOfSecond(freedom);

    /// <summary>How high chance lifts λ₂.</summary>
    public double ChanceOfSecond(double freedom)
    {
        double[] residuals = Array.ConvertAll(Shares, share => 1 - (TopEigenvalue * share));
        return ChanceLimit.Of(residuals, freedom, SpreadsAboveEdge);
    }

    /// <summary>Each coded column's weight within its variable. Those of one variable have unit length.</summary>
    public double[] Directions()
    {
        double[] directions = new double[Columns.Length];
        int column = 0;
        for (int member = 0; member < Size; member++)
        {
            double share = Shares[member];
            int width = _links.Layout.WidthOf(Members[member]);
            for (int end = column + width; column < end; column++)
                directions[column] = share > LeastShare ? Weights[column] / Math.Sqrt(share) : 1 / Math.Sqrt(width);
        }

        return directions;
    }

    /// <summary>The member's r² with the score of the others, which follows from the eigenvector's equation.</summary>
    public double SquaredCorrelationWithRest(int member)
    {
        double share = Shares[member];
        double covariancePerWeight = TopEigenvalue - 1;
        double varianceOfRest = TopEigenvalue - share - (2 * covariancePerWeight * share);
        return varianceOfRest > 0 ? covariancePerWeight * covariancePerWeight * share / varianceOfRest : 0;
    }

    private static double[] Padded(double[] vector)
    {
        double[] padded = new double[Lanczos.Padded(vector.Length)];
        vector.CopyTo(padded, 0);
        return padded;
    }

    /// <summary>The correlations of the members, each as the one column that it brings to the score.</summary>
    private sealed class OneColumnEach : ISymmetricOperator
    {
        private readonly ISymmetricOperator _block;
        private readonly int[] _memberOf;
        private readonly double[] _directions;
        private readonly double[] _coded;
        private readonly double[] _image;

        public OneColumnEach(Group group)
        {
            Size = group.Size;
            _block = group._links.Block(group.Columns);
            _memberOf =
            [
                .. group.Members.SelectMany(
                    (variable, member) => Enumerable.Repeat(member, group._links.Layout.WidthOf(variable))
                ),
            ];
            _directions = group.Directions();
            _coded = new double[Lanczos.Padded(group.Columns.Length)];
            _image = new double[_coded.Length];
        }

        public int Size { get; }

        [MethodImpl(Compile.Hot)]
        public void Apply(ReadOnlySpan<double> x, Span<double> result)
        {
            for (int column = 0; column < _directions.Length; column++)
                _coded[column] = _directions[column] * x[_memberOf[column]];
            Array.Clear(_image);
            _block.Apply(_coded, _image);
            for (int column = 0; column < _directions.Length; column++)
                result[_memberOf[column]] += _directions[column] * _image[column];
        }
    }
}
