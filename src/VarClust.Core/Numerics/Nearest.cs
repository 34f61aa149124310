namespace VarClust.Numerics;

/// <summary>The least value seen so far in a search of an <see cref="ItemPool"/>. Ties go to the lowest item.</summary>
internal readonly record struct Nearest(double Value, int Item, int Position)
{
    public static Nearest None => new(double.PositiveInfinity, -1, -1);

    [MethodImpl(Compile.Inline)]
    public Nearest OrBetter(double value, int item, int position) =>
        value < Value || (value == Value && item < Item) ? new(value, item, position) : this;
}
