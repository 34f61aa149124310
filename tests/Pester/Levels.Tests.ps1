BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # A lone column, then three scales of two facets of four items: a1x to c2w.
    $random = [Random]::new(1)
    function Get-Normal { [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble()) }
    $rows = foreach ($row in 1..600) {
        $cells = [ordered] @{ lone = Get-Normal }
        foreach ($scale in 'a', 'b', 'c') {
            $trait = Get-Normal
            foreach ($facet in 1, 2) {
                $score = 0.75 * $trait + 0.66 * (Get-Normal)
                foreach ($item in 'x', 'y', 'z', 'w') { $cells["$scale$facet$item"] = 0.85 * $score + 0.53 * (Get-Normal) }
            }
        }
        [pscustomobject] $cells
    }
    $table = $rows | ConvertTo-ClusterData
    $broad = $table | Get-VariablePartition
}

Describe 'The two levels of Get-VariablePartition' {
    It 'numbers the broad groups first, and the subgroups within each' {
        $broad.Clusters.Size | Should -Be 8, 8, 8, 1
        ($broad | Get-ClusterMember -Cluster 2).Subgroup | Should -Be 1, 1, 1, 1, 2, 2, 2, 2
        $broad.Subgroups.ForEach{ "$($_.Cluster).$($_.Subgroup)" } | Should -Be '1.1', '1.2', '2.1', '2.2', '3.1', '3.2'
        $broad.Subgroups[3].Members | Should -Be b2x, b2y, b2z, b2w
    }

    It 'gives the fine level from the table, and from the broad partition' {
        foreach ($source in $table, $broad) {
            $fine = $source | Get-VariablePartition -Level Fine
            $fine.Clusters.Size | Should -Be 4, 4, 4, 4, 4, 4, 1
            $fine.Clusters[3].Alpha | Should -Be $broad.Subgroups[3].Alpha
            $fine.Subgroups | Should -BeNullOrEmpty
        }
    }

    It 'scores and resamples each level' {
        $fine = $broad | Get-VariablePartition -Level Fine
        ($broad | Get-ClusterScore)[0].PSObject.Properties.Name | Should -Be Id, Cluster1, Cluster2, Cluster3, Cluster4
        ($broad | Invoke-ClusterStability -PerCluster -Count 5 -Seed 1).MeanJaccard | Should -Be 1, 1, 1
        ($fine | Invoke-ClusterStability -PerCluster -Count 5 -Seed 1).MeanJaccard | Should -Be 1, 1, 1, 1, 1, 1
    }

    It 'shows the subgroups in the view and the report, where there are any' {
        $broad | Out-String -Width 80 | Should -Match '(?s)3 groups.*Subgroup.* 2\.2 [^\n]*b2x, b2y, b2z, b2w'
        Get-VariablePartition $decathlon | Out-String | Should -Not -Match 'subgroup'
        $broad | Export-ClusterReport "$TestDrive/levels.html"
        Get-Content "$TestDrive/levels.html" -Raw | Should -Match '(?s)Subgroup.*b2x, b2y, b2z, b2w'
    }

    It 'keeps both levels in a file without rows' {
        $broad | Export-ClusterResult "$TestDrive/levels.json"
        $loaded = Import-ClusterResult "$TestDrive/levels.json"
        ($loaded | Get-ClusterMember).Subgroup | Should -Be ($broad | Get-ClusterMember).Subgroup
        ($loaded | Get-VariablePartition -Level Fine).GroupCount | Should -Be 6
    }

    It 'takes a file of 0.2.0 for the fine level, with its own numbers' {
        $old = Import-ClusterResult "$root/tests/saved/release-0.2.0/automatic-lone-first-with-data.json"
        ($old | Get-VariablePartition -Level Fine).Clusters[0].Members | Should -Be lone
        ($old | Get-VariablePartition -Level Broad).Clusters[-1].Members | Should -Be lone
    }

    It 'refuses a level for another method' {
        Assert-Error { $table | Get-VariablePartition -Level Fine -Method VarClus } OptionNotApplicable '*-Level*'
    }

    It 'finds one module with one high sample at the <_> level' -ForEach 'Broad', 'Fine' {
        (Get-VariablePartition "$testFiles/one-module.csv.gz" -Level $_).GroupCount | Should -Be 1
    }

    It 'finds the five scales of ipip50' -Tag Shared {
        $found = Get-VariablePartition (Get-SharedPath real/columns/ipip50.csv.gz)
        $found.Clusters.Size | Should -Be 10, 10, 10, 10, 10
        $found.Clusters.ForEach{ @($_.Members -replace '\d' | Select-Object -Unique).Count } | Should -Be 1, 1, 1, 1, 1
    }
}
