using CsvHelper;

namespace VarClust.IO.Saving;

/// <summary>A partition's member rows as CSV. A name that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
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
        using var csv = CsvWriter.Create(
            stream,
            new CsvWriterOptions { Injection = CsvInjection.Escape },
            leaveOpen: true
        );
        string[] header = ["Name", "Cluster", .. partition.Kind == ClusterKind.Variable ? VariableColumns : []];
        csv.WriteRecord(header);
        foreach (object row in partition.Clusters.SelectMany(cluster => partition.Summary.MemberRows(cluster.Index)))
        {
            work.Check();
            csv.WriteField(row.ToString());
            csv.WriteField(row is VariableMember variable ? variable.Cluster : ((ObservationMember)row).Cluster);
            if (row is VariableMember member)
            {
                csv.WriteField(member.Type?.ToString());
                foreach (
                    double? value in new[]
                    {
                        member.SquaredLoading,
                        member.Correlation,
                        member.NextCluster,
                        member.NextSquaredLoading,
                        member.RSquaredRatio,
                    }
                )
                    csv.WriteField(value);
            }

            csv.EndRecord();
        }
    }
}
