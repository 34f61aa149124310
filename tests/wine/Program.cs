// Runs a script in a runspace, in place of PowerShell's console. Any error fails the run.
using System.Management.Automation;

using var shell = PowerShell.Create();
using var output = new PSDataCollection<PSObject>();
output.DataAdded += (_, added) => Console.WriteLine(output[added.Index]);
shell.AddCommand(Path.GetFullPath(args[0]));
try
{
    shell.Invoke(null, output);
}
catch (RuntimeException error)
{
    shell.Streams.Error.Add(error.ErrorRecord);
}

foreach (ErrorRecord error in shell.Streams.Error)
    Console.Error.WriteLine($"{error}\n{error.ScriptStackTrace}");
return shell.Streams.Error.Count == 0 ? 0 : 1;
