using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace VarClust.Benchmarks;

/// <summary>Runs a function of peers.py on the same numbers.</summary>
internal static class Peer
{
    private const int MissingPackage = 3;

    /// <returns>Null where Python or the peer's package is not installed.</returns>
    public static PeerResult? Run(string function, Dataset data, params string[] arguments)
    {
        void WriteColumns(Stream file)
        {
            foreach (Column column in data.Columns)
                file.Write(MemoryMarshal.AsBytes(column.Values));
        }

        return Run(function, WriteColumns, data.Columns.Count, arguments);
    }

    /// <summary>For a function that takes the doubles as one column, and knows their layout.</summary>
    public static PeerResult? Run(string function, Action<Stream> write) => Run(function, write, 1, []);

    private static PeerResult? Run(string function, Action<Stream> write, int columns, string[] arguments)
    {
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.Create(path))
                write(file);

            return Start([function, path, $"{columns}", .. arguments], bestKernel: function == "gram");
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static PeerResult? Start(string[] arguments, bool bestKernel)
    {
        // Debian's packages belong to its own Python, which need not be the first on the path.
        string python = Environment.GetEnvironmentVariable("VARCLUST_PYTHON")
            ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python");
        var start = new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "peers.py"), .. arguments])
        {
            RedirectStandardOutput = true,
        };
        if (bestKernel)
        {
            start.Environment.Remove("OPENBLAS_CORETYPE");
            start.Environment.Remove("OPENBLAS_L2_SIZE");
        }

        try
        {
            using Process process = Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == MissingPackage ? null : JsonSerializer.Deserialize<PeerResult>(output);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
