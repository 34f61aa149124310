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

    It 'warns of a dropped column that is barely related, unless a share is guaranteed' {
        $null = $cut | Select-ClusterRepresentative -WarningVariable told
        "$told" | Should -BeLike "*'Pole.vault' explains 6.1 % of '1500m'*-MinimumRSquared*"
        $kept = $cut | Select-ClusterRepresentative -MinimumRSquared 0.37 -Keep Discus -WarningVariable told
        $told | Should -BeNullOrEmpty
        $kept.Name | Should -HaveCount 9
        $kept.Name | Should -Not -Contain Shot.put
        Assert-Error { $cut | Select-ClusterRepresentative -MinimumRSquared 50 } InvalidMinimumRSquared
    }

    It 'keeps the finer of two nested categories' {
        $places = 0..59 | ForEach-Object { [pscustomobject]@{ Region = "r$($_ % 2)"; State = "s$($_ % 6)" } }
        ($places | Get-VariableHierarchy | Select-ClusterRepresentative -MinimumRSquared 1).Name | Should -Be State
    }

    It 'completes -Keep from a result in a variable' {
        $line = '$cut | Select-ClusterRepresentative -Keep Dis'
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be Discus
    }
}
