BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Get-Labels($Result, $Data) {
        $newRows = if ($Data) { @{ Data = $Data } } else { @{} }
        ($Result | Get-ClusterAssignment @newRows).Cluster -join ' '
    }

    function Assert-SameHeights($Actual, $Expected) {
        $Actual.Merges.Count | Should -Be $Expected.Merges.Count
        foreach ($step in 0..($Expected.Merges.Count - 1)) {
            Assert-Near $Actual.Merges[$step].Height $Expected.Merges[$step].Height
        }
    }

    $sources = @{
        Tree = Get-VariableHierarchy $penguins
        Automatic = Get-VariablePartition $penguins
        KMeans = Get-VariablePartition $penguins -ClusterCount 3 -Seed 1
        Pairwise = Get-VariableHierarchy $penguins -Property *_mm, *_g -MissingAction Pairwise
        Groups = Get-VariableHierarchy $penguins -Property *_mm, *_g -GroupColumn species -Method BayesCorr
        Ranks = Get-VariableHierarchy $penguins -Property *_mm, *_g -Transform Rank
        Map = Get-FactorMap $penguins -AxisCount 3
    }
}

Describe 'Rows clustered on scores' {
    It 'gives the tree of the unscaled scores' {
        $variables = Get-VariableHierarchy $decathlon | Split-Hierarchy -ClusterCount 4
        $byHand = $variables | Get-ClusterScore | Get-ObservationHierarchy -IdColumn Id -NoScale
        $tree = $variables | Get-ObservationHierarchy
        Assert-SameHeights $tree $byHand
        $index, $expected = $tree, $byHand | Get-PartitionIndex -ClusterCount 3
        foreach ($name in 'ExplainedInertia', 'DaviesBouldin', 'Silhouette') {
            Assert-Near $index.$name $expected.$name
        }
        "$tree" | Should -BeLike '*on the scores of 4 clusters of variables*'
    }

    It 'sends new rows to the nearest row on the scores, under a metric without centres' {
        $cut = Get-VariableHierarchy $decathlon | Get-ObservationHierarchy -Metric Manhattan -Linkage Average |
            Split-Hierarchy -ClusterCount 5
        Get-Labels $cut $decathlon | Should -Be (Get-Labels $cut)
    }

    It 'refuses what cannot apply' {
        Assert-Error { $sources.Tree | Get-ObservationHierarchy -Property sex } OptionNotApplicable '*first command*'
        Assert-Error { $sources.Tree | Get-ObservationPartition -Balance } OptionNotApplicable
        Assert-Error { $sources.Tree | Get-ObservationHierarchy -Metric Jaccard } OptionNotApplicable
        $counts = Get-FactorMap "$testFiles/answers/ca-total-column.csv" -Method Correspondence
        Assert-Error { $counts | Get-ObservationHierarchy | Export-ClusterResult "$TestDrive/a.sql" } NoSqlForm
        $sources.Tree | Export-ClusterResult "$TestDrive/bare.json"
        Assert-Error { Import-ClusterResult "$TestDrive/bare.json" | Get-ObservationHierarchy } RowsNotAvailable
    }

    It 'refuses a file whose weights do not fit its columns' {
        $sources.Tree | Get-ObservationHierarchy | Export-ClusterResult "$TestDrive/whole.json"
        $saved = Get-Content "$TestDrive/whole.json" -Raw | ConvertFrom-Json
        $saved.Projection.Scores.Coefficients += 1
        $saved | ConvertTo-Json -Depth 20 | Set-Content "$TestDrive/damaged.json"
        Assert-Error { Import-ClusterResult "$TestDrive/damaged.json" } DamagedResultFile '*Projection*'
    }
}

Describe 'Rows clustered on axes' {
    It 'gives the tree of the table with all axes' {
        $map = Get-FactorMap $decathlon -AxisCount 50
        Assert-SameHeights ($map | Get-ObservationHierarchy) (Get-ObservationHierarchy $decathlon)
    }

    It 'gives the tree of the distances with all axes of their map' {
        $tree = Get-ObservationDistance $decathlon | Get-FactorMap -AxisCount 50 | Get-ObservationHierarchy
        Assert-SameHeights $tree (Get-ObservationHierarchy $decathlon)
        $tree | Export-ClusterResult "$TestDrive/scaling.json" -IncludeData
        Assert-SameHeights (Import-ClusterResult "$TestDrive/scaling.json") $tree
    }

    It 'gives the chi-square tree with all correspondence axes, and keeps them in a file' {
        $counts = New-Csv 'a,b,c,d', '9,1,4,5', '7,2,8,5', '1,12,3,5', '2,6,1,5', '5,5,20,5', '3,8,11,5'
        $tree = Get-FactorMap $counts -Method Correspondence | Get-ObservationHierarchy
        Assert-SameHeights $tree (Get-ObservationHierarchy $counts -Metric ChiSquare)
        $found = $tree | Get-ObservationPartition -ClusterCount 3
        $found | Export-ClusterPlot "$TestDrive/counts.svg" -Kind Map
        $share = 100 * (Get-FactorMap $counts -Method Correspondence).Axes[0].Share
        Get-Content "$TestDrive/counts.svg" -Raw | Should -BeLike "*Axis 1 ($([Math]::Round($share, 1))*"
        $found | Export-ClusterResult "$TestDrive/counts.json"
        Get-Labels (Import-ClusterResult "$TestDrive/counts.json") $counts | Should -Be (Get-Labels $found)
    }

    It 'refuses a map without rows' {
        $map = Import-ProximityMatrix "$samples/harman-correlation.csv" -Kind Correlation | Get-FactorMap
        Assert-Error { $map | Get-ObservationHierarchy } RowsNotAvailable
    }
}

Describe 'Rows clustered on <_>' -ForEach 'Tree', 'Automatic', 'KMeans', 'Pairwise', 'Groups', 'Ranks', 'Map' {
    BeforeAll {
        $source = $sources[$_]
        $found = $source | Get-ObservationPartition -ClusterCount 3 -Seed 1
    }

    It 'speaks of the original columns' {
        ($found | Get-ClusterProfile).Variable | Should -Contain bill_length_mm
        ($found | Get-ClusterTable)[0].bill_length_mm | Should -Be 39.1
        Get-Labels $found $penguins | Should -Be (Get-Labels $found)
    }

    It 'is saved with and without its rows' {
        foreach ($withRows in $true, $false) {
            $found | Export-ClusterResult "$TestDrive/$withRows.json" -IncludeData:$withRows
            $loaded = Import-ClusterResult "$TestDrive/$withRows.json"
            "$loaded" | Should -Be "$found"
            Assert-Near $loaded.ExplainedInertia $found.ExplainedInertia
            Get-Labels $loaded $penguins | Should -Be (Get-Labels $found)
        }
    }

    It 'is resampled alike after loading' {
        $found | Export-ClusterResult "$TestDrive/rows.json" -IncludeData
        $own, $loaded = $found, (Import-ClusterResult "$TestDrive/rows.json") |
            ForEach-Object { $_ | Invoke-ClusterStability -Count 3 -Seed 1 | ConvertTo-Json }
        $own | Should -Not -BeNullOrEmpty
        $loaded | Should -Be $own
    }

    It 'is consolidated on the same coordinates' {
        $ward = $source | Get-ObservationHierarchy | Split-Hierarchy -ClusterCount 3
        $better = $ward | Get-ObservationPartition
        "$better" | Should -Match '\(on (the scores of|3 principal axes)'
        $better.ExplainedInertia | Should -BeGreaterOrEqual ($ward.ExplainedInertia - 1e-12)
    }
}
