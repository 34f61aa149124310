using VarClust.Variables.Spaces;

namespace VarClust.Variables.Signed;

/// <summary>1 − r, so that opposite variables are the farthest apart.</summary>
internal sealed class SignedDissimilarities(VariableSpace space) : Dissimilarities
{
    public override int Count => space.VariableCount;

    public override double CostPerPair => new SquaredCanonical(space).CostPerPair;

    [MethodImpl(Compile.Hot)]
    public override void Row(int item, Span<double> destination)
    {
        for (int other = 0; other < destination.Length; other++)
            destination[other] = other == item ? 0 : 1 - Math.Clamp(space.Correlation(item, other), -1, 1);
    }
}
