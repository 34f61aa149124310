using MathNet.Numerics.LinearAlgebra.Double;
using VarClust.Variables.Automatic;
using VarClust.Variables.Selection;

namespace VarClust.Benchmarks.Real;

/// <summary>What the smaller table loses in predicting a target, with the columns chosen anew in each fold.</summary>
internal static class RealTargetCases
{
    private const int Folds = 5;
    private const double MostLoss = 0.005;

    // As a share of a coded column's variance. It also makes a category's indicators solvable.
    private const double Ridge = 0.001;

    private static readonly RealFolder Jobs = new("jobs");
    private static readonly RealFolder Labelled = new("rows");

    private static readonly (RealFolder Folder, string Table, string Target)[] Tables =
    [
        (Jobs, "telco", "Churn"),
        (Jobs, "marketing", "Response"),
        (Labelled, "real-banknote_uci", "label0"),
        (Labelled, "real-german", "label0"),
        (Labelled, "real-heart", "label0"),
        (Labelled, "real-pima", "label0"),
        (Labelled, "uci-ionosphere", "label0"),
        (Labelled, "uci-sonar", "label0"),
        (Labelled, "uci-wdbc", "label0"),
    ];

    public static IEnumerable<Case> All() =>
        Tables.Select(each =>
            each.Folder.Case($"Real targets, {each.Table}", () =>
                Measure(each.Folder.Read(each.Table, new() { Target = each.Target }))
            )
        );

    private static Outcome Measure(Dataset data)
    {
        double[] levels = data.Target!.AsNumbers();
        bool[] isYes = Array.ConvertAll(levels, level => level == levels[0]);
        int[] order = new SeededRandom(1).Choose(data.RowCount, data.RowCount);
        var choice = new Representatives(1, default, null, new HashSet<string>()) { MinimumRSquared = 0.5 };
        List<(double Kept, double All, int Count)> folds = [];
        for (int fold = 0; fold < Folds; fold++)
        {
            int[] test = [.. order.Where((_, at) => at % Folds == fold)];
            int[] train = [.. order.Except(test)];
            var found = (Partition)new AutomaticRecipe().Fit(data.Take(train, null, isResample: true), new Work());
            var kept = choice.Choose(found, new Work()).Kept.Select(member => member.Name).ToHashSet();
            Dataset smaller = data.WithColumns(data.Columns.Where(column => kept.Contains(column.Name)));
            folds.Add((Auc(smaller, isYes, train, test), Auc(data, isYes, train, test), kept.Count));
        }

        (double ofKept, double ofAll) = (folds.Average(fold => fold.Kept), folds.Average(fold => fold.All));
        string result =
            $"{folds.Average(fold => fold.Count):0} of {data.Columns.Count}; AUC {ofKept:0.000}, all {ofAll:0.000}";
        return new(0, null, result, $"within {MostLoss}", ofKept >= ofAll - MostLoss);
    }

    // Of a linear discriminant, by Mann and Whitney's count of pairs.
    private static double Auc(Dataset data, bool[] isYes, int[] train, int[] test)
    {
        Matrix<double> coded = Coding.ForVariables(data, new Work()).ReadAll(data, new Work());
        DenseMatrix Design(int[] rows) =>
            DenseMatrix.Create(rows.Length, coded.Rows + 1, (row, column) =>
                column < coded.Rows ? coded[column, rows[row]] : 1
            );
        DenseMatrix design = Design(train);
        var weights = (
            design.TransposeThisAndMultiply(design)
            + (Ridge * train.Length * DenseMatrix.CreateIdentity(design.ColumnCount))
        ).Solve(design.TransposeThisAndMultiply(DenseVector.Create(train.Length, row => isYes[train[row]] ? 1 : 0)));

        double[] ranks = Descriptive.MidRanks([.. Design(test).Multiply(weights)]);
        double[] ofYes = [.. ranks.Where((_, at) => isYes[test[at]])];
        return (ofYes.Average() - ((ofYes.Length + 1) / 2.0)) / (test.Length - ofYes.Length);
    }
}
