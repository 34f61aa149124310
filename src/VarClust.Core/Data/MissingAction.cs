namespace VarClust;

public enum MissingAction
{
    Impute,
    DropRow,
    Stop,

    /// <summary>For variables: each pair of columns uses the rows that have both.</summary>
    Pairwise,
}
