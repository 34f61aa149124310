namespace VarClust.Commands.Parameters;

internal static class Cultures
{
    public static char? DecimalMark(CultureInfo? culture) =>
        culture?.NumberFormat.NumberDecimalSeparator switch
        {
            null => null,
            "," => ',',
            _ => '.',
        };
}
