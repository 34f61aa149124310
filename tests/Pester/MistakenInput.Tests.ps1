BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'A decimal comma in a parameter' {
    BeforeAll { $tree = Get-ObservationHierarchy (New-Csv x, 0, 1, 3) -NoScale -Linkage Single }

    It 'is a decimal mark' {
        ($tree | Split-Hierarchy -Height '1,5').ClusterCount | Should -Be 2
        ($tree | Split-Hierarchy -Height '0,125').ClusterCount | Should -Be 3
        ($tree | Split-Hierarchy -Height '1,000.5').ClusterCount | Should -Be 1
    }

    It 'is refused where it could also group thousands' {
        { $tree | Split-Hierarchy -Height '1,500' } | Should -Throw '*two ways*'
    }

    It 'is minded by every fractional parameter' {
        $fractional = (Get-Command -Module VarClust).Parameters.Values.Where{ $_.ParameterType -eq [double] }
        $fractional.Count | Should -BeGreaterThan 4
        $fractional.Where{ 'FractionAttribute' -notin $_.Attributes.ForEach{ $_.GetType().Name } }.Name |
            Should -BeNullOrEmpty
    }
}

Describe 'A cut at a height' {
    It 'takes a step that only rounding puts above it' {
        $matrix = Import-ProximityMatrix (New-Csv ',a,b,c', 'a,1,0.7,0.1', 'b,0.7,1,0.2', 'c,0.1,0.2,1')
        $cut = $matrix | Get-VariableHierarchy -Method Correlation | Split-Hierarchy -Height 0.3
        $cut.ClusterCount | Should -Be 2
    }

    It 'joins copies at 0, by <_>' -ForEach Homogeneity, Correlation {
        $rows = Import-Csv $decathlon | Select-Object 100m, Discus, @{ n = 'Copy'; e = { 0.3 * [double] $_.Discus + 7 } }
        ($rows | Get-VariableHierarchy -Method $_ | Split-Hierarchy -Height 0).ClusterCount | Should -Be 2
    }

    It 'names the count for a height that was copied with fewer digits' {
        $tree = Get-ObservationHierarchy (New-Csv x, 0, 1.2342, 9) -NoScale -Linkage Single
        ($tree | Split-Hierarchy -Height 1.234 -WarningVariable warned).ClusterCount | Should -Be 3
        "$warned" | Should -BeLike '*-ClusterCount 2*'
        $null = $tree | Split-Hierarchy -Height 1.2 -WarningVariable warned
        $warned | Should -BeNullOrEmpty
    }
}

Describe 'A matrix that is passed as a table' {
    It 'gets advice that works: <Name>' -ForEach @(
        @{ Name = 'correlations'; Lines = ',a,b,c', 'a,1,0.9,0.1', 'b,0.9,1,0.2', 'c,0.1,0.2,1' }
        @{ Name = 'distances'; Lines = ',a,b,c', 'a,0,3,8', 'b,3,0,7', 'c,8,7,0' }
        @{ Name = 'lower'; Lines = ',a,b,c,d', 'a,1,,,', 'b,0.9,1,,', 'c,0.1,0.2,1,', 'd,0.1,0.2,0.3,1' }
        @{ Name = 'upper'; Lines = ',a,b,c,d', 'a,1,0.9,0.1,0.1', 'b,,1,0.2,0.2', 'c,,,1,0.3', 'd,,,,1' }
    ) {
        $file = New-Csv $Lines
        $null = Get-VariableHierarchy $file -WarningVariable warned
        "$warned" | Should -BeLike '*Import-ProximityMatrix*'
        $kind = if ("$warned" -match '-Kind (\w+)') { @{ Kind = $Matches[1] } } else { @{} }
        (Import-ProximityMatrix $file @kind | Get-VariableHierarchy -Method Correlation).Merges[0].Members | Should -Be a, b
    }

    It 'is not seen in a square table of observations' {
        $null = Get-VariableHierarchy (New-NoiseCsv 4 4) -WarningVariable warned
        "$warned" | Should -Not -BeLike '*matrix*'
    }
}

Describe 'The stability of a tree above a partition' {
    It 'refits the partition too' {
        $first = Get-VariablePartition (New-NoiseCsv 60 40) -ClusterCount 10 -Seed 1
        $rows = $first | Get-VariableHierarchy | Invoke-ClusterStability -PerCluster -Count 20 -Seed 1
        ($rows.MeanJaccard | Measure-Object -Maximum).Maximum | Should -BeLessThan 0.75
    }
}
