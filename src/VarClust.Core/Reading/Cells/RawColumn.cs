using System.Buffers;
using System.Text;

namespace VarClust.Reading.Cells;

/// <summary>
/// A column's cells before their type is known, at nine bytes each. A cell that is not a number holds a NaN, with the
/// index of its text in the low bits, so a clean numeric column hands its array to the Dataset without a copy.
/// </summary>
internal sealed class RawColumn(string name)
{
    /// <summary>A value and its form.</summary>
    public const int BytesPerCell = sizeof(double) + sizeof(byte);

    private const long QuietNaN = 0x7FF8_0000_0000_0000;
    private const int LongestPlainNumber = 40;
    private const int LongestOnStack = 128;

    // From here a double may lose an integer's last digits, so a key is kept as its text.
    private const double LeastInexactInteger = 1e15;

    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    private Dictionary<string, int>? _indexOfText;

    public string Name { get; set; } = name;

    /// <summary>Which field of a record the column was read from.</summary>
    public int Field { get; init; }

    /// <summary>The header gave no name, and <see cref="Name"/> is made up.</summary>
    public bool IsUnnamed { get; set; }

    /// <summary>Some cell was a list or another object that is neither a number nor a text.</summary>
    public bool HoldsObjects { get; set; }

    /// <summary>The source declares the column as categories or text, however its cells are spelled.</summary>
    public bool IsNominal { get; set; }

    /// <summary>The categories that the source lists. Each stands as it is, even NA, or a beside A.</summary>
    public IReadOnlyList<string> DeclaredCategories { get; set; } = [];

    public double[] Values { get; private set; } = [];

    public byte[] Forms { get; private set; } = [];

    /// <summary>The distinct texts, in order of appearance.</summary>
    public List<string> Texts { get; } = [];

    [MethodImpl(Compile.Inline)]
    public int TextIndex(int row) => (int)BitConverter.DoubleToInt64Bits(Values[row]);

    /// <summary>Whether one of the first rows holds the text of this index.</summary>
    public bool HasText(int textIndex, int rowCount) =>
        Enumerable.Range(0, rowCount).Any(row => Forms[row] == CellForm.Text && TextIndex(row) == textIndex);

    public string TextOf(int row) =>
        Forms[row] switch
        {
            CellForm.Empty => "",
            CellForm.Text => Texts[TextIndex(row)],
            byte form => CellForm.Spell(form, Values[row]),
        };

    /// <summary>Forgets the newest text, unless one of the first rows holds it.</summary>
    public void DropNewestTextIfUnused(int rowCount)
    {
        int newest = Texts.Count - 1;
        if (newest < 0 || HasText(newest, rowCount))
            return;
        _indexOfText?.Remove(Texts[newest]);
        Texts.RemoveAt(newest);
    }

    /// <summary>The same cells, under a name that can be changed apart.</summary>
    public RawColumn Alias() => (RawColumn)MemberwiseClone();

    /// <summary>For a column whose rows are all dropped.</summary>
    public void ForgetTexts()
    {
        Texts.Clear();
        _indexOfText?.Clear();
    }

    /// <summary>Makes room for more rows. A new cell is undefined until it is set.</summary>
    public void Reserve(int capacity)
    {
        double[] values = LargeArrays.Uninitialized<double>(capacity);
        byte[] forms = new byte[capacity];
        Values.CopyTo(values, 0);
        Forms.CopyTo(forms, 0);
        Values = values;
        Forms = forms;
    }

    [MethodImpl(Compile.Inline)]
    public void SetEmpty(int row)
    {
        Values[row] = double.NaN;
        Forms[row] = CellForm.Empty;
    }

    /// <exception cref="DecoderFallbackException">The bytes are not UTF-8.</exception>
    [MethodImpl(Compile.Inline)]
    public void SetUtf8(int row, ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
            SetEmpty(row);
        else if (!TrySetPlainNumber(row, text))
            SetDecoded(row, text);
    }

    /// <summary>A text keeps its outer spaces, so that merging it with its trimmed twin can be reported.</summary>
    public void SetText(int row, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> trimmed = text.Trim();
        if (trimmed.IsEmpty)
        {
            SetEmpty(row);
            return;
        }

        Span<byte> ascii = stackalloc byte[LongestPlainNumber];
        bool isShortAscii = Ascii.FromUtf16(trimmed, ascii, out int length) == OperationStatus.Done;
        if (!isShortAscii || !TrySetPlainNumber(row, ascii[..length]))
            Intern(row, text);
    }

    /// <summary>Takes a typed value, from a workbook or from a piped object.</summary>
    public void SetValue(int row, object? value)
    {
        switch (value)
        {
            case null or DBNull:
                SetEmpty(row);
                break;
            case string text:
                SetText(row, text);
                break;
            case long
            or ulong when Math.Abs(Convert.ToDouble(value, CultureInfo.InvariantCulture)) >= LeastInexactInteger:
                Intern(row, Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case double or float or decimal or int or long or short or byte or sbyte or uint or ulong or ushort:
                SetNumber(row, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case TimeSpan span:
                SetNumber(row, span.TotalSeconds);
                break;
            case DateTime or DateTimeOffset or DateOnly or TimeOnly:
                Intern(row, ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture));
                break;
            case System.Numerics.BigInteger or Int128 or UInt128 or Half:
                SetText(row, Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case bool or Enum or char or Guid or Uri:
                Intern(row, value.ToString());
                break;
            default:
                HoldsObjects = true;
                SetText(
                    row,
                    value is System.Collections.IEnumerable
                        ? value.GetType().Name
                        : Convert.ToString(value, CultureInfo.InvariantCulture)
                );
                break;
        }
    }

    public void SetNumber(int row, double value)
    {
        if (double.IsFinite(value))
        {
            Values[row] = value;
            Forms[row] = CellForm.Number;
        }
        else
            Intern(row, Wording.Exact(value));
    }

    [MethodImpl(Compile.Inline)]
    private bool TrySetPlainNumber(int row, ReadOnlySpan<byte> text)
    {
        byte form = PlainNumber.Parse(text, out Values[row]);
        Forms[row] = form;
        return form != CellForm.Text;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SetDecoded(int row, ReadOnlySpan<byte> text)
    {
        Span<char> characters = text.Length <= LongestOnStack ? stackalloc char[text.Length] : new char[text.Length];
        SetText(row, characters[..StrictUtf8.GetChars(text, characters)]);
    }

    private void Intern(int row, ReadOnlySpan<char> text)
    {
        _indexOfText ??= new(StringComparer.Ordinal);
        if (!_indexOfText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int index))
        {
            index = Texts.Count;
            Texts.Add(text.ToString());
            _indexOfText.Add(Texts[index], index);
        }

        Values[row] = BitConverter.Int64BitsToDouble(QuietNaN | (uint)index);
        Forms[row] = CellForm.Text;
    }
}
