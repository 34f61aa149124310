namespace VarClust;

/// <summary>One axis of a <see cref="FactorMap"/>.</summary>
/// <param name="Axis">Its number, from 1.</param>
/// <param name="Eigenvalue">The variance of the rows along it.</param>
/// <param name="Share">Its share of the total inertia.</param>
/// <param name="CumulativeShare">The share of this axis and those before it.</param>
public sealed record MapAxis(int Axis, double Eigenvalue, double Share, double CumulativeShare);
