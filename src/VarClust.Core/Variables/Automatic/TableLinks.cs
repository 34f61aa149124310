namespace VarClust.Variables.Automatic;

/// <summary>
/// The links of a table. A correlation that rests on few rows, because a category or value is rare or because of gaps,
/// is weakened until chance moves it no more than it moves the others.
/// </summary>
internal static class TableLinks
{
    /// <summary>Beyond this many coded columns, a table that is wider than long is not held as a matrix.</summary>
    public const int MostStoredColumns = 3000;

    private const double NormalKurtosis = 3;

    // A column whose variance comes from this many rows keeps half of its squared correlations.
    private const double RowsWorthHalf = 6;

    // A pair that shares fewer rows than its two columns usually do may be this much noisier before it is weakened
    // further.
    private const double MostExtraNoise = 1.25;

    public static bool IsWide(Coding coding, int rowCount) => coding.Width > Math.Max(MostStoredColumns, 2L * rowCount);

    public static Links Of(RobustTable table, Work work)
    {
        Coding coding = Coding.ForVariables(table.Data, work);
        if (table.Data.IsPairwise)
            return OfPairs(table, coding, work);
        return IsWide(coding, table.Data.RowCount) ? Computed(table, coding, work) : Stored(table, coding, work);
    }

    public static StoredLinks Stored(RobustTable table, Coding coding, Work work)
    {
        RequireMemory(coding.Width, coding);
        Matrix<double> correlations = Gram.Of(new StandardizedColumns(table.Data, coding), work);
        Weaken(correlations, RarityFactors(table, coding, work), work);
        return new(coding, correlations, Reliabilities(coding));
    }

    public static ComputedLinks Computed(RobustTable table, Coding coding, Work work)
    {
        var source = new StandardizedColumns(table.Data, coding);
        RequireMemory(source.RowCount, coding);
        double[] factors = RarityFactors(table, coding, work);
        var columns = new Matrix<double>(coding.Width, source.RowCount);
        work.For(coding.Width, column =>
        {
            source.Read(column, 0, columns[column]);
            Vectors.Scale(columns[column], factors[column]);
        });
        return new(coding, columns, Reliabilities(coding), work);
    }

    // A pair that shares the part s of the rows is as sure as √s times its correlation would be on all of them. One
    // factor for each variable comes close to that, and keeps a group's correlations those of a single score.
    private static StoredLinks OfPairs(RobustTable table, Coding coding, Work work)
    {
        var pairs = new Pairwise(table.Data, coding, work);
        Matrix<double> correlations = pairs.Correlations;
        Matrix<double> shared = pairs.SharedWeight;
        double MeanRoot(int variable) =>
            (shared[variable].ToArray().Sum(Math.Sqrt) - Math.Sqrt(shared[variable, variable])) / (shared.Rows - 1);
        double[] meanRoots = Array.ConvertAll(Vectors.Sequence(shared.Rows), MeanRoot);
        double overall = Math.Max(double.Epsilon, meanRoots.Average());
        double[] factors = Array.ConvertAll(meanRoots, root => Math.Min(1, root / Math.Sqrt(overall)));

        work.For(coding.Width, column =>
        {
            int first = coding.VariableOf[column];
            for (int other = 0; other < coding.Width; other++)
            {
                int second = coding.VariableOf[other];
                correlations[column, other] *= Math.Min(
                    factors[first] * factors[second],
                    MostExtraNoise * Math.Sqrt(shared[first, second])
                );
            }
        });
        Weaken(correlations, RarityFactors(table, coding, work), work);
        return new(
            coding,
            correlations,
            [.. factors.Zip(coding.Variables, (factor, code) => factor * factor * Fineness(code))]
        );
    }

    public static double[] Reliabilities(Coding coding) =>
        Array.ConvertAll(coding.Variables, code => (1 - code.MissingShare) * Fineness(code));

    // 1 − Σf³: the share of the variance of ranks that is left when values are lumped into categories of shares f.
    private static double Fineness(VariableCode code) =>
        1 - code.Shares.Sum(share => Math.Pow(share / (1 - code.MissingShare), 3));

    private static void RequireMemory(int length, Coding coding) =>
        MemoryBudget.Require(
            (double)sizeof(double) * coding.Width * length,
            $"Relating {coding.Width:N0} coded columns",
            "Choose fewer columns with -Property, and leave out those with very many categories."
        );

    // Two rare values that fall on the same row by chance would otherwise make a perfect pair. For a column of unit
    // length, 1/Σz⁴ is the number of rows that carry its variance: a third of all rows if it is normal.
    public static double[] RarityFactors(RobustTable table, Coding coding, Work work)
    {
        var source = new StandardizedColumns(table.Data, coding);
        double[] factors = new double[coding.Width];
        work.For(
            coding.Width,
            column =>
            {
                double presentRows = table.RowCount * (1 - coding.Variables[coding.VariableOf[column]].MissingShare);
                double excess = Math.Max(
                    0,
                    Concentration(source, column, table.Frequencies ?? []) - (NormalKurtosis / presentRows)
                );
                factors[column] = 1 / Math.Sqrt(1 + (RowsWorthHalf * excess));
            },
            TableSize.IsWorthThreads(source.RowCount, coding.Width)
        );
        return factors;
    }

    /// <summary>Σz⁴/(Σz²)², where a row that stands for f rows holds the sum of their z².</summary>
    [MethodImpl(Compile.Hot)]
    private static double Concentration(StandardizedColumns source, int column, double[] frequencies)
    {
        const int RowsAtOnce = 1024;
        Span<double> buffer = stackalloc double[RowsAtOnce];
        double squares = 0;
        double fourthPowers = 0;
        for (int first = 0; first < source.RowCount; first += RowsAtOnce)
        {
            Span<double> values = buffer[..Math.Min(RowsAtOnce, source.RowCount - first)];
            source.Read(column, first, values);
            for (int i = 0; i < values.Length; i++)
            {
                double square = values[i] * values[i];
                squares += square;
                fourthPowers +=
                    first + i < frequencies.Length
                        ? square * square / Math.Max(1, frequencies[first + i])
                        : square * square;
            }
        }

        // The square vanishes for a category that has nearly all the weight.
        return squares * squares > 0 ? fourthPowers / (squares * squares) : 1;
    }

    private static void Weaken(Matrix<double> correlations, double[] factors, Work work)
    {
        work.For(factors.Length, WeakenRow, TableSize.IsWorthThreads(factors.Length, factors.Length));

        [MethodImpl(Compile.Hot)]
        void WeakenRow(int column)
        {
            Span<double> row = correlations[column];
            for (int other = 0; other < row.Length; other++)
                row[other] *= factors[column] * factors[other];
        }
    }
}
