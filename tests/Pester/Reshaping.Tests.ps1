BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $genes = Join-Path $samples 'genes.tsv'
    $metrics = Join-Path $samples 'metrics.csv'
    $long = @{ NameColumn = 'metric'; ValueColumn = 'value'; IdColumn = 'time' }
}

Describe 'Reshaped tables' {
    It 'scores a <Layout> file as in training, after saving without the rows' -ForEach @{ Layout = 'transposed' }, @{ Layout = 'long' } {
        $file, $options = if ($Layout -eq 'long') { $metrics, ($long + @{ Transform = 'Difference' }) } else { $genes, @{ Transpose = $true } }
        $cut = Get-VariablePartition $file @options
        $cut.GroupCount | Should -Be 3
        $cut | Export-ClusterResult "$TestDrive/cut.json"
        $own = $cut | Get-ClusterScore
        foreach ($data in $file, (Import-ClusterData $file), (Import-ClusterData $file @options)) {
            $scores = Import-ClusterResult "$TestDrive/cut.json" | Get-ClusterScore -Data $data
            $scores.Id | Should -Be $own.Id
            Assert-Near $scores[-1].Cluster2 $own[-1].Cluster2
        }
    }

    It 'transposes piped objects, and a Dataset only once' {
        $data = Import-Csv $genes -Delimiter "`t" | ConvertTo-ClusterData -Transpose
        $data.RowCount | Should -Be 40
        ($data | Get-VariableHierarchy -Transpose).Labels | Should -Be (1..60).ForEach{ 'G{0:00}' -f $_ }
    }

    It 'hints at a long table in words that can be pasted' {
        $file = New-Csv (@("taken at,it's `$name,reading") + (Get-Content $metrics | Select-Object -Skip 1))
        $null = Import-ClusterData $file -WarningVariable warnings
        $hint = $warnings[0].Message -replace '^.* add '
        (& ([scriptblock]::Create("Import-ClusterData `$file $hint"))).Columns.Count | Should -Be 9
    }

    It 'cures the counters whose warning advises differences' {
        (Get-VariablePartition $metrics @long -Transform None).GroupCount | Should -Be 1
        $null = Get-VariableHierarchy $metrics @long -WarningVariable before
        "$before" | Should -BeLike '9 columns drift*use -Transform Difference*'
        (Get-VariablePartition $metrics @long -Transform Difference -WarningVariable after).GroupCount | Should -Be 3
        $after | Should -BeNullOrEmpty
    }

    It 'does not write the reshaped table over its source' {
        $file = New-Csv (Get-Content $metrics)
        Assert-Error { Get-VariablePartition $file @long | Export-ClusterTable $file } TargetIsSource
        (Get-VariablePartition $metrics @long | Get-ClusterTable -Data $file 6> $null).Count | Should -Be 60
        Get-Content $file | Should -Be (Get-Content $metrics)
    }
}

Describe '-Metric Correlation' {
    It 'equals SciPy, constant column included' {
        $file = New-Csv 'a,b,c,d', '1,2,4,7', '10,30,35,7', '9,3,1,7'
        $heights = (Get-ObservationHierarchy $file -Metric Correlation -Linkage Complete).Merges.Height
        Assert-Near $heights[0] 1.0690065559342354
        Assert-Near $heights[1] 1.9479720077551614
    }

    It 'assigns new rows by shape, whatever their level' {
        $file = New-Csv 'a,b,c', '1,2,3', '11,12,14', '3,2,1', '14,12,11'
        $cut = Get-ObservationHierarchy $file -Metric Correlation -Linkage Average | Split-Hierarchy -ClusterCount 2
        ($cut | Get-ClusterAssignment -Data (New-Csv 'a,b,c', '900,800,700', '-3,-2,-1')).Cluster | Should -Be 2, 1
    }

    It 'refuses a row of equal values' {
        Assert-Error { Get-ObservationDistance (New-Csv 'a,b,c', '1,2,3', '5,5,5', '3,1,2') -Metric Correlation } ConstantRow
    }
}
