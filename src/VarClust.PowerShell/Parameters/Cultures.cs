namespace VarClust.Commands.Parameters;

internal static class Cultures
{
    public static char? DecimalMark(CultureInfo? culture) =>
        culture is null ? null
        : culture.NumberFormat.NumberDecimalSeparator == "," ? ','
        : '.';
}
