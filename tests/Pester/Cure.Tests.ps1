BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-ObservationHierarchy -Method Cure' {
    It 'finds the shapes of Guha et al. 1998, shuffled and turned by <_> radians' -Tag Shared -ForEach 0, 0.7 {
        $cos, $sin = [Math]::Cos($_), [Math]::Sin($_)
        $rows = Import-Csv (Get-SharedPath data/shapes/cure.csv) | Get-Random -Count 2000 -SetSeed 1
        $turned = foreach ($row in $rows) {
            [pscustomobject]@{ x = $cos * $row.x - $sin * $row.y; y = $sin * $row.x + $cos * $row.y }
        }
        $cut = $turned | Get-ObservationHierarchy -Method Cure -NoScale | Split-Hierarchy -ClusterCount 6
        (Compare-Partition $cut $rows.label).AdjustedRand | Should -BeGreaterThan 0.9
    }
}
