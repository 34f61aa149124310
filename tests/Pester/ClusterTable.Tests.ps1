BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $credit = Join-Path $samples 'credit.csv'
    $out = Join-Path $TestDrive 'out.csv'
    $lines = @(
        'Zip;Day;A;B;C;Note'
        '01234;2024-03-01;1,50;3,1;5;=1+1'
        '00007;2024-03-02;-2,00;-4,2;5;"x;""y"""'
        '00100;2024-03-03;NA;1,0;1;Zoë'
        '00101;2024-03-04;9,25;18,0;4;-'
        '00102;2024-03-05;9,00;18,3;6;'
    )
    $columns = @{ Property = 'A', 'B', 'C'; ClusterCount = 2 }
}

Describe 'Export-ClusterTable' {
    It 'keeps cells, delimiter and left-out rows, and turns only formulas into text' {
        $file = New-Csv (@('A title', '') + $lines)
        Get-ObservationPartition $file @columns -MissingAction DropRow -Seed 1 | Export-ClusterTable $out
        $written = Get-Content $out
        $written -replace ';[^;]*$' | Should -BeExactly ($lines -replace '=', "'=")
        $clusters = $written -replace '.*;'
        $clusters[0, 3] | Should -Be 'Cluster', ''
        $clusters[1, 4] | Should -Be $clusters[2, 5]
        $clusters[1] | Should -Not -Be $clusters[4]
        Get-Content $out -AsByteStream -TotalCount 3 | Should -Be 0xEF, 0xBB, 0xBF
    }

    It 'drops a redundant column, and says what stands in for it' {
        Get-VariablePartition (New-Csv $lines) @columns | Export-ClusterTable $out -Keep B -InformationVariable told 6>$null
        (Get-Content $out)[0, 2] | Should -Be 'Zip;Day;B;C;Note', '00007;2024-03-02;-4,2;5;"x;""y"""'
        "$told" | Should -BeLike "Kept 2 of 3*'B' for 'A'*"
    }

    It 'writes scores with the decimal mark of the source' {
        $result = Get-VariablePartition $credit -ExcludeProperty Bad
        $result | Export-ClusterTable "$TestDrive/out.tsv" -Scores
        $row = Import-Csv "$TestDrive/out.tsv" -Delimiter "`t" | Select-Object -Last 1
        $row.PSObject.Properties.Name[0..2] | Should -Be 'AppId', 'Bad', 'Cluster1'
        [double]::Parse($row.Cluster1, [cultureinfo] 'de-DE') | Should -Be ($result | Get-ClusterScore)[-1].Cluster1
    }

    It 'reads a file in Windows-1252 again' {
        $file = Join-Path $TestDrive 'western.csv'
        [IO.File]::WriteAllLines($file, $lines, [Text.Encoding]::Latin1)
        (Get-ObservationPartition $file @columns | Get-ClusterTable).Note[2] | Should -BeExactly 'Zoë'
    }

    It 'refuses its own source, and a source that changed' {
        $file = New-Csv $lines
        $result = Get-ObservationPartition $file @columns
        Assert-Error { $result | Export-ClusterTable $file } TargetIsSource
        Add-Content $file $lines[1]
        Assert-Error { $result | Export-ClusterTable $out } SourceChanged '*-Data*'
        $result | Export-ClusterTable $out -Data $file
        Get-Content $out | Should -HaveCount 7
    }

    It 'takes piped rows, and never the training rows in place of none' {
        $result = Get-ObservationPartition $penguins -ClusterCount 3
        Import-Csv $penguins | Select-Object -First 2 | Export-ClusterTable $out $result
        (Import-Csv $out).Cluster | Should -Be ($result | Get-ClusterAssignment).Cluster[0, 1]
        Assert-Error { @() | Export-ClusterTable $out $result } NoRows
    }
}

Describe 'Get-ClusterTable' {
    It 'gives piped values back with their types, beside a column called Cluster' {
        $rows = foreach ($i in 1..6) {
            [pscustomobject] @{
                Code = "00$i"; Day = [datetime] '2024-03-01'; A = $i; B = $i * $i + 0.5; C = 1.50d * $i
                Cluster = if ($i -gt 2) { ' 1.50' } else { $null }
            }
        }
        $table = $rows | Get-ObservationPartition @columns | Get-ClusterTable
        $table | Select-Object -ExcludeProperty Cluster_2 | ConvertTo-Json | Should -BeExactly ($rows | ConvertTo-Json)
        $table[0].A | Should -BeOfType int
        $table[0].Day | Should -BeOfType datetime
        $table.Cluster_2 | Sort-Object -Unique | Should -Be 1, 2
    }

    It 'gives the rows of a workbook' {
        $data = Import-ClusterData "$root/tests/files/workbook.xlsx"
        $table = $data | Get-ObservationHierarchy | Split-Hierarchy -ClusterCount 2 | Get-ClusterTable
        $table | Should -HaveCount $data.RowCount
        $name = $data.Columns.Where{ $_.Type -eq 'Numeric' }[0].Name
        $table[0].$name | Should -BeOfType double
    }

    It 'leaves the first row of differences without scores' {
        $table = Get-VariableHierarchy $decathlon -Transform Difference | Get-ClusterTable -Scores
        $table | Should -HaveCount 41
        $table[0].Cluster1 | Should -BeNullOrEmpty
        $table[1].Cluster1 | Should -BeOfType double
    }

    It 'needs -Data for a saved result' {
        Get-VariableHierarchy $decathlon | Export-ClusterResult "$TestDrive/saved.json" -IncludeData
        $saved = Import-ClusterResult "$TestDrive/saved.json"
        Assert-Error { $saved | Get-ClusterTable } SourceNotAvailable '*-Data*'
        $saved | Get-ClusterTable -Data $decathlon 6>$null | Should -HaveCount 41
    }

    It 'refuses options that it would ignore' {
        Assert-Error { Get-DivisiveTree $penguins | Get-ClusterTable -Scores } OptionNotApplicable
        Assert-Error { Get-VariableHierarchy $decathlon | Get-ClusterTable -Scores -First 2 } OptionNotApplicable
    }
}

Describe 'New rows in the pipeline' {
    It 'scores rows and files as -Data does' {
        $tree = Get-VariableHierarchy $decathlon
        $expected = ($tree | Get-ClusterScore -Data $decathlon).Cluster1
        (Import-Csv $decathlon | Get-ClusterScore $tree).Cluster1 | Should -Be $expected
        (Get-Item $decathlon | Get-ClusterScore $tree).Cluster1 | Should -Be $expected
        $tree, $tree | Get-ClusterScore | Should -HaveCount 82
    }
}
