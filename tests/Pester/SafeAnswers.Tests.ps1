BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $answers = Join-Path $testFiles 'answers'

    function Get-KeptName($Result, [double] $Minimum = 0.5) {
        ($Result | Select-ClusterRepresentative -MinimumRSquared $Minimum).Name | Sort-Object
    }
}

Describe 'The smaller table' {
    It 'lets no sparse column stand in for complete ones' {
        (Get-KeptName (Get-VariablePartition "$answers/sparse-stand-in.csv" 3> $null)).Count | Should -Be 11
    }

    It 'keeps the more complete of two near copies' {
        $random = [Random]::new(1)
        $rows = 1..200 | ForEach-Object {
            $x = $random.NextDouble()
            [pscustomobject]@{ gappy = $(if ($_ % 5) { $x }); whole = $x + 0.05 * $random.NextDouble(); other = $random.NextDouble() }
        }
        Get-KeptName ($rows | Get-VariablePartition 3> $null) | Should -Be 'other', 'whole'
    }

    It 'looks beyond a shared level that means "does not apply"' {
        $random = [Random]::new(2)
        $rows = 1..600 | ForEach-Object {
            $has = $_ % 12 -ne 0
            [pscustomobject]@{
                service = $(if ($has) { 'yes' } else { 'no' })
                tv = $(if ($has) { ('on', 'off')[$random.Next(2)] } else { 'no service' })
                backup = $(if ($has) { ('on', 'off')[$random.Next(2)] } else { 'no service' })
            }
        }
        Get-KeptName ($rows | Get-VariablePartition) | Should -Be 'backup', 'tv'
    }

    It 'keeps a column that adds to the target, drops a copy, and says what is explained' {
        $random = [Random]::new(3)
        $rows = 1..500 | ForEach-Object {
            $income, $saved = $random.NextDouble(), (0.3 * $random.NextDouble())
            [pscustomobject]@{ income = $income; copy = 12 * $income; spent = $income - $saved; y = $saved + 0.01 * $random.NextDouble() }
        }
        (Get-KeptName ($rows | Get-VariablePartition -ExcludeProperty y)).Count | Should -Be 1
        $found = $rows | Get-VariablePartition -Target y
        (Get-KeptName $found).Count | Should -Be 2
        Get-KeptName $found | Should -Contain 'spent'
        $null = $found | Get-ClusterTable -InformationVariable said 6> $null
        "$said" | Should -BeLike "*explain 99.9 % of 'y', and all columns 99.9 %*"
    }

    It 'compares ordered answers by position' {
        $order = @{ '*[1-5]' = 'never', 'rarely', 'sometimes', 'often', 'always' }
        (Get-KeptName (Get-VariablePartition "$samples/survey.csv" -Ordinal $order 3> $null) 0.3).Count | Should -Be 4
    }
}

Describe 'Scale scores' {
    It 'gives the first row of <File> <Mean>, also once saved' -ForEach @(
        @{ File = 'stray-zero'; Mean = 3; Options = @{} }
        @{ File = 'unused-end'; Mean = 3.2; Options = @{} }
        @{ File = 'unused-end'; Mean = 3; Options = @{ Range = 1, 5 } }
        @{ File = 'mixed-ranges'; Mean = 2.6; Options = @{} }
        @{ File = 'true-false'; Mean = 0.167; Options = @{} }
    ) {
        $path = "$answers/scale-$File.csv"
        $found = Get-VariablePartition $path
        $found | Export-ClusterResult "$TestDrive/scales.json"
        foreach ($result in $found, (Import-ClusterResult "$TestDrive/scales.json")) {
            $scores = $result | Get-ClusterScore -As Mean -Data $path @Options 3> $null 6> $null
            [Math]::Round($scores[0].Cluster1, 3) | Should -Be $Mean
        }
    }

    It 'shows the ends and names the stray value' {
        $null = Get-VariablePartition "$answers/scale-stray-zero.csv" |
            Get-ClusterScore -As Mean -WarningVariable warned -InformationVariable said 3> $null 6> $null
        "$warned" | Should -BeLike "*'q1' (1 to 5) has 0*"
        "$said" | Should -BeLike '*1 to 5 for Cluster1*'
    }

    It 'leaves a score empty below -MinimumAnswered, and otherwise warns' {
        $found = Get-VariablePartition "$answers/scale-unused-end.csv"
        $row = @{ q1 = 4; q2 = 2; q3 = $null; q4 = $null; q5 = $null }
        ($found | Get-ClusterScore -As Mean -Data $row -WarningVariable warned 3> $null 6> $null).Cluster1 | Should -Not -BeNull
        "$warned" | Should -BeLike '*1 score rests on under half*'
        foreach ($least in 3, 0.5) {
            ($found | Get-ClusterScore -As Mean -Data $row -MinimumAnswered $least 3> $null 6> $null).Cluster1 | Should -BeNull
        }
        ($found | Get-ClusterScore -As Mean -Data $row -MinimumAnswered 0.4 3> $null 6> $null).Cluster1 | Should -Not -BeNull
    }

    It 'refuses rules that mean nothing' {
        $found = Get-VariablePartition "$answers/scale-unused-end.csv"
        Assert-Error { $found | Get-ClusterScore -As Mean -Range 5, 1 } InvalidRange
        Assert-Error { $found | Get-ClusterScore -As Mean -MinimumAnswered 2.5 } InvalidMinimumAnswered
        Assert-Error { $found | Get-ClusterScore -Range 1, 5 } OptionNotApplicable
    }

    It 'warns of a mean of age and years of service' {
        $rows = 0..39 | ForEach-Object { [pscustomobject]@{ age = 25 + $_ + $_ % 3; service = $_ + $_ % 2 } }
        $null = $rows | Get-VariablePartition 3> $null | Get-ClusterScore -As Mean -WarningVariable warned 3> $null 6> $null
        "$warned" | Should -BeLike '*may mix units*'
    }

    It 'has the r.drop and std.alpha that the R package psych gives' {
        $members = Get-VariablePartition "$answers/scale-mixed-ranges.csv" | Get-ClusterMember | Sort-Object Name
        $members.ItemRest | ForEach-Object { [Math]::Round($_, 8) } |
            Should -Be 0.76255538, 0.77032245, 0.74264932, 0.76618387, 0.78915975
        $members.AlphaIfDropped | ForEach-Object { [Math]::Round($_, 8) } |
            Should -Be 0.88909692, 0.8860843, 0.89227621, 0.88698276, 0.88113252
    }
}

Describe 'Other answers' {
    It 'finds the group in a table of frequencies' {
        (Get-VariablePartition "$answers/frequencies.csv" -FrequencyColumn n).GroupCount | Should -Be 1
    }

    It 'gives test values that do not depend on the unit of the weights' {
        foreach ($weight in 'w', 'w1000', 'wfrac') {
            $found = Get-ObservationPartition "$answers/weight-units.csv" -Property x, y -WeightColumn $weight -ClusterCount 2 -NoScale
            [Math]::Round(($found | Get-ClusterProfile)[0].TestValue, 2) | Should -Be -2.16
        }
    }

    It 'takes a chromosome for no sample' {
        (Import-ClusterData "$answers/genes-chr.tsv" -Transpose 3> $null).RowCount | Should -Be 30
    }

    It 'leaves the total column out of a correspondence analysis' {
        $map = Get-FactorMap "$answers/ca-total-column.csv" -Method Correspondence 3> $null
        [Math]::Round($map.Axes[0].Eigenvalue, 6) | Should -Be 0.020917
    }

    It 'warns of a graph with more parts than clusters' {
        $options = @{ Method = 'Spectral'; Measure = 'Partial'; Penalty = 0.3; ClusterCount = 3 }
        $null = Get-VariablePartition "$answers/spectral-isolated.csv" @options -WarningVariable warned 3> $null
        "$warned" | Should -BeLike '*has 5 parts*'
    }

    It 'gives three repeated points three clusters by <_>' -ForEach 'Cure', 'Chameleon' {
        $rows = Import-Csv "$answers/three-points.csv"
        $clusters = (Get-ObservationHierarchy "$answers/three-points.csv" -Method $_ | Get-ClusterTable).Cluster
        ($clusters | Sort-Object -Unique).Count | Should -Be 3
        (0..($rows.Count - 1) | ForEach-Object { "$($rows[$_]) $($clusters[$_])" } | Sort-Object -Unique).Count | Should -Be 3
    }

    It 'sums a part without rows, and one with a single row' {
        (Measure-ClusterData "$answers/part-full.csv", "$answers/part-empty.csv").RowCount | Should -Be 199
        Assert-Error { Measure-ClusterData "$answers/part-empty.csv" } NoRows '*part-empty*'
        $one = Measure-ClusterData "$answers/part-one-row.csv"
        ($one, (Measure-ClusterData "$answers/part-full.csv") | Measure-ClusterData).RowCount | Should -Be 200
        Assert-Error { $one | Get-VariablePartition } NoUsableColumn
    }

    It 'drops no row of a summary for an empty tick box' {
        (Measure-ClusterData "$answers/ticks-?.csv" -MissingAction DropRow).RowCount | Should -Be 8
    }

    It 'prunes a tree alike in any unit' {
        $rows = Import-Csv "$samples/customers.csv"
        $rescaled = $rows | Select-Object @{ n = 'Age'; e = { if ($_.Age) { 12 * [double]$_.Age } } }, * -ExcludeProperty Age
        $leaves = foreach ($table in $rows, $rescaled) { ($table | Get-DivisiveTree -Prune | Get-ClusterAssignment).Cluster -join ' ' }
        $leaves[1] | Should -Be $leaves[0]
    }

    It 'merges saved summaries as strictly as the unsaved ones' {
        $parts = 1, 2 | ForEach-Object { Measure-ClusterData "$answers/dropped-$_.csv" -MissingAction DropRow }
        Assert-Error { $parts | Measure-ClusterData } MissingValue
        $opened = $parts | ForEach-Object { $_ | Export-ClusterResult "$TestDrive/part.json"; Import-ClusterResult "$TestDrive/part.json" }
        Assert-Error { $opened | Measure-ClusterData } MissingValue
    }

    It 'reads its own export back alike' {
        $tree = Get-DivisiveTree "$answers/export-signs.csv" -Property a, grade, '-logp' -ClusterCount 6
        $tree | Export-ClusterTable "$TestDrive/signs.csv"
        ($tree | Get-ClusterAssignment -Data "$TestDrive/signs.csv").Cluster | Should -Be ($tree | Get-ClusterAssignment).Cluster
    }

    It 'gives cells back with their outer spaces' {
        (Get-VariablePartition "$answers/export-spaces.csv" | Get-ClusterTable 6> $null)[6].note | Should -BeExactly '  pad '
    }

    It 'warns of numbers that a database cannot read from text' {
        Get-DivisiveTree "$answers/sql-percent.csv" -ClusterCount 3 |
            Export-ClusterResult "$TestDrive/percent.sql" -WarningVariable warned 3> $null
        "$warned" | Should -BeLike "*'p' ('10%')*"
    }

    It 'refuses a name that is too long for SQL Server' {
        $tree = Get-DivisiveTree "$answers/sql-long-name.csv" -ClusterCount 2
        Assert-Error { $tree | Export-ClusterResult "$TestDrive/long.sql" -Dialect SqlServer } NotWritableAsSql
    }
}
