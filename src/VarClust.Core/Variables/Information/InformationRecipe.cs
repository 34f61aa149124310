using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Variables.Information;

internal sealed record InformationRecipe(InformationEstimator Estimator, Linkage Linkage) : VariableTreeRecipe
{
    // In Kojadinovic's simulations 9 variables needed under 100 rows, and 18 about 1,600.
    private const double JointRowGrowthPerVariable = 1.5;

    // Joint linkage takes about this many times as long as the pairs alone.
    private const int JointPasses = 3;

    private static readonly Option<InformationEstimator> EstimatorOption = new("Estimator") { NeedsRows = true };

    private static readonly Option<Linkage> LinkageOption = new("Linkage")
    {
        Allows = linkage => linkage is Linkage.Average or Linkage.Single or Linkage.Complete or Linkage.Joint,
    };

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.MutualInformation),
        SavedName = "MutualInformation",
        Makes = Product.VariableTree,
        Accepts = Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Information,
        Options = [EstimatorOption, LinkageOption],
        Factory = values => new InformationRecipe(
            values.Get(EstimatorOption) ?? InformationEstimator.Kernel,
            values.Get(LinkageOption) ?? Linkage.Average
        ),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues.None.With(EstimatorOption, Estimator).With(LinkageOption, Linkage);

    internal override Resampling Resampling => Resampling.Subsample;

    internal override string Explanation =>
        "Variables are compared by their mutual information, which sees any kind of dependence and not only straight "
        + $"lines. At every step the two clusters that share the most {HowMerged}.";

    private protected override bool IsSwayedByWildRows => false;

    private string HowMerged =>
        Linkage == Linkage.Joint
            ? "information as wholes are merged, and the height is the number of the step"
            : $"under {Linkage} linkage are merged, at a height that falls from 1 for no dependence towards 0";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        Dataset data = subject.RequireData("Mutual information");
        var information = new MutualInformation(subject, Estimator);
        if (Linkage != Linkage.Joint)
            return Link(subject, information.AllPairs(work), null, work);

        RequireNumeric(data, "Joint linkage");
        if (data.CountedRows < Math.Pow(JointRowGrowthPerVariable, data.Columns.Count))
            work.Warn(
                $"Joint linkage is unreliable for {data.Columns.Count:N0} variables on only {data.CountedRows:N0} "
                    + "rows, "
                    + "since it estimates densities in many dimensions. -Linkage Average is safe."
            );
        return Link(subject, information.AllPairs(work, JointPasses), information, work);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        ProximityMatrix matrix = matrices[0];
        if (matrix.Kind != ProximityKind.Similarity || Linkage == Linkage.Joint)
            throw ClusterException.BadArgument(
                "WrongMatrixKind",
                "MutualInformation needs a table, or for a linkage other than Joint a Similarity matrix of "
                    + "information in nats. For a correlation matrix use -Method GaussianInformation.",
                matrix.Name
            );
        return Link(new BareSubject(ClusterKind.Variable, matrix.Items, matrix.Origin), matrix.Values, null, work);
    }

    internal override double?[] Redundancies(ClusterResult fitted, Grouping[] cuts, Work work) =>
        KernelRedundancy.Of(fitted.Subject, cuts, work);

    private protected override bool ImputesGaps(MissingAction? given) => false;

    private Hierarchy Link(ClusterSubject subject, Matrix<double> pairs, MutualInformation? joint, Work work)
    {
        static double Distance(double information) => 1 - MutualInformation.Normalize(information);

        MergeStep[] steps = joint is null
            ? LinkPairs(pairs, Distance, work)
            : MergeLoop.Run(new JointCriterion(joint, pairs, work), work);
        Suggestion suggestion = Suggestion.BeforeLargestJump(
            steps,
            step => Distance(step.Criterion),
            joint is null ? "height" : "normalised information"
        );
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion)
        {
            Stored = StoredDissimilarities.From(pairs, Distance, work),
        };
    }

    // The linkage averages the information itself, and only its result becomes a height.
    private MergeStep[] LinkPairs(Matrix<double> pairs, Func<double, double> distance, Work work)
    {
        var negated = StoredDissimilarities.From(pairs, information => -information, work);
        MergeStep[] steps = MergeLoop.Run(new LanceWilliams(negated, Linkage, null), work);
        return Array.ConvertAll(steps, step =>
            step with
            {
                Height = distance(-step.Height),
                Criterion = 0 - step.Height,
            }
        );
    }

    private sealed class JointCriterion(MutualInformation information, Matrix<double> pairs, Work work)
        : GainCriterion(pairs.Rows, work)
    {
        protected override double Gain(int first, int second) =>
            Members[first].Length + Members[second].Length == 2
                ? pairs[first, second]
                : information.Between(Members[first], Members[second], Work.Nested(Work.Threads));

        protected override void Join(int low, int high) { }

        protected override int GainsPerPiece(int slot) => Members[slot].Length == 1 ? Count : 1;
    }
}
