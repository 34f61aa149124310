BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $tree = Get-VariableHierarchy $decathlon
}

Describe 'Split-Hierarchy' {
    It 'cuts at several counts, at a height, or at the suggestion' {
        $cuts = $tree | Split-Hierarchy -ClusterCount 1, 10
        $cuts.ClusterCount | Should -Be 1, 10
        $cuts.CohesionGain | Should -Be 0, 1
        ($tree | Split-Hierarchy -Height $tree.Merges[5].Height).ClusterCount | Should -Be 4
        ($tree | Split-Hierarchy).ClusterCount | Should -Be 3
    }

    It 'refuses <_> clusters' -ForEach 0, 11 {
        Assert-Error { $tree | Split-Hierarchy -ClusterCount $_ } ClusterCountOutOfRange '*1 to 10*'
    }

    It 'refuses what is not a tree' {
        Assert-Error { $tree | Split-Hierarchy | Split-Hierarchy } WrongInput '*Partition*'
    }

    It 'prints a table of the clusters' {
        $tree | Split-Hierarchy | Out-String -Width 80 |
            Should -Match '(?s)into 3 clusters.*3 +2 +1\.247 +0\.753 +0\.40 Pole\.vault'
    }
}
