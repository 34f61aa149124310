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
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.Create(path))
            {
                foreach (Column column in data.Columns)
                    file.Write(MemoryMarshal.AsBytes(column.Values));
            }

            return Start([function, path, $"{data.Columns.Count}", .. arguments], bestKernel: function == "gram");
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
