BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $walks = "$testFiles/time/walks.csv.gz"
    $metrics = Join-Path $samples 'metrics.csv'
    $long = @{ NameColumn = 'metric'; ValueColumn = 'value'; IdColumn = 'time' }

    # Six prices, of which the first three share their shocks.
    function New-Prices([int] $Days = 300) {
        $random = [Random]::new(5)
        $levels = @(100.0) * 6
        foreach ($day in 1..$Days) {
            $shared = $random.NextDouble() - 0.5
            $row = [ordered]@{ when = [datetime]::new(2024, 1, 1).AddDays($day) }
            foreach ($i in 0..5) {
                $levels[$i] *= [Math]::Exp(0.02 * ($random.NextDouble() - 0.5) + $(if ($i -lt 3) { 0.04 * $shared } else { 0 }))
                $row["p$i"] = $levels[$i]
            }
            [pscustomobject]$row
        }
    }
    $prices = New-Prices

    function Get-Correlation($Data, [string] $Names) {
        ($Data | Get-VariableSimilarity -Measure Pearson | Where-Object { -join ($_.First, $_.Second | Sort-Object) -eq $Names }).Value
    }
}

Describe 'Rows that are times' {
    It 'finds no group and one cluster of rows in independent walks' {
        $found = Get-VariablePartition $walks 3> $null
        $found.GroupCount | Should -Be 0
        $found | Out-String -Width 200 | Should -BeLike "*Rows are a series in 'time'*-Transform None*"
        (Get-ObservationPartition $walks 3> $null).ClusterCount | Should -Be 1
        (Get-VariablePartition $walks -Transform None 3> $null).GroupCount | Should -BeGreaterThan 0
    }

    It 'finds the prices that move together, in <Order> order' -ForEach @{ Order = 'rising' }, @{ Order = 'falling' }, @{ Order = 'no' } {
        $rows = switch ($Order) {
            rising { $prices }
            falling { $prices | Sort-Object when -Descending }
            no { $prices | Get-Random -Count 300 -SetSeed 1 }
        }
        $found = $rows | Get-VariablePartition 3> $null
        $found.GroupCount | Should -Be 1
        $found.Clusters[0].Members | Sort-Object | Should -Be 'p0', 'p1', 'p2'
        ($found | Get-ClusterTable 6> $null).p5 | Should -Be $rows.p5
    }

    It 'groups counters with no option, and keeps the answer when saved' {
        $found = Get-VariablePartition $metrics @long -WarningVariable warned
        $warned | Should -BeNullOrEmpty
        $found.GroupCount | Should -Be 3
        $found | Export-ClusterResult "$TestDrive/series.json" -IncludeData
        $opened = Import-ClusterResult "$TestDrive/series.json"
        $opened | Out-String | Should -Be ($found | Out-String)
        $opened | Export-ClusterPlot "$TestDrive/series.svg" -Kind Series
        Get-Content "$TestDrive/series.svg" -Raw | Should -BeLike '*Group 3: gc_runs*'
        $found | Export-ClusterReport "$TestDrive/series.html"
        Get-Content "$TestDrive/series.html" -Raw | Should -BeLike '*Each group over time*'
    }

    It 'resamples the group of prices as stable' {
        $stability = $prices | Get-VariablePartition 3> $null | Invoke-ClusterStability -Seed 1
        $stability.MeanAdjustedRand | Should -BeGreaterThan 0.9
    }

    It 'warns once of drift where the method does not allow for it' {
        $null = $prices | Select-Object p* | Get-VariablePartition -WarningVariable untimed 3> $null
        $null = $prices | Get-VariableHierarchy -IdColumn when -WarningVariable other 3> $null
        foreach ($warned in $untimed, $other) {
            $warned.Count | Should -Be 1
            "$warned" | Should -BeLike '*columns drift*-Transform Difference*'
        }
    }

    It 'takes a date of joining for no series' {
        $random = [Random]::new(2)
        $customers = Import-Csv "$samples/customers.csv" | Select-Object -ExcludeProperty joined
        $dated = $customers | Select-Object *, @{ n = 'joined'; e = { [datetime]::new(2020, 1, 1).AddMinutes($random.Next(900000)) } }
        $dated | Get-VariablePartition 3> $null | Out-String | Should -Be ($customers | Get-VariablePartition 3> $null | Out-String)
    }

    It 'takes the differences of <File> in time order' -ForEach @(
        @{ File = 'long-mon-yy'; Expected = -0.049 }
        @{ File = 'long-nanoseconds'; Expected = -0.059 }
        @{ File = 'long-midnight'; Expected = -0.059 }
        @{ File = 'long-year-dot-month'; Expected = -0.059 }
        @{ File = 'wide-unsorted'; Expected = -0.059 }
    ) {
        $options = if ($File -like 'long*') { $long } else { @{ IdColumn = 'time' } }
        $data = Import-ClusterData "$testFiles/time/$File.csv" @options -Transform Difference
        [Math]::Round((Get-Correlation $data 'ac'), 3) | Should -Be $Expected
    }

    It 'gives log returns for LogDifference' {
        $returns = 1..299 | ForEach-Object {
            [pscustomobject]@{ p0 = [Math]::Log($prices[$_].p0 / $prices[$_ - 1].p0); p1 = [Math]::Log($prices[$_].p1 / $prices[$_ - 1].p1) }
        }
        $data = $prices | ConvertTo-ClusterData -IdColumn when -Transform LogDifference
        [Math]::Abs((Get-Correlation $data 'p0p1') - (Get-Correlation $returns 'p0p1')) | Should -BeLessThan 1e-12
    }

    It 'joins several name columns, also for new rows' {
        $rows = foreach ($day in $prices) {
            foreach ($i in 0..5) { [pscustomobject]@{ time = $day.when; host = "web$($i % 2)"; metric = "m$($i -shr 1)"; value = $day."p$i" } }
        }
        $found = $rows | Get-VariablePartition -NameColumn host, metric -ValueColumn value -IdColumn time
        $found.Clusters[0].Members | Sort-Object | Should -Be 'web0/m0', 'web0/m1', 'web1/m0'
        ($found | Get-ClusterScore -Data $rows).Cluster1 | Should -Be ($found | Get-ClusterScore).Cluster1
    }
}
