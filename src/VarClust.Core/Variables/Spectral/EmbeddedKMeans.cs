using VarClust.Restarts;

namespace VarClust.Variables.Spectral;

/// <summary>One start of Lloyd's k-means on an embedding, whose clusters lie far apart.</summary>
internal static class EmbeddedKMeans
{
    private const int MostIterations = 500;

    // Squared distances that differ by less than this are equal.
    private const double Tie = 1e-10;

    public static StartResult Run(double[][] points, int count, SeededRandom random, Work work)
    {
        int[] labels = Seed(points, count, random, work);
        int iterations = 0;
        bool moved = true;
        double inertia = 0;
        while (moved && iterations < MostIterations)
        {
            work.Check();
            iterations++;
            moved = Reassign(points, labels, count, out inertia);
        }

        // The offset keeps the relative tie between starts meaningful when the inertia is zero.
        return new(labels, points.Length - inertia, new(iterations, !moved));
    }

    // k-means++: each next centre is drawn in proportion to its squared distance from the earlier ones.
    private static int[] Seed(double[][] points, int count, SeededRandom random, Work work)
    {
        int[] labels = new int[points.Length];
        double[] squares = [.. Enumerable.Repeat(double.MaxValue, points.Length)];
        for (int cluster = 0; cluster < count; cluster++)
        {
            work.Check();
            int centre = cluster == 0 ? random.Next(points.Length) : Draw(squares, random);
            for (int i = 0; i < points.Length; i++)
            {
                double square = SquaredDistance(points[i], points[centre]);
                if (square < squares[i] - Tie)
                {
                    squares[i] = square;
                    labels[i] = cluster;
                }
            }
        }

        return labels;
    }

    private static int Draw(double[] chances, SeededRandom random)
    {
        double left = random.NextDouble() * chances.Sum();
        int drawn = 0;
        while (drawn < chances.Length - 1 && left >= chances[drawn])
            left -= chances[drawn++];
        return drawn;
    }

    [MethodImpl(Compile.Hot)]
    private static bool Reassign(double[][] points, int[] labels, int count, out double inertia)
    {
        int[] sizes = new int[count];
        double[][] centres = Array.ConvertAll(sizes, _ => new double[points[0].Length]);
        foreach (int label in labels)
            sizes[label]++;
        for (int i = 0; i < points.Length; i++)
            Vectors.AddScaled(centres[labels[i]], 1.0 / sizes[labels[i]], points[i]);

        bool moved = false;
        inertia = 0;
        for (int i = 0; i < points.Length; i++)
        {
            int own = labels[i];
            double least = SquaredDistance(points[i], centres[own]);

            // The last member stays, so that no cluster empties.
            for (int cluster = 0; cluster < count && sizes[own] > 1; cluster++)
            {
                double square = SquaredDistance(points[i], centres[cluster]);
                if (square < least - Tie)
                {
                    least = square;
                    labels[i] = cluster;
                    moved = true;
                }
            }

            sizes[own]--;
            sizes[labels[i]]++;
            inertia += least;
        }

        return moved;
    }

    [MethodImpl(Compile.Hot)]
    private static double SquaredDistance(double[] first, double[] second)
    {
        double sum = 0;
        for (int axis = 0; axis < first.Length; axis++)
            sum += (first[axis] - second[axis]) * (first[axis] - second[axis]);
        return sum;
    }
}
