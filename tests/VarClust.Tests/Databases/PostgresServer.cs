using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace VarClust.Tests;

/// <summary>A fixture: Debian's PostgreSQL on a spare loopback port, from its first use until it is disposed.</summary>
public sealed class PostgresServer : IDisposable
{
    private const string Versions = "/usr/lib/postgresql";

    private static readonly string? ProgramFolder = Directory.Exists(Versions)
        ? Directory
            .GetDirectories(Versions)
            .Select(version => Path.Combine(version, "bin"))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")))
        : null;

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"varclust-postgres-{Guid.NewGuid():N}");
    private readonly Lazy<int> _port;

    public PostgresServer() => _port = new(Start);

    /// <summary>Why tests that need the server are skipped, or null if they can run.</summary>
    public static string? SkipReason => ProgramFolder is null ? "PostgreSQL is not installed." : null;

    /// <summary>A session of its own, whose temporary tables end with it.</summary>
    public NpgsqlConnection Open()
    {
        var connection = new NpgsqlConnection(
            $"Host=127.0.0.1;Port={_port.Value};Username=tester;Database=postgres;Pooling=false;Command Timeout=300;"
                + "GSS Encryption Mode=Disable"
        );
        connection.Open();
        return connection;
    }

    public void Dispose()
    {
        if (File.Exists(Path.Combine(_folder, "postmaster.pid")))
            Run("pg_ctl", "stop", "--mode=immediate");
        if (Directory.Exists(_folder))
            Directory.Delete(_folder, recursive: true);
    }

    private static int SparePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private int Start()
    {
        Run("initdb", "--username=tester", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
        int port = SparePort();
        string options = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off";
        Run("pg_ctl", "start", "--wait", "--log", Path.Combine(_folder, "log"), "-o", options);
        return port;
    }

    // The server refuses to run as root.
    private void Run(string program, params string[] arguments)
    {
        string[] asUser = Environment.IsPrivilegedProcess ? ["/usr/sbin/runuser", "-u", "nobody", "--"] : [];
        Programs.Run([.. asUser, Path.Combine(ProgramFolder!, program), "-D", _folder, .. arguments]);
    }
}
