namespace VarClust;

/// <summary>How a <see cref="FactorMap"/> finds its axes.</summary>
public enum MapMethod
{
    Principal,
    Correspondence,
    ClassicalScaling,
}
