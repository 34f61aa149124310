using System.Text;
using CsCheck;
using VarClust.Reading.Cells;

namespace VarClust.Tests;

public class NumberTests
{
    [Fact]
    public void TheFastNumberParserEqualsTheRuntimes()
    {
        Gen<string> texts =
            from format in Gen.OneOf("F3", "F8", "F14", "R", "G17", "E18")
            from exponent in Gen.Int[-7, 8]
            from mantissa in Any.Normal
            select (mantissa * Math.Pow(10, exponent)).ToString(format, CultureInfo.InvariantCulture);
        Property.ForAll(200_000, texts, text =>
        {
            byte form = PlainNumber.Parse(Encoding.ASCII.GetBytes(text), out double value);
            double parsed = form == CellForm.Text ? NumberText.Parse(text, '.') : value;
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), parsed);
            if (form > CellForm.Dot)
                Assert.Equal(text, CellForm.Spell(form, value));
        });
    }
}
