BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $cities = Import-ProximityMatrix "$samples/city-mileage.csv" -Kind Dissimilarity
}

Describe 'Get-ObservationHierarchy' {
    It 'finds the four groups of butterflies of Nadif 2017' {
        $cut = Get-ObservationHierarchy "$samples/butterflies.csv" -Linkage Single -NoScale |
            Split-Hierarchy -ClusterCount 4
        $cut.Clusters.ForEach{ $_.Members -replace 'b' -join ' ' } |
            Should -Be '1 5 11 15 20 23', '2 4 8 9 14 16 22', '3 7 10 12 13 17 18 19 21', '6'
    }

    It 'clusters a matrix, and gives its ultrametric' {
        $tree = $cities | Get-ObservationHierarchy -Linkage Average
        Assert-Near $tree.Merges[-1].Height 1975.048 5e-4
        $tree.GetUltrametric()['Miami', 'Seattle'] | Should -Be $tree.Merges[-1].Height
        ($tree | Get-ClusterMember -Cluster 2).Name | Should -Be LosAngeles, SanFrancisco, Seattle
        $cities.GetSpanningTree().Value | Should -Be ($cities | Get-ObservationHierarchy -Linkage Single).Merges.Height
    }

    It 'gives the same tree through Get-ObservationDistance' {
        $distances = Get-ObservationDistance $decathlon -Metric Manhattan
        ($distances | Get-ObservationHierarchy -Linkage Complete).Merges.Height |
            Should -Be (Get-ObservationHierarchy $decathlon -Metric Manhattan -Linkage Complete).Merges.Height
    }

    It 'keeps the weights through Get-ObservationDistance' {
        $throughMatrix = Get-ObservationDistance $decathlon -WeightColumn Discus | Get-ObservationHierarchy
        $direct = Get-ObservationHierarchy $decathlon -WeightColumn Discus
        Assert-Near $throughMatrix.Merges[-1].Height $direct.Merges[-1].Height
    }

    It 'refuses options that do not apply' {
        Assert-Error { Get-ObservationHierarchy $decathlon -Power 3 } OptionNotApplicable '-Power*'
        Assert-Error { Get-ObservationHierarchy $decathlon -Metric Gower -NoScale } OptionNotApplicable '-NoScale*'
        Assert-Error { $cities | Get-ObservationHierarchy -Metric Gower } OptionNotApplicable '-Metric*'
        Assert-Error { $cities | Get-ObservationHierarchy -WeightColumn Miami } OptionNotApplicable '-WeightColumn*'
        Assert-Error { Get-ObservationHierarchy $decathlon -Metric Mahalanobis -WeightColumn 100m } WeightsNotSupported
    }
}
