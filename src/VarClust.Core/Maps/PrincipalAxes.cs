namespace VarClust.Maps;

/// <summary>PCA, MCA and PCAMIX, which are all the eigenvectors of the coded columns' covariances.</summary>
internal static class PrincipalAxes
{
    private const int RowsAtOnce = 1024;

    public static MapSpectrum Fit(Dataset data, Coding coding, int axisCount, Work work)
    {
        if (data.IsPairwise)
            return MapSpectrum.Of(new Pairwise(data, coding, work).Correlations, axisCount, work);

        // A column that a resample made constant gets no axis of its own.
        Dataset rows = data.IsResample
            ? new(data.Columns, data.RowLabels, data.Origin) { Weights = data.Weights }
            : data;
        return MapSpectrum.Of(new StandardizedColumns(rows, coding), axisCount, work);
    }

    /// <summary>The coded rows times each vector.</summary>
    public static double[][] Project(Dataset data, Coding coding, double[][] vectors, Work work)
    {
        double[][] coordinates = Array.ConvertAll(vectors, _ => new double[data.RowCount]);
        work.ForRanges(data.RowCount, RowsAtOnce, (first, end) =>
        {
            double[] values = new double[end - first];
            for (int column = 0; column < coding.Width; column++)
            {
                coding.Read(data, column, first, values);
                for (int axis = 0; axis < vectors.Length; axis++)
                    Vectors.AddScaled(coordinates[axis].AsSpan(first..end), vectors[axis][column], values);
            }
        });
        return coordinates;
    }

    /// <summary>A number's r² with each axis, and a categorical variable's correlation ratio.</summary>
    public static IEnumerable<MapPoint> SquaredLoadings(Coding coding, MapSpectrum spectrum)
    {
        for (int variable = 0; variable < coding.Variables.Length; variable++)
        {
            double[] sums = new double[spectrum.Values.Length];
            for (int position = 0; position < coding.WidthOf(variable); position++)
            {
                double[] loadings = Loadings(coding, spectrum, coding.FirstColumn(variable) + position);
                for (int axis = 0; axis < sums.Length; axis++)
                    sums[axis] = Math.Min(1, sums[axis] + (loadings[axis] * loadings[axis]));
            }

            yield return new(coding.Variables[variable].Name, sums);
        }
    }

    public static IEnumerable<MapPoint> Correlations(Coding coding, MapSpectrum spectrum) =>
        Rows.Where(coding.Variables.Length, variable => coding.Variables[variable].IsNumeric)
            .Select(variable => new MapPoint(
                coding.Variables[variable].Name,
                Loadings(coding, spectrum, coding.FirstColumn(variable))
            ));

    /// <summary>The mean of a category's rows, which is its indicator's covariance with the axis over √share.</summary>
    public static IEnumerable<MapPoint> Categories(Coding coding, MapSpectrum spectrum)
    {
        for (int column = 0; column < coding.Width; column++)
        {
            int variable = coding.VariableOf[column];
            VariableCode code = coding.Variables[variable];
            int position = column - coding.FirstColumn(variable);
            bool isMissing = position >= code.Shares.Length;
            double share = isMissing ? code.MissingShare : code.Shares[position];
            if (code.IsNumeric || share == 0)
                continue;

            double[] means = Loadings(coding, spectrum, column);
            for (int axis = 0; axis < means.Length; axis++)
                means[axis] *= Math.Sqrt(spectrum.Values[axis] / share);
            yield return new($"{code.Name}={(isMissing ? Column.MissingName : code.Categories[position])}", means);
        }
    }

    // A coded column's covariance with each standardised axis, as if the coding were the standard one.
    private static double[] Loadings(Coding coding, MapSpectrum spectrum, int column)
    {
        int variable = coding.VariableOf[column];
        VariableCode code = coding.Variables[variable];
        double scale = code.IsNumeric ? code.Deviation * coding.FactorOf(code) : coding.IndicatorFactor(variable);
        double[] loadings = new double[spectrum.Values.Length];
        for (int axis = 0; axis < loadings.Length && scale > 0; axis++)
            loadings[axis] = Math.Clamp(
                spectrum.Vectors[axis][column] * Math.Sqrt(spectrum.Values[axis]) / scale,
                -1,
                1
            );
        return loadings;
    }
}
