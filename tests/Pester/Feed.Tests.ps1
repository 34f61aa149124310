BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # Two groups of three numbers, a category that follows the first group, and one that follows nothing.
    function New-Rows([int] $Count, [int] $Seed) {
        $random = [Random]::new($Seed)
        function Normal { [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble()) }
        foreach ($row in 1..$Count) {
            $load = (Normal) / 2 + ($random.Next(2) ? 1.5 : -1.5)
            $disk = Normal
            [pscustomobject] @{
                requests = 500 + 100 * $load + 15 * (Normal); bytes = 900 + 200 * $load + 30 * (Normal); cpu = 300 + 60 * $load + 9 * (Normal)
                reads = [Math]::Exp(3 + $disk / 2 + (Normal) / 8); waits = [Math]::Exp(1 + $disk / 2 + (Normal) / 8); queue = 50 + 8 * $disk + 2 * (Normal)
                shift = $load -gt 0 ? 'day' : 'night'; site = ('east', 'west', 'north')[$random.Next(3)]
            }
        }
    }

    function Save-AndLoad($Result) {
        $file = Join-Path $TestDrive "$(New-Guid).json"
        $Result | Export-ClusterResult $file
        Import-ClusterResult $file
    }

    function Get-Failed($Result, $Rows) { $Result | Test-ClusterFit -Data $Rows -Detailed | Where-Object Passed -EQ $false }

    $training = New-Rows 600 1
    $new = New-Rows 400 2
    function Copy-New { $new | Select-Object * }
    $fitted = @{
        Groups     = $training | Get-VariablePartition
        Segments   = $training | Get-ObservationPartition -ClusterCount 2 -Seed 1
        ColumnTree = $training | Get-VariableHierarchy | Split-Hierarchy -ClusterCount 3
        RowTree    = $training | Get-ObservationHierarchy -Linkage Average -Metric Manhattan | Split-Hierarchy -ClusterCount 2
        Rules      = $training | Get-DivisiveTree -ClusterCount 2
    }
    $saved = @{}
    $fitted.Keys.ForEach{ $saved[$_] = Save-AndLoad $fitted[$_] }
}

Describe 'Get-ClusterOutlier' {
    It 'names a slipped decimal point, alike before and after saving <_>' -ForEach Groups, Segments, ColumnTree, RowTree, Rules {
        $rows = Copy-New
        $right = $rows[6].cpu
        $rows[6].cpu *= 10
        $found = $saved[$_] | Get-ClusterOutlier -Data $rows
        $found[0].Id, $found[0].Column, $found[0].Value, $found[0].IsOutlier | Should -Be '7', 'cpu', $rows[6].cpu, $true
        Assert-Near $found[0].Expected $right 45
        $found.Count | Should -BeLessOrEqual 5
        ($fitted[$_] | Get-ClusterOutlier -Data $rows).Score | Should -Be $found.Score
    }

    It 'finds a value that is ordinary alone, with a gap beside it' {
        $row = @{ requests = 350; bytes = 600; cpu = 390; reads = 20; waits = $null; queue = 50; shift = 'night'; site = $null }
        $found = $saved.Groups | Get-ClusterOutlier -Data $row
        "$found" | Should -Match "^In row '1', 'cpu' is 390 where 2[0-2]\d was expected$"
    }

    It 'flags an unseen category and no gap, by <_>' -ForEach Groups, Segments {
        $rows = Copy-New | Select-Object -First 3
        $rows[0].site = 'south'
        $rows[1].psobject.Properties.ForEach{ $_.Value = $null }
        $all = $saved[$_] | Get-ClusterOutlier -Data $rows -All
        $all.Id | Should -Be '1', '3', '2'
        $all.IsOutlier | Should -Be $true, $false, $false
        $all[0].Column, $all[0].Value | Should -Be 'site', 'south'
    }

    It 'finds errors among the training rows themselves, by <_>' -ForEach Get-VariablePartition, Get-ObservationPartition {
        $rows = $training | Select-Object *
        $wrong = 10, 110, 210, 310, 410, 510
        $wrong.ForEach{ $rows[$_ - 1].queue *= 10 }
        ($rows | & $_ | Get-ClusterOutlier | Select-Object -First 6).Id | Sort-Object { [int] $_ } | Should -Be $wrong
    }

    It 'shows values in their own units after -Transform Log' {
        $rows = Copy-New
        $rows[0].reads = 90000
        $found = $training | Get-VariablePartition -Property reads, waits, queue -Transform Log | Get-ClusterOutlier -Data $rows
        $found[0].Value | Should -Be 90000
    }

    It 'reports a value that has no logarithm' {
        $rows = Copy-New
        $rows[0..39].ForEach{ $_.reads = -5 }
        $logged = $training | Get-VariablePartition -Property reads, waits, queue -Transform Log
        ($logged | Get-ClusterOutlier -Data $rows).Where{ $_.Value -eq '-5' } | Should -HaveCount 40
        "$(Get-Failed $logged $rows)" | Should -BeLike "Column 'reads' has values that its transform cannot take in 10.0 %*"
    }

    It 'is not blinded by a sentinel among the training rows' {
        $rows = $training | Select-Object *
        $rows[5].queue = 9.97e36
        $later = Copy-New
        $later[8].queue = 500
        $segments = $rows | Get-ObservationPartition
        ($segments | Get-ClusterOutlier)[0].Id | Should -Be 6
        ($segments | Get-ClusterOutlier -Data $later)[0].Id | Should -Be 9
    }

    It 'says that a file of an earlier release must be fitted again' {
        $file = Join-Path $TestDrive old.json
        $fitted.Groups | Export-ClusterResult $file
        Get-Content $file | ConvertFrom-Json | Select-Object -ExcludeProperty Baseline | ConvertTo-Json -Depth 9 | Set-Content $file
        Assert-Error { Import-ClusterResult $file | Get-ClusterOutlier -Data $new } RefitNeeded '*must be fitted again*'
        Assert-Error { Import-ClusterResult $file | Test-ClusterFit -Data $new } RefitNeeded
    }

    It 'refuses a missing column, too few rows, a matrix, and a saved result without -Data' {
        Assert-Error { $saved.Groups | Get-ClusterOutlier -Data ($new | Select-Object -ExcludeProperty cpu) } MissingColumn
        Assert-Error { $training[0..5] | Get-VariableHierarchy -Property requests, cpu | Get-ClusterOutlier } TooFewRows
        Assert-Error { Import-ProximityMatrix $samples/harman-correlation.csv | Get-VariableHierarchy | Get-ClusterOutlier } RowsNotAvailable
        Assert-Error { $saved.Groups | Get-ClusterOutlier } RowsNotAvailable
    }

    It 'finds the time of the fault in petshop, and its service' -Tag Shared {
        $groups = Get-VariablePartition (Get-SharedPath real/jobs/petshop.csv.gz)
        $found = $groups | Get-ClusterOutlier -Data (Get-SharedPath real/jobs/petshop-fault.csv.gz)
        $found.Count | Should -Be 4
        $found[0..2].ForEach{ $_.Column | Should -BeLike '*statusupdater*latency' }
    }
}

Describe 'Test-ClusterFit' {
    It 'passes rows like the old ones, by <_>' -ForEach Groups, Segments, ColumnTree, RowTree, Rules {
        $saved[$_] | Test-ClusterFit -Data $new -WarningVariable warned | Should -BeTrue
        $warned | Should -BeNullOrEmpty
    }

    It 'names <Check> in <Column>' -ForEach @(
        @{ Check = 'Present'; Column = 'cpu'; Change = { $_.psobject.Properties.Remove('cpu') } }
        @{ Check = 'Type'; Column = 'cpu'; Change = { $_.cpu = $_.cpu -gt 300 ? 'high' : 'low' } }
        @{ Check = 'Type'; Column = 'shift'; Change = { $_.shift = [int] ($_.shift -eq 'day') } }
        @{ Check = 'Unit'; Column = 'reads'; Change = { $_.reads *= 100 } }
        @{ Check = 'Unit'; Column = 'queue'; Change = { $_.queue /= 2.54 } }
        @{ Check = 'Gaps'; Column = 'waits'; Change = { if ($_.site -eq 'east') { $_.waits = $null } } }
        @{ Check = 'Category'; Column = 'site'; Change = { if ($_.reads -gt 45) { $_.site = 'south' } } }
        @{ Check = 'Frozen'; Column = 'bytes'; Change = { $_.bytes = 900 } }
        @{ Check = 'Frozen'; Column = 'site'; Change = { $_.site = 'east' } }
    ) {
        $rows = Copy-New
        $rows.ForEach($Change)
        foreach ($result in $saved.Groups, $saved.Segments) {
            $first = (Get-Failed $result $rows)[0]
            $first.Check, $first.Column | Should -Be $Check, $Column
            $result | Test-ClusterFit -Data $rows -WarningVariable warned | Should -BeFalse
            "$warned" | Should -BeLike "Column '$Column' *"
        }
    }

    It 'names only the column that was shuffled' {
        $rows = Copy-New
        foreach ($row in 0..399) { $rows[$row].bytes = $new[399 - $row].bytes }
        $failed = Get-Failed $saved.Groups $rows | Where-Object Check -EQ Group
        $failed.Column | Should -Be bytes
        "$failed" | Should -BeLike "Column 'bytes' no longer goes with 'requests', 'cpu'*"
    }

    It 'names a segment whose share has changed, by <_>' -ForEach Segments, RowTree, Rules {
        $rows = $new.Where{ $_.shift -eq 'day' -or $_.site -eq 'east' }
        (Get-Failed $saved[$_] $rows | Where-Object Check -EQ Share).Cluster | Should -Be 1, 2
    }

    It 'judges rows that its tree cannot assign' {
        $rows = Copy-New
        $rows[0..99].ForEach{ $_.requests = $_.bytes = $_.cpu = 0 }
        $training | Get-ObservationHierarchy -Property requests, bytes, cpu -Metric Cosine -Linkage Average | Test-ClusterFit -Data $rows | Should -BeFalse
    }

    It 'needs rows' { Assert-Error { $saved.Groups | Test-ClusterFit } DataRequired }
}

Describe 'Rows far outside the training data' {
    It 'get one warning from <Command>' -ForEach @(
        @{ Command = 'Get-ClusterAssignment'; Result = 'Segments' }
        @{ Command = 'Get-ClusterTable'; Result = 'Segments' }
        @{ Command = 'Get-ClusterScore'; Result = 'Groups' }
    ) {
        $rows = Copy-New
        $null = $saved[$Result] | & $Command -Data $rows -WarningVariable warned -InformationAction Ignore
        $warned | Should -BeNullOrEmpty
        $rows[0].cpu = 1e9
        $rows[1].bytes = -1e6
        $null = $saved[$Result] | & $Command -Data $rows -WarningVariable warned -InformationAction Ignore
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike '*2 of 400 new rows*Get-ClusterOutlier*'
    }
}

Describe 'The page "Watch a feed"' {
    BeforeAll {
        Copy-Item $samples (New-Item -ItemType Directory "$TestDrive/module") -Recurse
        Push-Location $TestDrive
        $blocks = [regex]::Matches((Get-Content $root/docs/watch-a-feed.md -Raw), '(?ms)^```powershell\n(.*?)^```')
        $null = & ([scriptblock]::Create($blocks.ForEach{ $_.Groups[1].Value } -join "`n"))
    }

    AfterAll { Pop-Location }

    It 'has a script and a test that pass on a sound table, and fail on one in another unit' {
        $run = "Import-Module `$manifest, '$((Get-Module Pester).Path)'; Set-Location '$TestDrive'
            ./Watch-Feed.ps1 3>`$null; `$test = (Invoke-Pester Feed.Tests.ps1 -PassThru -Output None).Tests[0]
            `"`$LASTEXITCODE `$(`$test.Result) `$(`$test.ErrorRecord)`""
        "$(Invoke-Fresh $run)".Trim() | Should -Be '0 Passed'
        (Import-Csv odd-rows.csv)[0].Column | Should -Be Age

        (Import-Csv latest.csv) | ForEach-Object { $_.Spend = 100 * $_.Spend; $_ } | Export-Csv latest.csv
        "$(Invoke-Fresh $run)" | Should -BeLike "1 Failed *Column 'Spend' is about * times what it was*change of unit*"
    }
}
