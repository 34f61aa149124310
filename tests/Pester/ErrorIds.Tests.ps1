BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $small = New-Csv 'a,b,c', '1,5,2', '4,2,7', '2,9,1', '8,3,5', '3,3,9'
    $long = New-Csv 'time,metric,value', '1,a,2', '2,a,3'
}

Describe 'Error ids' {
    It 'are all in the manual, which has no other' {
        $source = Get-ChildItem "$root/src" -Recurse -Filter *.cs | Get-Content -Raw
        $thrown = [regex]::Matches($source, '(?:BadData\(|BadArgument\(|Fault\.\w+,)\s*"(\w+)"').ForEach{ $_.Groups[1].Value }
        $released = (Get-Content "$root/tests/surface/released.txt") -match '^error ' -replace '^error '
        $listed = [regex]::Matches((Get-Content "$root/docs/errors.md" -Raw), '`(\w+)`').ForEach{ $_.Groups[1].Value }
        $listed | Sort-Object | Should -Be ($thrown + $released | Sort-Object -Unique)
    }

    It 'include <Id>' -ForEach @(
        @{ Id = 'ClusterCountMismatch'; Run = { Get-VariablePartition $small -ClusterCount 3 -InitialPartition (Get-VariablePartition $small -ClusterCount 2) } }
        @{ Id = 'ConflictingShapes'; Run = { Import-ClusterData $long -NameColumn metric -ValueColumn metric -IdColumn time } }
        @{ Id = 'DataReaderFailed'; Run = { $reader = [Data.DataTable]::new().CreateDataReader(); $reader.Close(); , $reader | Measure-ClusterData } }
        @{ Id = 'DifferenceTooLarge'; Run = { Import-ClusterData (New-Csv 'a,b', '1.7e308,1', '-1.7e308,3', '1,2') -Transform Difference } }
        @{ Id = 'FolderNotFound'; Run = { Get-VariableHierarchy $small | Export-ClusterResult "$TestDrive/no/a.json" } }
        @{ Id = 'IncompleteShape'; Run = { Import-ClusterData $long -NameColumn metric } }
        @{ Id = 'InvalidDelimiter'; Run = { Import-ClusterData $small -Delimiter '"' } }
        @{ Id = 'InvalidFrequency'; Run = { Import-ClusterData (New-Csv 'a,b,n', '1,2,0.5', '3,1,2', '2,2,1') -FrequencyColumn n } }
        @{ Id = 'InvalidHeight'; Run = { Get-VariableHierarchy $small | Split-Hierarchy -Height ([double]::NaN) } }
        @{ Id = 'InvalidOrder'; Run = { Import-ClusterData $long -Ordinal @{ metric = 'a', 'a' } } }
        @{ Id = 'InvalidPower'; Run = { Get-ObservationDistance $small -Metric Minkowski -Power 1e9 } }
        @{ Id = 'MissingCounts'; Run = { Get-FactorMap (New-Csv 'a,b,c', '1,,2', '4,2,7', '2,9,1') -Method Correspondence } }
        @{ Id = 'MissingGroup'; Run = { Get-VariableHierarchy (New-Csv 'a,b,g', '1,2,x', '3,1,', '2,5,y', '4,4,y') -Method BayesCorr -GroupColumn g } }
        @{ Id = 'MissingLabel'; Run = { Compare-Partition @(1, $null, 2) @(1, 1, 2) } }
        @{ Id = 'NegativeCount'; Run = { Get-ObservationDistance (New-Csv 'a,b', '1,-2', '3,1', '2,5') -Metric ChiSquare } }
        @{ Id = 'NothingToTest'; Run = { Get-VariableHierarchy $small -Property a, b | Invoke-ClusterStability } }
        @{ Id = 'InvalidEncoding'; Run = { Set-Content "$TestDrive/latin.csv" 'a,b', 'é,1', 'e,2' -Encoding latin1; Import-ClusterData "$TestDrive/latin.csv" -Encoding utf8 } }
        @{ Id = 'NoLoadings'; Run = { Import-ProximityMatrix (New-Csv ',a,b,c', 'a,0,2,5', 'b,2,0,4', 'c,5,4,0') -Kind Dissimilarity | Get-VariableHierarchy -Method Correlation | Select-ClusterRepresentative } }
        @{ Id = 'NoSharedRows'; Run = { Get-VariableSimilarity (New-Csv 'a,b', '1,', '2,', '4,', ',3', ',1', ',7') -Measure MutualInformation } }
        @{ Id = 'PenaltyTooSmall'; Run = { Get-VariableSimilarity (New-Csv 'a,b,c', '1,1,2', '4,4,7', '2,2,1', '7,7,3') -Measure Partial -Penalty 1e-300 } }
        @{ Id = 'UndefinedCorrelation'; Run = { Get-VariableSimilarity (New-Csv 'a,b', '1,2', '1,3', '1,5', '1,4', '4,') -Measure Kendall } }
        @{ Id = 'WorksheetNotFound'; Run = { Import-ClusterData (Get-ChildItem $testFiles -Recurse -Filter *.xlsx | Sort-Object Name)[0] -Worksheet Absent } }
        @{ Id = 'SeveralFiles'; Run = { Get-VariableHierarchy $small | Get-ClusterScore -Data "$TestDrive/*.csv" } }
        @{ Id = 'NotPositiveDefinite'; Run = { Import-ProximityMatrix (New-Csv ',a,b,c', 'a,1,0.9,0.9', 'b,0.9,1,-0.9', 'c,0.9,-0.9,1') -SampleSize 50 | Get-VariableHierarchy -Method BayesCorr } }
        @{ Id = 'NothingToPlot'; Run = { Get-DivisiveTree $small -ClusterCount 1 | Export-ClusterPlot "$TestDrive/a.svg" -Kind Heights } }
        @{ Id = 'TooFewClusters'; Run = { Get-VariablePartition $small -ClusterCount 1 | Get-VariableHierarchy } }
        @{ Id = 'TooManyCategories'; Run = { Measure-ClusterData (New-Csv (@('a,b') + (1..1100).ForEach{ "k$_,$($_ % 7)" })) -Categorical a } }
        @{ Id = 'TooManyHeaderRows'; Run = { Import-ClusterData $long -HeaderRowCount 5 } }
        @{ Id = 'ZeroRow'; Run = { Get-ObservationDistance (New-Csv 'a,b', '0,0', '3,1', '2,5') -Metric ChiSquare } }
    ) {
        Assert-Error $Run $Id
    }

    It 'include FileNotReadable' {
        $held = [IO.File]::Open($small, 'Open', 'ReadWrite', 'None')
        try { Assert-Error { Import-ClusterData $small } FileNotReadable }
        finally { $held.Dispose() }
    }

    It 'include ProtectedArchive' {
        $zip = "$TestDrive/locked.zip"
        Compress-Archive $small $zip

        # The first bit of an entry's flags in the central directory marks it as encrypted.
        $bytes = [IO.File]::ReadAllBytes($zip)
        $flags = [Text.Encoding]::Latin1.GetString($bytes).LastIndexOf("PK`u{1}`u{2}", [StringComparison]::Ordinal) + 8
        $bytes[$flags] = $bytes[$flags] -bor 1
        [IO.File]::WriteAllBytes($zip, $bytes)
        Assert-Error { Import-ClusterData $zip } ProtectedArchive
    }

    It 'include ItemNotFound' {
        $matrix = Import-ProximityMatrix (New-Csv ',a,b', 'a,1,0.5', 'b,0.5,1')
        $failure = { $matrix.get_Item('a', 'absent') } | Should -Throw -PassThru
        $failure.Exception.GetBaseException().ErrorId | Should -Be ItemNotFound
    }
}
