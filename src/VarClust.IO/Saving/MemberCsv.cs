using System.Text;
using CsvHelper;
using VarClust.Results;

namespace VarClust.IO.Saving;

/// <summary>
/// A partition's member rows as CSV. A name that a spreadsheet would run as a formula gets an apostrophe in front.
/// </summary>
internal static class MemberCsv
{
    private static readonly string[] VariableColumns =
    [
        "Type",
        "SquaredLoading",
        "Correlation",
        "NextCluster",
        "NextSquaredLoading",
        "RSquaredRatio",
    ];

    public static void Write(Stream stream, Partition partition, Work work)
    {
        // Without the mark Excel reads UTF-8 as the local code page. Other programs are better off without it.
        IEnumerable<object> members = Enumerable
            .Range(0, partition.ClusterCount)
            .SelectMany(cluster => partition.Summary.MemberRows(cluster).Cast<object>());
        if (members.Concat(partition.Clusters).Any(row => !Ascii.IsValid(row.ToString().AsSpan())))
            stream.Write(Encoding.UTF8.Preamble);

        var options = new CsvWriterOptions { Injection = CsvInjection.Escape };
        using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        string[] header = ["Name", "Cluster", .. partition.Kind == ClusterKind.Variable ? VariableColumns : []];
        if (members.First() is VariableMember { Subgroup: not null })
            header = [.. header, "Subgroup"];
        csv.WriteRecord(partition.Names is null ? header : [.. header, ClusterNames.Column]);
        for (int cluster = 0; cluster < partition.ClusterCount; cluster++)
        {
            foreach (object row in partition.Summary.MemberRows(cluster))
            {
                work.Check();
                csv.WriteField(row.ToString());
                csv.WriteField(cluster + 1);
                if (row is VariableMember member)
                    WriteVariableColumns(csv, member);
                if (partition.Names is not null)
                    csv.WriteField(partition.Clusters[cluster].Name);
                csv.EndRecord();
            }
        }
    }

    private static void WriteVariableColumns(CsvWriter csv, VariableMember member)
    {
        csv.WriteField(member.Type?.ToString());
        csv.WriteField(member.SquaredLoading);
        csv.WriteField(member.Correlation);
        csv.WriteField((double?)member.NextCluster);
        csv.WriteField(member.NextSquaredLoading);
        csv.WriteField(member.RSquaredRatio);
        if (member.Subgroup is int subgroup)
            csv.WriteField(subgroup);
    }
}
