namespace VarClust;

public enum MissingAction
{
    Impute,
    DropRow,
    Stop,
}
