BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $cut = Get-VariableHierarchy $decathlon | Split-Hierarchy -ClusterCount 3
}

Describe 'Select-ClusterRepresentative' {
    It 'takes the lowest ratio, as the partition shows it' {
        ($cut | Select-ClusterRepresentative).Name | Should -Be Long.jump, Shot.put, Pole.vault
        $cut.Clusters.Representative | Should -Be Long.jump, Shot.put, Pole.vault
    }

    It 'takes the first few by ratio or by loading' {
        ($cut | Select-ClusterRepresentative -First 2).Name[0, 1] | Should -Be Long.jump, 400m
        ($cut | Select-ClusterRepresentative -First 2 -By SquaredLoading).Name[0, 1] | Should -Be Long.jump, 100m
    }

    It "takes the user's highest scores, and falls back where there are none" {
        ($cut | Select-ClusterRepresentative -Rank @{ '400m' = 2; '100m' = 1; javeline = -5 }).Name |
            Should -Be 400m, Javeline, Pole.vault
        Assert-Error { $cut | Select-ClusterRepresentative -Rank @{ '400m' = 'high' } } InvalidRank
    }

    It 'keeps what must stay, in the place of the best' {
        ($cut | Select-ClusterRepresentative -Keep Discus, Jav*).Name |
            Should -Be Long.jump, Discus, Javeline, Pole.vault
        Assert-Error { $cut | Select-ClusterRepresentative -Keep Marathon } ColumnNotFound '*Marathon*'
    }
}
