BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $file = "$root/tests/files/frequency-weights.csv"
    $repeated = Import-Csv $file | ForEach-Object { , $_ * [int]$_.W } | Select-Object -ExcludeProperty W
}

Describe '-FrequencyColumn' {
    It 'cures the bootstrap whose warning advises it' {
        $weighted = Get-VariableHierarchy $file -WeightColumn W
        $null = $weighted | Invoke-ClusterStability -Seed 1 -Count 5 -WarningVariable before
        "$before" | Should -BeLike '*counts each row once*-FrequencyColumn*'
        $counted = Get-VariableHierarchy $file -FrequencyColumn W
        $stability = $counted | Invoke-ClusterStability -Seed 1 -Count 5 -WarningVariable after
        $after | Should -BeNullOrEmpty
        $expected = $repeated | Get-VariableHierarchy | Invoke-ClusterStability -Seed 1 -Count 5
        $stability | ConvertTo-Json | Should -Be ($expected | ConvertTo-Json)
    }

    It 'cures the suggested count whose warning advises it' {
        $null = Get-ObservationHierarchy $file -WeightColumn W -WarningVariable before
        "$before" | Should -BeLike '*counts each row once*-FrequencyColumn*'
        $tree = Get-ObservationHierarchy $file -FrequencyColumn W -WarningVariable after
        $after | Should -BeNullOrEmpty
        $tree.SuggestedClusterCount | Should -Be ($repeated | Get-ObservationHierarchy).SuggestedClusterCount
    }

    It 'keeps sizes and one member a line when saved, with the rows: <_>' -ForEach $true, $false {
        $cut = Get-ObservationHierarchy $file -FrequencyColumn W | Split-Hierarchy -ClusterCount 3
        $cut | Export-ClusterResult "$TestDrive/$_.json" -IncludeData:$_
        $loaded = Import-ClusterResult "$TestDrive/$_.json"
        ($loaded.Clusters.Size | Measure-Object -Sum).Sum | Should -Be $repeated.Count
        ($loaded | Get-ClusterMember).Count | Should -Be (Import-Csv $file).Count
    }

    It 'does not go with -WeightColumn' {
        { Get-VariableHierarchy $file -FrequencyColumn W -WeightColumn W -ErrorAction Stop } |
            Should -Throw -ErrorId 'FrequencyConflict*'
    }
}
