BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-PartitionIndex' {
    It 'gives all counts of a small tree, and the first 50 and the suggested one of a large tree' {
        (Get-VariableHierarchy $decathlon | Get-PartitionIndex).ClusterCount | Should -Be (1..10)
        $tree = Get-VariableHierarchy (New-NoiseCsv 60 300)
        ($tree | Get-PartitionIndex).ClusterCount | Should -Be ((1..50) + $tree.SuggestedClusterCount)
    }

    It 'gives a cut the row that its tree gives' {
        $tree = Get-ObservationHierarchy $decathlon
        $tree | Split-Hierarchy -ClusterCount 4 | Get-PartitionIndex | ConvertTo-Csv |
            Should -Be ($tree | Get-PartitionIndex -ClusterCount 4 | ConvertTo-Csv)
    }

    It 'has its log Bayes factor peak at the suggested count for <_>' -ForEach 'BayesCov', 'BayesCorr', 'Bic' {
        $tree = Get-VariableHierarchy $decathlon -Method $_
        ($tree | Get-PartitionIndex | Sort-Object LogBayesFactor -Bottom 1).ClusterCount |
            Should -Be $tree.SuggestedClusterCount
        $tree | Get-PartitionIndex | Out-String -Width 80 | Should -Match LogBayesFactor
    }

    It 'gives null and says why' {
        $tree = Get-ObservationDistance $decathlon | Get-ObservationHierarchy
        $output = $tree | Get-PartitionIndex -ClusterCount 3 -Verbose 4>&1
        $rows, $notes = $output.Where({ $_ -is [VarClust.ObservationIndex] }, 'Split')
        $rows[0].CalinskiHarabasz | Should -BeNull
        $rows[0].Silhouette | Should -BeGreaterThan 0
        "$notes" | Should -BeLike '*CalinskiHarabasz*a matrix has none*'
    }
}
