BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Import-ClusterData' {
    It 'reads labels, types and missing counts' {
        (Import-ClusterData $decathlon).Labels[0, 13] | Should -BeExactly 'SEBRLE', 'Sebrle'
        $data = Import-ClusterData $penguins -WarningVariable warnings -InformationVariable notes
        $data.RowCount | Should -Be 344
        $data.Columns[6].Categories | Should -Be 'female', 'male'
        $data.Columns.MissingCount | Should -Be 0, 0, 2, 2, 2, 2, 11
        $warnings | Should -BeNullOrEmpty
        "$notes" | Should -Be '19 values are missing, in 5 columns. -Verbose says more.'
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

    It 'reads and clusters <File> as it was saved' -Tag Shared -ForEach @(
        @{ File = 'temperat.csv'; Shape = 35, 17; Name = 'Février' }
        @{ File = 'AirQualityUCI.csv'; Shape = 9357, 13; Name = 'CO(GT)' }
        @{ File = 'winequality-red.csv'; Shape = 1599, 12; Name = 'fixed acidity' }
        @{ File = 'german_credit.csv'; Shape = 1000, 21; Name = 'purpose' }
        @{ File = 'ames_train.csv'; Shape = 1460, 80; Name = 'SalePrice' }
        @{ File = 'Data_Cortex_Nuclear.xlsx'; Shape = 1080, 81; Name = 'class' }
        @{ File = 'AnaDo_JeuDonnees_Gene.csv'; Shape = 43, 425; Name = 'EXT1' }
    ) {
        $data = Import-ClusterData (Get-SharedPath "data/wild/$File")
        $data.RowCount, $data.Columns.Count | Should -Be $Shape
        $data.Columns.Name | Should -Contain $Name
        ($data | Get-VariableHierarchy).Merges | Should -HaveCount ($Shape[1] - 1)
    }

    It 'finds every spelling of a missing number' -Tag Shared {
        (Import-ClusterData (Get-SharedPath data/wild/AirQualityUCI.csv) -MissingValue -200).Columns[0, 3].MissingCount |
            Should -Be 1683, 366
    }

    It 'takes what cannot be detected' {
        $file = "$TestDrive/latin2.txt"
        [IO.File]::WriteAllBytes($file, [Text.Encoding]::GetEncoding(1250).GetBytes("skip`nŁódź:1,234`nŽory:2,500"))
        $data = Import-ClusterData $file -Encoding windows-1250 -Delimiter : -Culture de-DE -SkipRow 1 -Header town, x
        $data.Labels | Should -Be 'Łódź', 'Žory'
        Assert-Near ($data | Get-ObservationDistance -NoScale)[0, 1] 1.266
        Assert-Error { Import-ClusterData $file -Encoding klingon } UnknownEncoding
        Assert-Error { Import-ClusterData $file -Worksheet Data } OptionNotApplicable
    }

    It 'takes the data parameters' {
        $options = @{
            Property        = 'bill*', 'sex', 'isl[a]nd'
            ExcludeProperty = '*depth*'
            Ordinal         = @{ sex = 'male', 'female' }
            MissingAction   = 'DropRow'
        }
        $data = Import-ClusterData $penguins @options
        $data.Columns.ForEach{ "$($_.Name) $($_.Type)" } |
            Should -Be 'island Categorical', 'bill_length_mm Numeric', 'sex Ordinal'
        $data.RowCount | Should -Be 333
    }
}
