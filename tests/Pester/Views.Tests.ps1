BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # The names differ only in the middle.
    $names = (0..3).ForEach{ "\\WEBSRV01\Processor Information($_)\% Privileged Processor Time" }
    $random = [Random]::new(1)
    $rows = foreach ($row in 1..60) { (0..3).ForEach{ 500 * ($row % 2) + 90 * $random.NextDouble() } -join ',' }
    $counters = New-Csv (@($names -join ',') + $rows)
    $tree = Get-VariableHierarchy $counters
    $rules = Get-DivisiveTree $counters -ClusterCount 3
    $views = @{
        Tree      = $tree
        Partition = $tree | Split-Hierarchy -ClusterCount 4
        Members   = $tree | Split-Hierarchy -ClusterCount 2 | Get-ClusterMember
        Pairs     = Get-VariableSimilarity $counters
        Matrix    = Get-VariableSimilarity $counters -AsMatrix
        Profiles  = $rules | Split-Hierarchy -ClusterCount 2 | Get-ClusterProfile
        Table     = Import-ClusterData $counters
    }
}

Describe 'Views' {
    It '<_> tells long names apart within the width' -ForEach 'Tree', 'Partition', 'Members', 'Pairs', 'Matrix', 'Profiles', 'Table' {
        foreach ($columns in 80, 120, 200) {
            $lines = ($views[$_] | Out-String -Width $columns) -split '\r?\n'
            $lines.Where{ $_.Length -gt $columns } | Should -BeNullOrEmpty
            foreach ($core in 0..3) { $lines -match "[(….]$core\)" | Should -Not -BeNullOrEmpty }
        }
    }

    It '<_> shows whole names where there is room' -ForEach 'Tree', 'Partition', 'Members', 'Pairs', 'Profiles', 'Table' {
        $views[$_] | Out-String -Width 240 | Should -Match ([regex]::Escape($names[2]))
    }

    It 'keeps the comparison and the value of a rule' {
        $rules | Out-String -Width 80 | Should -Match "(?m) <= $($rules.Splits[0].Threshold) +30 "
        $rules.Splits[0].Threshold | Should -Be 300
    }

    It 'never cuts a number' {
        $file = New-Csv 'x,y', '-2.835e307,1', '-2.835e307,2', '1e306,8', '1e306,9'
        $shown = Get-ObservationPartition $file -ClusterCount 2 -Seed 1 | Get-ClusterProfile | Out-String -Width 80
        $shown | Should -Match ' -2\.8[34]E\+307 '
        $shown | Should -Not -Match '…'
    }
}
