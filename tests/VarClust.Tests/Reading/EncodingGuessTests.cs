using VarClust.IO.Formats.Files;

namespace VarClust.Tests.Reading;

public class EncodingGuessTests
{
    [Theory]
    [InlineData(1250, "Długość,Szerokość")]
    [InlineData(1250, "Długość,x")]
    [InlineData(1250, "Věk,Příjem,Počet dětí")]
    [InlineData(1251, "Возраст,Доход")]
    [InlineData(1253, "Ηλικία,Βάρος")]
    [InlineData(1254, "Yaş,Ağırlık")]
    [InlineData(10000, "Größe,Länge")]
    [InlineData(10000, "Durée,x")]
    [InlineData(850, "Größe,Länge")]
    [InlineData(866, "Возраст,Доход")]
    [InlineData(932, "身長,体重")]
    [InlineData(936, "年龄,收入")]
    [InlineData(949, "나이,몸무게")]
    [InlineData(1250, "Věk,x")]
    [InlineData(1250, "Počet,x")]
    [InlineData(1250, "Imię,Płeć")]
    [InlineData(1254, "Yaş,x")]
    [InlineData(10000, "Höhe,x")]
    [InlineData(850, "Año,x")]
    [InlineData(1251, "Вес,x")]
    public void AnotherCodePageIsReadOrAdvised(int page, string header)
    {
        byte[] bytes = Bytes(page, header);
        var work = new Work();
        string read = Header(Tables.Read(bytes, work: work));
        string warning = Assert.Single(work.Warnings());
        IEnumerable<string> advised = warning
            .Split("-Encoding ")
            .Skip(1)
            .Select(advice => TextEncodings.Find(advice.Split(' ')[0])?.GetString(bytes).Split('\n')[0] ?? "");
        Assert.Contains(header, advised.Prepend(read));
    }

    [Theory]
    [InlineData(1250, "Długość,Szerokość")]
    [InlineData(1251, "Возраст,Доход")]
    [InlineData(10000, "Größe,Länge")]
    [InlineData(932, "身長,体重")]
    public void AClearCaseIsReadRight(int page, string header) =>
        Assert.Equal(header, Header(Tables.Read(Bytes(page, header))));

    [Theory]
    [InlineData("Größe,Länge,Übung")]
    [InlineData("Âge,Côté,Élève,Cœur,à")]
    [InlineData("Año,¿Qué?,Nº")]
    [InlineData("Città,Perché,Più")]
    [InlineData("Ações,Região,Mês")]
    [InlineData("Højde,Vægt,År")]
    [InlineData("Þyngd,Hæð")]
    [InlineData("José,Müller,Søren,François,Iñigo")]
    [InlineData("µg/m³,°C,m²,€,£m")]
    [InlineData("patient’s,a–b,“x”")]
    [InlineData("Škoda,Citroën")]
    public void WesternTextIsReadWithoutAWord(string header)
    {
        var work = new Work();
        Assert.Equal(header, Header(Tables.Read(Bytes(1252, header), work: work)));
        Assert.Empty(work.Warnings());
    }

    private static string Header(Dataset data) => string.Join(',', data.Columns.Select(column => column.Name));

    private static byte[] Bytes(int page, string header)
    {
        string Row(string cell) => string.Join(',', header.Split(',').Select(_ => cell));
        string text = $"{header}\n{Row("1.5")}\n{Row("0.5")}\n{Row("4.5")}\n";
        return System.Text.CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);
    }
}
