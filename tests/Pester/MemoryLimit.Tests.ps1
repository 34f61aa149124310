BeforeDiscovery {
    $tooLarge = @(
        'Homogeneity', 'MutualInformation', 'BayesCorr', 'Bic', 'GaussianInformation', 'Correlation' |
            ForEach-Object { "`$wide | Get-VariableHierarchy -Method $_" }
        '$wide | Get-VariableSimilarity'
        '$long | Get-ObservationDistance'
        '$long | Get-ObservationHierarchy -Linkage Average'
        '$long | Get-DivisiveTree -Categorical V1'
        '$long | Get-ObservationPartition -ClusterCount 3 -Categorical V1'
        '$long | Get-ObservationHierarchy -Categorical V1'
        '$long | Get-VariablePartition -Method VarClus -Categorical V1'
    )
    $linear = @(
        '$wide | Get-VariablePartition -ClusterCount 20 -StartCount 1 | Get-VariableHierarchy'
        '$wide | Get-VariablePartition -Method VarClus -ClusterCount 4'
        'Ward', 'Single', 'Centroid', 'Median' | ForEach-Object { "`$long | Get-ObservationHierarchy -Linkage $_" }
    )
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Under a memory cap of 256 MiB' -ForEach @{ Jobs = $tooLarge + $linear } {
    BeforeAll {
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try {
            $outcomes = Invoke-Fresh "
                Import-Module `$manifest
                `$wide = Import-ClusterData '$(New-NoiseCsv 8 9000)'
                `$long = Import-ClusterData '$(New-NoiseCsv 12000 3)'
                foreach (`$job in '$($Jobs -join "','")') {
                    try {
                        `$null = & ([scriptblock]::Create(`$job))
                        'done'
                    }
                    catch { `$_.FullyQualifiedErrorId + ' ' + `$_ }
                }"
        }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
    }

    It 'refuses <_> with the estimate and the way out' -ForEach $tooLarge {
        $outcomes[$Jobs.IndexOf($_)] |
            Should -Match '^NotEnoughMemory,.* needs about [\d.,]+ [MG]B of memory, and \d+ MB is available\. \w'
    }

    It 'runs <_>' -ForEach $linear {
        $outcomes[$Jobs.IndexOf($_)] | Should -Be done
    }
}
