using VarClust.Maps;
using VarClust.Options;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>Factor maps to and from their saved form.</summary>
internal static class MapFormat
{
    private const double Rounding = 1e-6;

    public static SavedMap Save(FactorMap map, string savedType, bool includeData, Work work)
    {
        Dataset? data = includeData ? map.Data : null;
        bool needsCoordinates = data is null && map.HasRows && map.Method != MapMethod.ClassicalScaling;
        return new(
            ResultJson.FormatName,
            ResultJson.FormatVersion,
            savedType,
            SavedNames.MapMethods.Save(map.Method),
            TableFormat.Save(map.TableOrigin),
            map.Spectrum.Inertia,
            map.Spectrum.Values,
            map.Spectrum.Vectors,
            data is null ? [.. map.RowLabels.All] : []
        )
        {
            Variables = map.Coding is null ? null : VariableFormat.Save(map.Coding.Variables),
            PlacesNewRows = TrueOrAbsent(map.PlacesNewRows),
            MissingIsCategory = TrueOrAbsent(map.Coding?.MissingIsCategory == true),
            OwnUnits = TrueOrAbsent(map.Coding?.Scaling == Scaling.OwnUnits),
            Balanced = TrueOrAbsent(map.Coding?.Scaling == Scaling.Balanced),
            Weights = data is null ? map.RowWeights : null,
            Coordinates = needsCoordinates ? map.RowCoordinates(work) : null,
            Data = data is null ? null : TableFormat.Save(data),
        };
    }

    public static FactorMap Load(byte[] json, Work work)
    {
        work.Begin("Loading");
        return Load(ResultJson.Parse<SavedMap>(json));
    }

    public static FactorMap Load(SavedMap saved)
    {
        MapMethod method = SavedNames.MapMethods.Load(saved.Method);
        Coding? coding = LoadCoding(saved, method);
        Dataset? data = saved.Data is null ? null : LoadData(saved.Data, coding, method);
        LabelList labels = data?.RowLabels ?? new(saved.Labels.AsReadOnly());
        Check(
            !saved.Labels.Contains(null) && (labels.Count > 0 || method == MapMethod.Principal),
            nameof(saved.Labels)
        );
        if (saved.Weights is { } weights)
            Check(
                weights.Length == labels.Count && weights.All(weight => weight is > 0 and < LargestHeight),
                nameof(saved.Weights)
            );

        bool needsCoordinates = coding is not null && data is null && labels.Count > 0;
        Check(needsCoordinates == saved.Coordinates is not null, nameof(saved.Coordinates));
        if (saved.Coordinates is { } coordinates)
            CheckAxes(coordinates, saved.Eigenvalues.Length, labels.Count, nameof(saved.Coordinates));

        MapSpectrum spectrum = LoadSpectrum(saved, coding?.Width ?? labels.Count);
        return new(method, spectrum, TableFormat.Load(saved.Source), saved.Coordinates)
        {
            Coding = coding,
            Data = data,
            RowLabels = labels,
            RowWeights = data?.Weights ?? saved.Weights,
            PlacesNewRows = saved.PlacesNewRows == true,
        };
    }

    private static bool? TrueOrAbsent(bool value) => value ? true : null;

    private static Coding? LoadCoding(SavedMap saved, MapMethod method)
    {
        Check(saved.Variables is null == (method == MapMethod.ClassicalScaling), nameof(saved.Variables));
        Check(
            saved.PlacesNewRows == true ? saved.Variables is not null : saved.Data is null,
            nameof(saved.PlacesNewRows)
        );
        if (saved.Variables is null)
            return null;

        bool holdsCounts = method == MapMethod.Correspondence;
        VariableCode[] variables = VariableFormat.Load(saved.Variables, mayHaveConstants: holdsCounts);
        Check(!holdsCounts || variables.All(code => code.IsNumeric), nameof(saved.Variables));
        TransformFormat.CheckUntouched(
            TableFormat.Load(saved.Source),
            variables.Where(code => !code.IsNumeric).Select(code => code.Name)
        );
        Scaling scaling = ScalingOptions.Of(noScale: saved.OwnUnits == true, balance: saved.Balanced == true);
        return new(variables, saved.MissingIsCategory == true, scaling);
    }

    private static Dataset LoadData(SavedTable saved, Coding? coding, MapMethod method)
    {
        static bool Fits(Column column, VariableCode code) =>
            column.Name == code.Name && column.Type == code.Type && column.Categories.SequenceEqual(code.Categories);

        Dataset data = TableFormat.Load(saved, mayHaveConstants: method == MapMethod.Correspondence);
        Check(data.Columns.Count == coding?.Variables.Length, nameof(SavedMap.Data));
        Check(data.Columns.Zip(coding.Variables, Fits).All(fits => fits), nameof(SavedMap.Data));
        return data;
    }

    private static MapSpectrum LoadSpectrum(SavedMap saved, int vectorLength)
    {
        double[] values = saved.Eigenvalues;
        Check(
            values.Length > 0 && values[^1] > 0 && values.SequenceEqual(values.OrderDescending()),
            nameof(saved.Eigenvalues)
        );
        Check(double.IsFinite(saved.Inertia) && values[0] / (1 + Rounding) <= saved.Inertia, nameof(saved.Inertia));
        CheckAxes(saved.Vectors, values.Length, vectorLength, nameof(saved.Vectors));
        return new(values, saved.Vectors, saved.Inertia);
    }

    private static void CheckAxes(double[][] axes, int count, int length, string member)
    {
        Check(axes.Length == count, member);
        foreach (double[] axis in axes)
            Check(axis.Length == length && axis.All(value => Math.Abs(value) < LargestHeight), member);
    }
}
