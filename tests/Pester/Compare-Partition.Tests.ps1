BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $cut = Get-VariableHierarchy $decathlon | Split-Hierarchy
}

Describe 'Compare-Partition' {
    It 'compares label lists as scikit-learn does' {
        $result = Compare-Partition a, a, b, b 0, 0, 1, 2
        Assert-Near $result.Rand (5 / 6)
        Assert-Near $result.AdjustedRand (4 / 7)
        Assert-Near $result.NormalizedMutualInformation 0.8
        $result.CrossTable.ForEach{ "$($_.Reference)$($_.Difference)=$($_.Size)" } | Should -Be 'a0=2', 'b1=1', 'b2=1'
        (0, 0, 1, 2 | Compare-Partition a, a, b, b).Rand | Should -Be $result.Rand
    }

    It 'matches partitions by name' {
        $names = (Import-ClusterData $decathlon).Columns.Name | Sort-Object
        (Import-Csv $decathlon | Select-Object $names | Get-VariableHierarchy | Compare-Partition $cut).AdjustedRand |
            Should -Be 1
        (Compare-Partition $cut ($cut | Get-ClusterMember)).AdjustedRand | Should -Be 1
    }

    It 'lists the items that differ' {
        Assert-Error {
            Get-VariableHierarchy $decathlon -ExcludeProperty Discus | Compare-Partition $cut
        } DifferentItems "*Only in the reference partition: 'Discus'*"
        Assert-Error { Compare-Partition $cut 1, 2 } DifferentItems '*2 items*10*'
    }
}

Describe 'Get-ConsensusHierarchy' {
    It 'joins at height 0 what every partition joins' {
        $tree = Get-VariableHierarchy $decathlon | Split-Hierarchy -ClusterCount 2, 3 | Get-ConsensusHierarchy
        $tree.Merges.Where{ $_.Height -eq 0 } | Should -HaveCount 7
        Assert-Near $tree.Merges[7].Height (0.5 * [Math]::Sqrt(2 * 4 * 2 / 6))
        ($tree | Split-Hierarchy -ClusterCount 3).Homogeneity | Should -Be $cut.Homogeneity
    }

    It 'needs two partitions of the same items' {
        Assert-Error { $cut | Get-ConsensusHierarchy } TooFewPartitions
        Assert-Error { $cut, (Get-VariableHierarchy $penguins) | Get-ConsensusHierarchy } DifferentItems
    }
}
