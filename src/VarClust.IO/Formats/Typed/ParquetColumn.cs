using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace VarClust.IO.Formats.Typed;

/// <summary>Decodes one column of a row group into an array of its own type.</summary>
internal static class ParquetColumn
{
    public static bool IsText(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    public static Task<Array> Read(ParquetRowGroupReader group, DataField field)
    {
        int rows = checked((int)group.RowCount);
        if (rows == 0)
            return Task.FromResult<Array>(Array.Empty<object>());
        if (IsText(field))
            return ReadTexts(group, field, rows);

        // The library is generic in the column's type, which only the file knows.
        return typeof(ParquetColumn)
            .GetMethod(nameof(ReadValues), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(field.ClrType)
            .CreateDelegate<Func<ParquetRowGroupReader, DataField, int, Task<Array>>>()(group, field, rows);
    }

    private static async Task<Array> ReadTexts(ParquetRowGroupReader group, DataField field, int rows)
    {
        string?[] texts = new string?[rows];
        await group.ReadAsync(field, texts.AsMemory()).ConfigureAwait(false);
        // The library counts a shared prefix in characters where the format counts bytes, which garbles the next text.
        bool sharesPrefixes =
            group.GetMetadata(field)?.MetaData?.Encodings.Contains(Parquet.Meta.Encoding.DELTA_BYTE_ARRAY) == true;
        if (sharesPrefixes && !texts.All(text => System.Text.Ascii.IsValid(text.AsSpan())))
            throw new NotSupportedException($"{Wording.Quote(field.Name)} has delta-coded text beyond ASCII.");
        return texts;
    }

    private static async Task<Array> ReadValues<T>(ParquetRowGroupReader group, DataField field, int rows)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows];
            await group.ReadAsync<T>(field, optional.AsMemory()).ConfigureAwait(false);
            return optional;
        }

        var values = new T[rows];
        await group.ReadAsync<T>(field, values.AsMemory()).ConfigureAwait(false);
        return values;
    }
}
