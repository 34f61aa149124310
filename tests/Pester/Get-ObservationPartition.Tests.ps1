BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-ObservationPartition' {
    It 'repeats from the seed that it drew' {
        $first = Get-ObservationPartition $decathlon -ClusterCount 6 -StartCount 1
        (Get-ObservationPartition $decathlon -ClusterCount 6 -StartCount 1 -Seed $first.Seed).ExplainedInertia |
            Should -Be $first.ExplainedInertia
    }

    It 'consolidates a Ward cut given as a partition, as labels or through the pipeline' {
        $ward = Get-ObservationHierarchy $decathlon | Split-Hierarchy -ClusterCount 4
        $better = Get-ObservationPartition $decathlon -InitialPartition $ward
        $better.ExplainedInertia | Should -BeGreaterThan $ward.ExplainedInertia
        $labels = ($ward | Get-ClusterAssignment).Cluster
        (Get-ObservationPartition $decathlon -InitialPartition $labels).ExplainedInertia |
            Should -Be $better.ExplainedInertia
        ($ward | Get-ObservationPartition).ExplainedInertia | Should -Be $better.ExplainedInertia
    }

    It 'finds the count, says why, and keeps that in a saved file' {
        $found = Get-ObservationPartition $penguins -Property bill_length_mm, bill_depth_mm, flipper_length_mm -Seed 1
        $found.ClusterCount | Should -BeIn 2, 3
        $found | Out-String | Should -BeLike '*Count found: dips in density*'
        $found | Export-ClusterResult "$TestDrive/found.json"
        (Import-ClusterResult "$TestDrive/found.json").CountReason | Should -Be $found.CountReason
    }

    It 'says so when there are no clusters, and gives no reason for a given count' {
        Get-ObservationPartition $decathlon -Seed 1 | Out-String | Should -BeLike '*1 cluster*no clusters*'
        (Get-ObservationPartition $decathlon -ClusterCount 2).CountReason | Should -BeNullOrEmpty
    }

    It 'runs Automatic unless a count or a start asks for k-means' {
        $found = Get-ObservationPartition $penguins
        $found.Method, $found.Separation, $found.Seed | Should -Be Automatic, Distinct, 1
        (Get-ObservationPartition $penguins -ClusterCount 3).Method | Should -Be KMeans
        ($found | Get-ObservationPartition).Method | Should -Be KMeans
        (Get-ObservationPartition $penguins -Method Automatic -ClusterCount 5).ClusterCount | Should -Be 5
        (Get-ObservationPartition $penguins -Method KMeans).ClusterCount | Should -Be $found.ClusterCount
        Assert-Error { $found | Get-ObservationPartition -Method Automatic } OptionNotApplicable '*KMeans*'
    }

    It 'says how to cut one cloud' {
        $found = Get-ObservationPartition $decathlon
        $found.Separation | Should -Be None
        $found | Out-String | Should -BeLike '*give -ClusterCount*'
    }

    It 'assigns, profiles, resamples and saves its segments' {
        $file = "$samples/customers.csv"
        $found = Get-ObservationPartition $file -Balance -StartCount 3 -Seed 7
        $found | Export-ClusterResult "$TestDrive/segments.json"
        $own = ($found | Get-ClusterAssignment).Cluster
        (Import-ClusterResult "$TestDrive/segments.json" | Get-ClusterAssignment -Data $file).Cluster | Should -Be $own
        ($found | Get-ClusterProfile).Cluster | Select-Object -Unique | Should -Be (1..$found.ClusterCount)
        ($found | Invoke-ClusterStability -Count 5 -Seed 1).MeanAdjustedRand | Should -BeGreaterThan 0.6
    }

    It 'finds the five blobs of the mall' -Tag Shared {
        (Get-ObservationPartition (Get-SharedPath real/jobs/mall.csv.gz) -Property Annual*, Spending*).ClusterCount | Should -Be 5
    }

    It 'gives <_> a handful of segments, none under 1 %' -Tag Shared -ForEach 'marketing', 'cards' {
        $file = Get-SharedPath "real/jobs/$_.csv.gz"
        foreach ($found in (Get-ObservationPartition $file), (Get-DivisiveTree $file -Prune | Split-Hierarchy)) {
            $sizes = $found.Clusters.Size | Measure-Object -Sum -Minimum
            $found.ClusterCount | Should -BeIn (3..8)
            $sizes.Minimum / $sizes.Sum | Should -BeGreaterOrEqual 0.01
        }
    }

    It 'needs a count that the rows allow' {
        Assert-Error { Get-ObservationPartition $decathlon -ClusterCount 0 } ClusterCountOutOfRange
        Assert-Error {
            Get-ObservationPartition $penguins -Property species -ClusterCount 4
        } ClusterCountOutOfRange '*3 distinct rows*'
    }
}
