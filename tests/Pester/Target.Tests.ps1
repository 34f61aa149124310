BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $cut = Get-VariableHierarchy $penguins -Property *_mm -Target body_mass_g | Split-Hierarchy -ClusterCount 1
    $segments = Get-DivisiveTree $penguins -Property bill* -Target species -ClusterCount 3 -MissingAction DropRow
}

Describe '-Target' {
    It 'is not clustered, and picks the column that tells most about it' {
        (Import-ClusterData $penguins -Target sex).Columns.Name | Should -Not -Contain sex
        ($cut | Select-ClusterRepresentative).Name | Should -Be flipper_length_mm
        $bySex = Get-VariableHierarchy $penguins -Property *_mm -Target sex | Split-Hierarchy -ClusterCount 1
        ($bySex | Select-ClusterRepresentative).Name | Should -Be bill_depth_mm
        $bySex.Clusters.Representative | Should -Be bill_depth_mm
        ($bySex | Select-ClusterRepresentative -By SquaredLoading).Name | Should -Be flipper_length_mm
    }

    It 'is saved, with the rows or without' {
        $cut | Export-ClusterResult TestDrive:/cut.json
        (Import-ClusterResult TestDrive:/cut.json | Get-ClusterMember).TargetRSquared |
            Should -Be ($cut | Get-ClusterMember).TargetRSquared
        $segments | Export-ClusterResult TestDrive:/segments.json -IncludeData
        $loaded = Import-ClusterResult TestDrive:/segments.json
        ($loaded | Get-ClusterProfile).Variable | Should -Contain species
        Assert-Error { $loaded | Get-ClusterProfile -Property island } ColumnNotFound '*Cluster the table again*'
    }

    It 'must be a column that varies and has no other use' {
        Assert-Error { Import-ClusterData $penguins -Target sex -IdColumn sex } InvalidTarget
        Assert-Error { Import-ClusterData $decathlon -Target Athlete } InvalidTarget '*identifier*'
        Assert-Error { "a,b`n1,1`n2,1" | ConvertFrom-Csv | ConvertTo-ClusterData -Target b } InvalidTarget '*one value*'
    }
}

Describe 'Get-ClusterProfile -Property' {
    It 'profiles an excluded column on the rows that were clustered, as it does a target' {
        $plain = Get-DivisiveTree $penguins -Property bill* -ClusterCount 3 -MissingAction DropRow
        ($plain | Get-ClusterProfile -Property spec*).TestValue |
            Should -Be ($segments | Get-ClusterProfile | Where-Object Variable -EQ species).TestValue
    }

    It 'says what a wildcard passes over' {
        $rows = Get-DivisiveTree $decathlon -Property 100m -ClusterCount 2 | Get-ClusterProfile -Property * -WarningVariable told
        $rows.Variable | Should -Contain Discus
        "$told" | Should -BeLike "*'Athlete'*"
    }
}
