BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Import-ClusterData' {
    It 'reads labels, types and missing counts' {
        (Import-ClusterData $decathlon).Labels[0, 13] | Should -BeExactly 'SEBRLE', 'Sebrle'
        $data = Import-ClusterData $penguins -WarningVariable warnings
        $data.RowCount | Should -Be 344
        $data.Columns[6].Categories | Should -Be 'female', 'male'
        $data.Columns.MissingCount | Should -Be 0, 0, 2, 2, 2, 2, 11
        $warnings | Should -HaveCount 1
    }

    It 'resolves paths against the location, literally where asked, and from Get-Item' {
        Copy-Item $decathlon "$TestDrive/a.csv"
        Rename-Item "$TestDrive/a.csv" 'a[1].csv'
        Push-Location TestDrive:
        try {
            (Import-ClusterData -LiteralPath 'a[1].csv').RowCount | Should -Be 41
            (Import-ClusterData 'a*.csv').RowCount | Should -Be 41
            (Get-Item -LiteralPath 'a[1].csv' | Import-ClusterData).RowCount | Should -Be 41
        }
        finally { Pop-Location }
    }

    It 'names a file that is not there' {
        Assert-Error { Import-ClusterData "$TestDrive/nope.csv" } FileNotFound '*nope.csv*'
        Assert-Error { Import-ClusterData $TestDrive } NotAFile
    }

    It 'takes the data parameters' {
        $data = Import-ClusterData $penguins -Property bill*, sex, isl[a]nd -ExcludeProperty *depth* -Ordinal @{ sex = 'male', 'female' } -MissingAction DropRow
        $data.Columns.ForEach{ "$($_.Name) $($_.Type)" } | Should -Be 'island Categorical', 'bill_length_mm Numeric', 'sex Ordinal'
        $data.RowCount | Should -Be 333
    }
}
