using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace VarClust.Benchmarks;

/// <summary>Runs a function of peers.py or peers.R on the same numbers.</summary>
internal static class Peer
{
    private const int MissingPackage = 3;

    // Debian's packages belong to its own Python, which need not be the first on the path.
    private static readonly (string Program, string Script) Python = (
        Environment.GetEnvironmentVariable("VARCLUST_PYTHON")
            ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python"),
        "peers.py"
    );

    /// <returns>Null where Python or the peer's package is not installed.</returns>
    public static PeerResult? Run(string function, Dataset data, params string[] arguments) =>
        Run(Python, function, file => WriteColumns(data, file), data.Columns.Count, arguments);

    /// <returns>Null where R or the peer's package is not installed.</returns>
    public static PeerResult? RunInR(string function, Dataset data, params string[] arguments) =>
        Run(("Rscript", "peers.R"), function, file => WriteColumns(data, file), data.Columns.Count, arguments);

    /// <summary>For a function that takes the doubles as one column, and knows their layout.</summary>
    public static PeerResult? Run(string function, Action<Stream> write) => Run(Python, function, write, 1, []);

    private static void WriteColumns(Dataset data, Stream file)
    {
        foreach (Column column in data.Columns)
            file.Write(MemoryMarshal.AsBytes(column.Values));
    }

    private static PeerResult? Run(
        (string Program, string Script) runner,
        string function,
        Action<Stream> write,
        int columns,
        string[] arguments
    )
    {
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.Create(path))
                write(file);

            return Start(
                runner.Program,
                [Path.Combine(AppContext.BaseDirectory, runner.Script), function, path, $"{columns}", .. arguments],
                bestKernel: function == "gram"
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static PeerResult? Start(string program, string[] arguments, bool bestKernel)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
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
