BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'ConvertTo-ClusterData' {
    It 'gives Import-Csv rows the same result as their file' {
        (Import-Csv $penguins | ConvertTo-ClusterData | Get-VariableHierarchy).Merges.Height |
            Should -Be (Get-VariableHierarchy $penguins).Merges.Height
    }

    It 'takes hashtables, with their columns in a fixed order' {
        $data = @{ b = 1; a = 2 }, @{ b = 3; a = 5; c = 1 }, @{ a = 4; c = 2 } | ConvertTo-ClusterData
        $data.Columns.Name | Should -Be a, b, c
        $data.Columns.MissingCount | Should -Be 0, 1, 1
    }

    It 'takes DataRows, and a whole table or array as -InputObject' {
        $table = [System.Data.DataTable]::new()
        'x', 'y' | ForEach-Object { $null = $table.Columns.Add($_, [double]) }
        (1, 2), (2, [DBNull]::Value), (4, 1) | ForEach-Object { $null = $table.Rows.Add($_) }
        ($table | ConvertTo-ClusterData).Columns.MissingCount | Should -Be 0, 1
        (ConvertTo-ClusterData -InputObject $table).RowCount | Should -Be 3
        (ConvertTo-ClusterData -InputObject (Import-Csv $decathlon)).RowCount | Should -Be 41
    }

    It 'types booleans, enums, decimals and TimeSpans, and takes a getter that throws as missing' {
        $data = 1..4 | ForEach-Object {
            $row = [pscustomobject] @{
                N    = [decimal] $_ / 10
                Flag = $_ -gt 2
                Day  = [DayOfWeek] ($_ % 2)
                Took = [timespan]::FromMinutes($_)
                At   = (Get-Date).AddDays($_)
                List = 1, $_
            }
            $row | Add-Member ScriptProperty Shy -PassThru {
                if ($this.N -eq 0.2) { throw 'no' }
                $this.N * $this.N
            }
        } | ConvertTo-ClusterData
        $data.Columns.ForEach{ "$($_.Name) $($_.Type) $($_.MissingCount)" } |
            Should -Be 'N Numeric 0', 'Flag Categorical 0', 'Day Categorical 0', 'Took Numeric 0', 'Shy Numeric 1'
        $data.SkippedColumns.Name | Should -Be At, List
    }

    It 'takes bare Get-Process' {
        (Get-Process | Get-VariableHierarchy).Labels | Should -Contain WorkingSet64
    }

    It 'reads piped texts by the rules for files' {
        $rows = '1,234', '2,500', '7' | ForEach-Object { @{ x = $_ } }
        Assert-Error { $rows | ConvertTo-ClusterData } AmbiguousNumber '*row 1*'
        ($rows | ConvertTo-ClusterData -Culture en-US | Get-ObservationDistance -NoScale)[0, 2] | Should -Be 1227
    }

    It 'refuses no rows, and values that are not rows' {
        Assert-Error { @() | ConvertTo-ClusterData } NoRows
        Assert-Error { 1..3 | ConvertTo-ClusterData } WrongInput '*Int32*'
    }
}
