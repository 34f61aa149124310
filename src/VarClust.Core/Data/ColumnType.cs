namespace VarClust;

public enum ColumnType
{
    Numeric,
    Categorical,
    Ordinal,
}
