BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $formats = "$testFiles/formats"

    function New-Json([string] $Text) {
        $file = Join-Path $TestDrive "$(New-Guid).json"
        Set-Content $file $Text
        $file
    }
    function Get-Shape($Data) { "$($Data.RowCount): $($Data.Columns.Name)" }
}

Describe 'JSON as services write it' {
    It 'reads <File>' -ForEach @(
        @{ File = 'columns-rows.json'; Shape = '30: a b c k' }
        @{ File = 'pandas-table-short.json'; Shape = '4: a b c k e f' }
        @{ File = 'pandas-columns.json'; Shape = '30: a b c k' }
        @{ File = 'nested-id-ts.json'; Shape = '30: *metrics.cpu metrics.mem metrics.disk' }
        @{ File = 'ps51-date.json'; Shape = '30: a b c k' }
    ) {
        Get-Shape (Import-ClusterData "$formats/$File") | Should -BeLike $Shape
    }

    It 'reads <Name> as three rows of a and b' -ForEach @(
        @{ Name = 'Log Analytics'; Text = '{"tables":[{"name":"P","columns":[{"name":"a","type":"real"},{"name":"b","type":"long"}],"rows":[[1.5,2],[2,9],[7,4]]}]}' }
        @{ Name = 'Kusto, rows first'; Text = '{"Tables":[{"Rows":[[1.5,2],[2,9],[7,4]],"Columns":[{"ColumnName":"a"},{"ColumnName":"b"}]}]}' }
        @{ Name = 'InfluxDB'; Text = '{"results":[{"series":[{"name":"m","columns":["a","b"],"values":[[1.5,2],[2,9],[7,4]]}]}]}' }
        @{ Name = "pandas' split"; Text = '{"columns":["a","b"],"index":[0,1,2],"data":[[1.5,2],[2,9],[7,4]]}' }
        @{ Name = "pandas' index"; Text = '{"0":{"a":1.5,"b":2},"1":{"a":2,"b":9},"2":{"a":7,"b":4}}' }
        @{ Name = 'a list for each column'; Text = '{"hourly":{"a":[1.5,2,7],"b":[2,9,4]},"unit":"m"}' }
        @{ Name = 'a TimeSpan'; Text = "[$((1, 5, 3).ForEach{ @{ a = [timespan]::FromSeconds($_) } | Select-Object a, @{ n = 'b'; e = { $_.a.Seconds % 4 } } | ConvertTo-Json } -join ',')]" }
    ) {
        Get-Shape (Import-ClusterData (New-Json $Text)) | Should -Be '3: a b'
    }

    It "gives each of Prometheus' series a column, named by the labels that differ" {
        $data = Import-ClusterData "$formats/prom-range.json"
        $data.RowCount, $data.Columns.Count | Should -Be 20, 12
        $data.Columns[0].Name | Should -BeLike 'load{*instance=h0:9100*}'
    }

    It 'opens nested objects that are piped in' {
        Get-Shape (Get-Content "$formats/nested-id-ts.json" | ConvertFrom-Json | ConvertTo-ClusterData) | Should -BeLike '*metrics.disk'
    }

    It 'keeps text that a schema declares' {
        $data = Import-ClusterData (New-Json '{"columns":[{"name":"a"},{"name":"b","type":"string"}],"rows":[[1,"7"],[2,"7"],[5,"8"],[3,"8"]]}')
        $data.Columns.Type | Should -Be Numeric, Categorical
    }

    It 'gives a key that repeats 60,000 times as many columns' {
        $rows = 1, 2 | ForEach-Object { '{' + (, "`"a`":$_.5" * 60000 -join ',') + '}' }
        (Import-ClusterData (New-Json "[$($rows -join ',')]")).Columns.Count | Should -Be 60000
    }
}

Describe 'Declared types' {
    It 'keep the categories NA, a and A of ARFF, also once saved and as new rows' {
        $data = Import-ClusterData "$formats/nominal-na.arff"
        $data.Columns[1].Categories | Should -BeExactly AS, EU, NA
        $data.Columns[2].Categories | Should -BeExactly A, a

        $found = $data | Get-ObservationPartition -ClusterCount 4 -Seed 1
        $loaded = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($data))
        ($loaded | ConvertTo-ClusterData -ExcludeProperty a).Columns.Categories | Should -BeExactly AS, EU, NA, A, a
        foreach ($rows in $loaded, "$formats/nominal-na.arff") {
            ($found | Get-ClusterAssignment -Data $rows).Cluster | Should -Be ($found | Get-ClusterAssignment).Cluster
        }
        Assert-Error { $found | Export-ClusterResult "$TestDrive/cased.sql" } NoSqlForm '*only by case*'
    }

    It 'leave out only the column of <_>.parquet that cannot be decoded' -ForEach 'v2-date', 'scale30', 'infinite-timestamp' {
        $data = Import-ClusterData "$formats/$_.parquet" -WarningVariable warned
        $data.RowCount, $data.Columns.Count | Should -Be 200, 2
        "$warned" | Should -BeLike '*cannot be decoded*'
    }

    It 'name the cause where Parquet has only nested columns' {
        Assert-Error { Import-ClusterData "$formats/all-nested.parquet" } NoUsableColumn '*nested*'
    }

    It 'warn of a second result set' {
        $tables = 1, 2 | ForEach-Object {
            $table = [Data.DataTable]::new()
            $null = $table.Columns.Add('x', [double])
            1, 4, 2 | ForEach-Object { $null = $table.Rows.Add($_) }
            , $table
        }
        $null = , [Data.DataTableReader]::new([Data.DataTable[]] $tables) | Measure-ClusterData -WarningVariable warned
        "$warned" | Should -BeLike '*further result set*'
    }
}

Describe 'Guesses about text' {
    It "leaves out a stacked index named '<_>'" -ForEach '', 'rownames', 'index', 'Unnamed: 0' {
        $lines = Get-Content "$formats/stacked-index.csv"
        $lines[0] = "$_,a,b"
        (Import-ClusterData (New-Csv $lines)).Columns.Name | Should -Be a, b
    }

    It 'takes 1 to 12 named rownames for labels' {
        (Import-ClusterData (New-Csv (, 'rownames,a' + (1..12).ForEach{ "$_,$($_ * 7 % 5).5" }))).Columns.Name | Should -Be a
    }

    It 'keeps the gas NO' {
        (Import-ClusterData "$formats/air-no.csv").Columns.Name | Should -Be NO, NO2, O3
    }

    It 'reads versions as categories and durations as seconds' {
        $data = Import-ClusterData "$formats/versions-durations.csv"
        $data.Columns.ForEach{ "$($_.Name) $($_.Type)" } | Should -Be 'Version Categorical', 'Cpu Numeric', 'a Numeric', 'b Numeric'
        $rows = New-Csv 'Took', '00:12:05.125', '1.02:00:00', '00:00:01'
        (Import-ClusterData $rows | Get-ObservationDistance -NoScale)[0, 2] | Should -Be 724.125
    }

    It 'sets a second row of axis values aside' {
        $rows = (1..8).ForEach{ $row = $_; "S$row," + ((1..6).ForEach{ ($row * $_ * 37 % 11) / 10 } -join ',') }
        $data = Import-ClusterData (New-Csv (@('Sample,400,410,420,430,440,450', 'per cm,25000,24390,23810,23256,22727,22222') + $rows))
        $data.Labels | Should -Be (1..8).ForEach{ "S$_" }
    }

    It 'keeps the accents of UTF-8 beside a stray byte' {
        $file = Join-Path $TestDrive 'stray.csv'
        $sound = [Text.Encoding]::UTF8.GetBytes("città,größe`nété,1`nété,2`nnaïf,4`ncaf")
        [IO.File]::WriteAllBytes($file, $sound + 0xE9 + [Text.Encoding]::UTF8.GetBytes(",3`n"))
        $data = Import-ClusterData $file -WarningVariable warned
        $data.Columns.Name | Should -Be città, größe
        $data.Columns[0].Categories | Should -Be café, naïf, été
        "$warned" | Should -BeLike '*but for 1 byte*'
    }

    It 'gives advice that works when pasted' {
        $file = Join-Path $TestDrive "it's [1].csv"
        Set-Content -LiteralPath $file (@('a,b', '1,kg') + (1..9).ForEach{ "$($_ % 4).5,$($_ * 3 % 7)" })
        $failure = { Get-VariablePartition -LiteralPath $file } | Should -Throw -PassThru
        $command = [regex]::Match($failure.Exception.Message, 'Import-ClusterData .*').Value
        (& ([scriptblock]::Create($command))).RowCount | Should -Be 9
    }
}
