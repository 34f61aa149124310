BeforeDiscovery { . $PSScriptRoot/Setup.ps1 }
BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-VariablePartition' {
    It 'reaches the best known six clusters of the wine from seeds 1 to 10' -Skip:$noShared {
        foreach ($seed in 1..10) {
            $found = Get-VariablePartition "$shared/data/wine.csv" -ClusterCount 6 -Seed $seed
            Assert-Near $found.CohesionGain 0.568586 5e-7
        }
    }

    It "splits Harman's measurements as SAS does" {
        $found = Import-ProximityMatrix "$samples/harman-correlation.csv" | Get-VariablePartition -Method VarClus
        ($found | Get-ClusterMember).Cluster | Should -Be 1, 1, 1, 1, 2, 2, 2, 2
        $found.Clusters[0].Members | Should -Be height, arm.span, forearm, lower.leg
        Assert-Near $found.Homogeneity 6.426502 5e-7
        Assert-Near ($found | Get-ClusterMember)[0].RSquaredRatio 0.1545 5e-5
    }

    It 'gives the red wines the VarClus tree that varclushi gives' -Skip:$noShared {
        $cut = Get-VariableHierarchy "$shared/data/wild/winequality-red.csv" -ExcludeProperty quality -Method VarClus |
            Split-Hierarchy
        $cut.ClusterCount | Should -Be 5
        Assert-Near $cut.Homogeneity 7.831998 5e-7
        Assert-Near ($cut | Get-ClusterMember | Where-Object Name -EQ 'fixed acidity').RSquaredRatio 0.162976 5e-7
    }

    It 'improves a given partition, and reports its search' {
        $found = Get-VariablePartition $decathlon -InitialPartition 1, 2, 3, 1, 2, 3, 1, 2, 3, 1
        $found.ClusterCount, $found.Converged, $found.Seed | Should -Be 3, $true, $null
        $found.Iterations | Should -BeGreaterThan 2
        ($found | Get-VariablePartition).Homogeneity | Should -Be $found.Homogeneity
    }

    It 'gives the tree above its clusters' {
        $tree = Get-VariablePartition $decathlon -ClusterCount 5 -Seed 1 | Get-VariableHierarchy
        $tree.Labels | Should -Be (1..5).ForEach{ "Cluster$_" }
        $tree | Split-Hierarchy -ClusterCount 2 | Get-ClusterMember | Should -HaveCount 10
    }

    It 'refuses options of the other method' {
        Assert-Error { Get-VariablePartition $decathlon -ClusterCount 2 -MaximumEigenvalue 1 } OptionNotApplicable
        Assert-Error { Get-VariablePartition $decathlon -Method VarClus -Seed 1 } OptionNotApplicable
        Assert-Error { Get-VariableHierarchy $decathlon -ClusterCount 2 } OptionNotApplicable
        Assert-Error { Get-VariablePartition $decathlon -ClusterCount 11 } ClusterCountOutOfRange
    }
}
