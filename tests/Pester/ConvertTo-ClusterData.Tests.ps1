BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'ConvertTo-ClusterData' {
    It 'gives Import-Csv rows the same result as their file' {
        (Import-Csv $penguins | ConvertTo-ClusterData | Get-VariableHierarchy).Merges.Height | Should -Be (Get-VariableHierarchy $penguins).Merges.Height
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

    It 'refuses no rows, and values that are not rows' {
        Assert-Error { @() | ConvertTo-ClusterData } NoRows
        Assert-Error { 1..3 | ConvertTo-ClusterData } WrongInput '*Int32*'
    }
}
