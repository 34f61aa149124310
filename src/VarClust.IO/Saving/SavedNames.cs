namespace VarClust.IO.Saving;

// The members of these enums are written by name, so they are part of the file format.

internal enum SavedItemKind
{
    Variable,
    Observation,
}

internal enum SavedColumnType
{
    Numeric,
    Categorical,
    Ordinal,
}

internal enum SavedTransformKind
{
    Rank,
    Log,
    Difference,
    LogDifference,
}

internal enum SavedMapMethod
{
    Principal,
    Correspondence,
    ClassicalScaling,
}

internal enum SavedMatrixKind
{
    Correlation,
    Covariance,
    Similarity,
    Dissimilarity,
}

internal enum SavedSeparation
{
    None,
    Overlapping,
    Distinct,
}

/// <summary>Pairs each member of the core's enums with its name in a file.</summary>
internal static class SavedNames
{
    public static readonly Table<ClusterKind, SavedItemKind> ItemKinds = new(
        (ClusterKind.Variable, SavedItemKind.Variable),
        (ClusterKind.Observation, SavedItemKind.Observation)
    );

    public static readonly Table<ColumnType, SavedColumnType> ColumnTypes = new(
        (ColumnType.Numeric, SavedColumnType.Numeric),
        (ColumnType.Categorical, SavedColumnType.Categorical),
        (ColumnType.Ordinal, SavedColumnType.Ordinal)
    );

    public static readonly Table<ProximityKind, SavedMatrixKind> MatrixKinds = new(
        (ProximityKind.Correlation, SavedMatrixKind.Correlation),
        (ProximityKind.Covariance, SavedMatrixKind.Covariance),
        (ProximityKind.Similarity, SavedMatrixKind.Similarity),
        (ProximityKind.Dissimilarity, SavedMatrixKind.Dissimilarity)
    );

    public static readonly Table<ColumnTransform, SavedTransformKind> Transforms = new(
        (ColumnTransform.Rank, SavedTransformKind.Rank),
        (ColumnTransform.Log, SavedTransformKind.Log),
        (ColumnTransform.Difference, SavedTransformKind.Difference),
        (ColumnTransform.LogDifference, SavedTransformKind.LogDifference)
    );

    public static readonly Table<MapMethod, SavedMapMethod> MapMethods = new(
        (MapMethod.Principal, SavedMapMethod.Principal),
        (MapMethod.Correspondence, SavedMapMethod.Correspondence),
        (MapMethod.ClassicalScaling, SavedMapMethod.ClassicalScaling)
    );

    public static readonly Table<Separation, SavedSeparation> Separations = new(
        (Separation.None, SavedSeparation.None),
        (Separation.Overlapping, SavedSeparation.Overlapping),
        (Separation.Distinct, SavedSeparation.Distinct)
    );

    internal sealed class Table<TCore, TSaved>(params (TCore Core, TSaved Saved)[] pairs)
        where TCore : struct, Enum
        where TSaved : struct, Enum
    {
        public TSaved Save(TCore value) => pairs.First(pair => pair.Core.Equals(value)).Saved;

        public TCore Load(TSaved value) => pairs.First(pair => pair.Saved.Equals(value)).Core;
    }
}
