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

    It 'needs a count that the rows allow' {
        Assert-Error { Get-ObservationPartition $decathlon -ClusterCount 0 } ClusterCountOutOfRange
        Assert-Error {
            Get-ObservationPartition $penguins -Property species -ClusterCount 4
        } ClusterCountOutOfRange '*3 distinct rows*'
    }
}
