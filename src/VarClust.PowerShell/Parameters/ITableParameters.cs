using System.Collections;

namespace VarClust.Commands.Parameters;

/// <summary>The parameters of Get-ClusterTable and Export-ClusterTable, which have different base classes.</summary>
internal interface ITableParameters
{
    SwitchParameter Scores { get; }

    double MinimumRSquared { get; }

    int First { get; }

    string[]? Keep { get; }

    IDictionary? Rank { get; }
}
