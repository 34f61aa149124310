BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $tree = Get-VariableHierarchy $decathlon
}

Describe 'Get-ClusterMember' {
    It 'emits flat rows' {
        ($tree | Get-ClusterMember | ConvertTo-Csv -UseQuotes Never)[0] |
            Should -Be ('Name,Cluster,Type,SquaredLoading,Correlation,NextCluster,NextSquaredLoading,RSquaredRatio,' +
                'Reversed,TargetRSquared,Subgroup,ItemRest,AlphaIfDropped')
    }

    It 'narrows to some clusters' {
        ($tree | Get-ClusterMember -Cluster 3).Name | Should -Be Pole.vault, 1500m
        Assert-Error { $tree | Get-ClusterMember -Cluster 4 } ClusterOutOfRange
    }

    It 'has no next cluster when there is one cluster' {
        ($tree | Split-Hierarchy -ClusterCount 1 | Get-ClusterMember)[0].NextCluster | Should -BeNull
    }
}
