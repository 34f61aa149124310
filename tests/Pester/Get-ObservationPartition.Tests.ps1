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

    It 'needs a count that the rows allow' {
        Assert-Error { Get-ObservationPartition $decathlon } ClusterCountRequired
        Assert-Error { Get-ObservationPartition $decathlon -ClusterCount 0 } ClusterCountOutOfRange
        Assert-Error {
            Get-ObservationPartition $penguins -Property species -ClusterCount 4
        } ClusterCountOutOfRange '*3 distinct rows*'
    }
}
