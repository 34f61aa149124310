BeforeAll {
    . $PSScriptRoot/Setup.ps1
}

Describe '-Transform' {
    It 'cures the wild row whose warning advises it' {
        $file = "$root/tests/files/outlier.csv"
        $null = Get-VariableHierarchy $file -WarningVariable before
        "$before" | Should -BeLike '*use -Transform Rank*'
        $tree = Get-VariableHierarchy $file -Transform Rank -WarningVariable after
        $after | Should -BeNullOrEmpty
        ($tree | Split-Hierarchy).Clusters.Size | Should -Be 5, 5, 5, 5
    }

    It 'scores the training file as in training, after saving <_> without the rows' -ForEach 'Rank', 'Log', 'Difference' {
        $cut = Get-VariableHierarchy $penguins -Transform $_ | Split-Hierarchy -ClusterCount 3
        $cut | Export-ClusterResult "$TestDrive/cut.json"
        $scores = Import-ClusterResult "$TestDrive/cut.json" | Get-ClusterScore -Data $penguins
        $own = $cut | Get-ClusterScore
        $scores.Id | Should -Be $own.Id
        foreach ($row in 0, 100, -1) { Assert-Near $scores[$row].Cluster2 $own[$row].Cluster2 }
    }

    It 'names the transform in the heading, the rules and the report' {
        $tree = Get-DivisiveTree $decathlon -Transform Log
        "$tree" | Should -BeLike '*(as logarithms)*'
        ($tree | Split-Hierarchy -ClusterCount 2).Clusters[0].Rule | Should -Be 'log(100m) <= 2.402'
        $tree | Export-ClusterReport "$TestDrive/report.html"
        Get-Content "$TestDrive/report.html" -Raw | Should -Match 'turned into logarithms'
    }

    It 'is refused for a matrix' {
        $matrix = Get-VariableSimilarity $decathlon -AsMatrix
        { $matrix | Get-VariableHierarchy -Transform Rank } | Should -Throw '*-Transform*matrix*'
    }
}
