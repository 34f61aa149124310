using VarClust.IO.Text;
using VarClust.Observations.Divisive;

namespace VarClust.Tests.Text;

public class ViewTests
{
    [Theory]
    [InlineData("abc", 3)]
    [InlineData("身長cm", 6)]
    [InlineData("q\u0301x", 2)]
    [InlineData("\U0001F468\u200D\U0001F469\u200D\U0001F467", 2)]
    [InlineData("\u2764\uFE0F", 2)]
    public void TextIsMeasuredInCells(string text, int width) => Assert.Equal(width, TextCells.Width(text));

    [Theory]
    [InlineData(@"\\WEBSRV01\Processor({0})\% Processor Time")]
    [InlineData("顧客満足度調査の質問項目その{0}についての回答の平均値")]
    [InlineData("averyveryverylongnamewithout{0}anybreaksinsideofitatall")]
    public void ShortNamesFitAndStayApart(string pattern)
    {
        string[] all =
        [
            .. Enumerable.Range(0, 120).Select(i => pattern.Replace("{0}", $"{i}", StringComparison.Ordinal)),
        ];
        var names = new ShortNames(all);
        foreach (int width in new[] { 10, 18, 30 })
        {
            string[] shown = Array.ConvertAll(all, name => names.Fit(name, width));
            Assert.Distinct(shown);
            Assert.All(shown, name => Assert.InRange(TextCells.Width(name), 1, width));
        }
    }

    [Theory]
    [InlineData(12.8764, "   12.876")]
    [InlineData(1234567.876, "  1234568")]
    [InlineData(-2.835e307, "-2.8E+307")]
    public void ANumberLosesPrecisionToFit(double value, string expected) =>
        Assert.Equal(expected, TextNumbers.Fit(value, "0.000", 9, CultureInfo.InvariantCulture));

    [Theory]
    [InlineData(3.4, 3.7, 3.55)]
    [InlineData(590.54, 590.55, 590.545)]
    [InlineData(-3.1234567, -2.5225374, -2.8)]
    [InlineData(99.9123, 190.456, 150)]
    [InlineData(-1.23456, 1.34567, 0)]
    [InlineData(1, 1.0000000000000002, 1)]
    public void AThresholdIsShortAndPartsItsValues(double below, double above, double expected) =>
        Assert.Equal(expected, Thresholds.Between(below, above));
}
