namespace VarClust.Runtime;

/// <summary>What kind of thing went wrong; the cmdlets turn it into an error category.</summary>
internal enum Fault
{
    Data,
    Argument,
    Operation,
    NotFound,
    Limit,
    Read,
    Write,
    Exists,
}
