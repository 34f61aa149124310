using CsCheck;
using VarClust.IO.Kinds;
using VarClust.Reading.Shaping.Sources;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class PairwiseTests
{
    [Fact]
    public void EachPairIsCodedOnTheRowsThatHaveBoth()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(30, 60, 1100),
            Columns = Gen.Int[2, 6],
            Missing = Gen.OneOf(0, 0.1, 0.4),
            Weighted = Gen.Bool,
        };
        Property.ForAll(25, tables, data =>
        {
            Coding coding = Coding.ForVariables(data, new Work());
            Matrix<double> fast = new Pairwise(data, coding, new Work()).Correlations;
            for (int first = 0; first < data.Columns.Count; first++)
            {
                for (int second = 0; second <= first; second++)
                {
                    var block = NaiveBlock(data, first, second);
                    foreach ((int i, int j, double expected) in block)
                        Assert.Equal(
                            expected,
                            fast[coding.FirstColumn(first) + i, coding.FirstColumn(second) + j],
                            1e-9
                        );
                }
            }
        });
    }

    [Fact]
    public void CategoriesThatAreSkippedTogetherAreAlikeOnlyWhenImputedAndThenWithAWarning()
    {
        string[] answers = ["yes,yes", "yes,no", "no,yes", "no,no"];
        string table =
            "a,b,x\n"
            + string.Join(
                '\n',
                Enumerable.Range(0, 100).Select(row => $"{(row < 20 ? answers[row % 4] : ",")},{row % 7}")
            );
        (double Similarity, string[] Warnings) Compare(MissingAction action)
        {
            var work = new Work();
            Dataset data = Tables.Read(table, new DataOptions { MissingAction = action });
            return (Similarities.Of(data, SimilarityMeasure.SquaredCanonical, default, work)[0, 1], work.Warnings());
        }

        Assert.Equal(0.64, Compare(MissingAction.Impute).Similarity, 1e-12);
        Assert.Contains(Compare(MissingAction.Impute).Warnings, text =>
            text.Contains("missing together", StringComparison.Ordinal)
        );
        Assert.Equal(0, Compare(MissingAction.Pairwise).Similarity, 1e-12);
        Assert.Empty(Compare(MissingAction.Pairwise).Warnings);
    }

    [Theory]
    [InlineData(0.02, false)]
    [InlineData(0.3, true)]
    public void ImputingWarnsOnlyOfManyGaps(double missing, bool warns)
    {
        var work = new Work();
        new HomogeneityRecipe().Fit(Tables.Mixed(new Random(1), 200, 6, categorical: 0, missing), work);
        Assert.Equal(
            warns,
            work.Warnings().Any(text => text.Contains("-MissingAction Pairwise", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void APairWithoutSharedRowsIsUnrelatedAndNamed()
    {
        var work = new Work();
        Dataset data = Tables.Read("a,b,c\n1,,1\n2,,5\n4,,2\n,1,7\n,3,3\n,2,4\n").With(MissingAction.Pairwise);
        Assert.Equal(0, new Pairwise(data, Coding.ForVariables(data, work), work).Correlations[0, 1]);
        Assert.Contains("'a' and 'b'", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }

    [Fact]
    public void ALoneNumberScoresAsItsPresentValuesStandardised()
    {
        Dataset data = Tables.Read("a,b\n1,3\n3,1\n,2\n,9\n1,4\n3,4\n").With(MissingAction.Pairwise);
        Partition alone = new HomogeneityRecipe().Tree(data).Split(2, new Work());
        Assert.Equal(
            [-1, 1, 0, 0, -1, 1],
            alone.Summary.Scores(data, new Work())![0].Select(score => Math.Round(score, 12))
        );
    }

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void AMethodOfVariablesBearsItAndOneOfRowsRefusesIt(string method)
    {
        var random = new Random(2);
        Dataset data = Tables
            .OfNumbers([
                .. EveryMethod.Numbers.Columns.Select(column =>
                    column.Values.ToArray().Select(value => random.NextDouble() < 0.03 ? double.NaN : value).ToArray()
                ),
            ])
            .With(MissingAction.Pairwise);
        if (EveryMethod.Fit(method).Kind == ClusterKind.Observation)
        {
            Assert.Equal(
                "OptionNotApplicable",
                EveryMethod.Refusal(() => EveryMethod.RecipeOf(method).Fit(data, new Work()))?.ErrorId
            );
            return;
        }

        Partition cut = EveryMethod.RecipeOf(method).Fit(data, new Work()).AsPartition(new Work());
        foreach (bool includeData in new[] { false, true })
        {
            var file = new MemoryStream();
            ResultFile.Write(file, cut, includeData, new Work());
            var loaded = (Partition)ResultFile.Read(file.ToArray(), "test", new Work());
            Assert.Equal(cut.Homogeneity!.Value, loaded.Homogeneity!.Value, 1e-10);
            Assert.Equal(
                cut.Summary.Scores(data, new Work())![0],
                loaded.Summary.Scores(data, new Work())![0],
                (a, b) => Math.Abs(a - b) < 1e-10
            );
        }
    }

    private static IEnumerable<(int Row, int Column, double Value)> NaiveBlock(Dataset data, int first, int second)
    {
        int[] shared = Rows.Where(data.RowCount, row =>
            !data.Columns[first].IsMissing(row) && !data.Columns[second].IsMissing(row)
        );
        double total = shared.Sum(data.WeightOf);
        double Mean(Func<int, double> value) => shared.Sum(row => data.WeightOf(row) * value(row)) / total;
        Func<int, double>[] Coded(Column column)
        {
            if (column.IsNumeric)
            {
                double mean = Mean(row => column.Values[row]);
                double deviation = Math.Sqrt(Mean(row => Math.Pow(column.Values[row] - mean, 2)));
                return [row => (column.Values[row] - mean) / deviation];
            }

            return [.. column.Categories.Select((_, category) => Indicator(column, category))];
        }

        Func<int, double> Indicator(Column column, int category)
        {
            double share = Mean(row => column.Codes[row] == category ? 1 : 0);
            return row => share == 0 ? 0 : ((column.Codes[row] == category ? 1 : 0) - share) / Math.Sqrt(share);
        }

        return Coded(data.Columns[first])
            .Index()
            .SelectMany(
                _ => Coded(data.Columns[second]).Index(),
                (x, y) => (x.Index, y.Index, Mean(row => x.Item(row) * y.Item(row)))
            );
    }
}
