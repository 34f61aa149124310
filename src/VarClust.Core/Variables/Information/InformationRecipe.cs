using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Results;

namespace VarClust.Variables.Information;

internal sealed record InformationRecipe(InformationEstimator Estimator, Linkage Linkage) : VariableRecipe
{
    internal override string Name => nameof(VariableMethod.MutualInformation);

    internal override Resampling Resampling => Resampling.Subsample;

    internal override string Explanation =>
        "Variables are compared by their mutual information, which sees any kind of dependence and not only straight lines. "
        + (
            Linkage == Linkage.Joint
                ? "At every step the two clusters that share the most information as wholes are merged, and the height is the number of the step."
                : $"At every step the two clusters that share the most under {Linkage} linkage are merged, at a height of 0 for an exact dependence and 1 for none."
        );

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        Dataset data = subject.Data!;
        var information = new MutualInformation(subject, Estimator);
        if (Linkage != Linkage.Joint)
            return Link(subject, information.AllPairs(work), null, work);

        RequireNumeric(data, "Joint linkage");

        // In Kojadinovic's simulations 9 variables needed under 100 rows, and 18 about 1,600.
        if (data.RowCount < Math.Pow(1.5, data.Columns.Count))
            work.Warn(
                $"Joint linkage is unreliable for {data.Columns.Count:N0} variables on only {data.RowCount:N0} rows, since it estimates densities in many dimensions. -Linkage Average is safe."
            );
        return Link(subject, information.AllPairs(work, passes: 3), information, work);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        matrices[0] is { Kind: ProximityKind.Similarity } matrix && Linkage != Linkage.Joint
            ? Link(new BareSubject(ClusterKind.Variable, matrix.Items, matrix.Origin), matrix.Values, null, work)
            : throw ClusterException.BadArgument(
                "WrongMatrixKind",
                "MutualInformation needs a table, or for a linkage other than Joint a Similarity matrix of information in nats. For a correlation matrix use -Method GaussianInformation.",
                matrices[0].Name
            );

    private Hierarchy Link(ClusterSubject subject, Matrix<double> pairs, MutualInformation? joint, Work work)
    {
        double floor = Enumerable.Range(1, pairs.Rows - 1).Min(row => Math.Min(0, pairs[row][..row].ToArray().Min()));
        double Distance(double information) => 1 - MutualInformation.Normalize(information, floor);
        MergeStep[] steps = joint is not null
            ? MergeLoop.Run(new JointCriterion(joint, pairs, work), work)
            : Array.ConvertAll(
                MergeLoop.Run(
                    new LanceWilliams(
                        StoredDissimilarities.From(pairs, information => -information, work),
                        Linkage,
                        null
                    ),
                    work
                ),
                step => step with { Height = Distance(-step.Height), Criterion = 0 - step.Height }
            );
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
