using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Symmetric matrices to and from their saved form, the lower triangle.</summary>
internal static class MatrixFormat
{
    public static SavedMatrix Save(ProximityMatrix matrix) =>
        new(
            SavedNames.MatrixKinds.Save(matrix.Kind),
            matrix.Name,
            [.. matrix.Labels],
            LowerTriangle(matrix.Values),
            matrix.SampleSize,
            matrix.Weights,
            matrix.WeightsAreFrequencies ? true : null
        );

    public static ProximityMatrix Load(SavedMatrix saved)
    {
        ProximityKind kind = SavedNames.MatrixKinds.Load(saved.Kind);
        LabelList labels = CheckedLabels(saved.Labels, nameof(saved.Labels));
        Matrix<double> values = Symmetric(saved.Values, labels.Count, double.MaxValue, nameof(saved.Values));
        if (saved.WeightsAreFrequencies == true)
            Check(saved.Weights?.Length == labels.Count && Copies.AreFrequencies(saved.Weights), nameof(saved.Weights));
        return new(kind, labels, values, saved.Name, saved.SampleSize)
        {
            Weights = saved.Weights,
            WeightsAreFrequencies = saved.WeightsAreFrequencies == true,
        };
    }

    /// <summary>Row i up to and including its diagonal.</summary>
    public static double[][] LowerTriangle(Matrix<double> matrix)
    {
        double cells = 0.5 * matrix.Rows * matrix.Rows;
        MemoryBudget.Require(sizeof(double) * cells, "Saving the matrix", "Use fewer items.");
        return [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row][..(row + 1)].ToArray())];
    }

    public static Matrix<double> Symmetric(double[][] triangle, int size, double largest, string member)
    {
        Check(triangle.Length == size, member);
        for (int row = 0; row < size; row++)
        {
            Check(triangle[row].Length == row + 1, member);
            Check(Array.TrueForAll(triangle[row], value => Math.Abs(value) <= largest), member);
        }

        Matrix<double> matrix = Square.Allocate(size, "The saved matrix");
        for (int row = 0; row < size; row++)
            triangle[row].CopyTo(matrix[row]);
        matrix.MirrorLower(new Work());
        return matrix;
    }
}
