BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $tree = Get-VariableHierarchy $decathlon
}

Describe 'Invoke-ClusterStability' {
    It 'gives the same flat rows for a seed on 1 and 4 threads' {
        $first = $tree | Invoke-ClusterStability -Count 30 -ThrottleLimit 1
        $first.ClusterCount | Should -Be (2..9)
        $first[0].GetReplicates() | Should -HaveCount 30
        ($first | ConvertTo-Csv -UseQuotes Never)[0] |
            Should -Be 'ClusterCount,MeanAdjustedRand,StandardDeviation,LowerQuartile,Median,UpperQuartile,Seed'
        $tree | Invoke-ClusterStability -Count 30 -ThrottleLimit 4 -Seed $first[0].Seed | ConvertTo-Csv |
            Should -Be ($first | ConvertTo-Csv)
    }

    It 'tests rows up to 15 clusters' {
        (Get-ObservationHierarchy $decathlon | Invoke-ClusterStability -Count 5).ClusterCount | Should -Be (2..15)
    }

    It 'shows which clusters are solid' {
        $rows = Get-DivisiveTree $penguins -MissingAction DropRow |
            Invoke-ClusterStability -PerCluster -ClusterCount 2 -Seed 1
        $rows.Size | Should -Be 214, 119
        $rows.MeanJaccard | Should -Be 1, 1
    }

    It 'says that a matrix has no rows' {
        Assert-Error {
            Import-ProximityMatrix "$samples/harman-correlation.csv" | Get-VariableHierarchy | Invoke-ClusterStability
        } RowsNotAvailable '*matrix*'
    }

    It 'shows progress, and stops within a second of Ctrl+C' {
        $shell = [powershell]::Create().AddScript("
            Import-Module '$manifest'
            Get-VariableHierarchy '$(New-NoiseCsv 60 300)' | Invoke-ClusterStability -Count 100000")
        $run = $shell.BeginInvoke()
        while (-not $run.IsCompleted -and -not $shell.Streams.Progress.Count) { Start-Sleep -Milliseconds 50 }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(1000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Streams.Progress[0].StatusDescription | Should -Be 'Refitting on resampled rows'
    }
}
