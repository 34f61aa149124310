namespace VarClust.Numerics;

/// <summary>
/// A hardware vector of doubles. A kernel is written once against this and compiled for 512, 256 or 128 bits;
/// <see cref="System.Numerics.Vector{T}"/> alone would stop at 256.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T All(double value);

    static abstract T Load(double* source);

    static abstract void Store(T value, double* destination);

    /// <summary>left × right + addend, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract double Sum(T value);

    static abstract T Max(T left, T right);

    /// <summary>
    /// Multiplies by 2 to the power of the integer that sits in the low bits of each lane of
    /// <paramref name="lowBits"/>.
    /// </summary>
    static abstract T AddToExponent(T value, T lowBits);
}
