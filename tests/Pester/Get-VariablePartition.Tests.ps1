BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-VariablePartition' {
    It 'reaches the best known six clusters of the wine from seeds 1 to 10' -Tag Shared {
        foreach ($seed in 1..10) {
            $found = Get-VariablePartition (Get-SharedPath data/wine.csv) -ClusterCount 6 -Seed $seed
            Assert-Near $found.CohesionGain 0.568586 5e-7
        }
    }

    It "splits Harman's measurements as SAS does" {
        $found = Import-ProximityMatrix "$samples/harman-correlation.csv" | Get-VariablePartition -Method VarClus
        ($found | Get-ClusterMember).Cluster | Should -Be 1, 1, 1, 1, 2, 2, 2, 2
        $found.Clusters[0].Members | Should -Be height, arm.span, forearm, lower.leg
        Assert-Near $found.Homogeneity 6.426502 5e-7
        Assert-Near ($found | Get-ClusterMember)[0].RSquaredRatio 0.1545 5e-5
    }

    It 'gives the red wines the VarClus tree that varclushi gives' -Tag Shared {
        $cut = Get-VariableHierarchy (Get-SharedPath data/wild/winequality-red.csv) -ExcludeProperty quality -Method VarClus |
            Split-Hierarchy
        $cut.ClusterCount | Should -Be 5
        Assert-Near $cut.Homogeneity 7.831998 5e-7
        Assert-Near ($cut | Get-ClusterMember | Where-Object Name -EQ 'fixed acidity').RSquaredRatio 0.162976 5e-7
    }

    It 'improves a given partition, and reports its search' {
        $found = Get-VariablePartition $decathlon -InitialPartition 1, 2, 3, 1, 2, 3, 1, 2, 3, 1
        $found.ClusterCount, $found.Converged, $found.Seed | Should -Be 3, $true, $null
        $found.Iterations | Should -BeGreaterThan 2
        ($found | Get-VariablePartition).Homogeneity | Should -Be $found.Homogeneity
    }

    It 'gives the tree above its clusters' {
        $tree = Get-VariablePartition $decathlon -ClusterCount 5 -Seed 1 | Get-VariableHierarchy
        $tree.Labels | Should -Be (1..5).ForEach{ "Cluster$_" }
        $tree | Split-Hierarchy -ClusterCount 2 | Get-ClusterMember | Should -HaveCount 10
    }

    It 'refuses options of the other method' {
        Assert-Error { Get-VariablePartition $decathlon -ClusterCount 2 -MaximumEigenvalue 1 } OptionNotApplicable
        Assert-Error { Get-VariablePartition $decathlon -Method VarClus -Seed 1 } OptionNotApplicable
        Assert-Error { Get-VariableHierarchy $decathlon -ClusterCount 2 } OptionNotApplicable
        Assert-Error { Get-VariablePartition $decathlon -ClusterCount 11 } ClusterCountOutOfRange
    }
}

Describe 'Get-VariablePartition with no options' {
    It 'prints the groups, how strong each is, and the lone variables in one line' {
        $shown = Get-VariablePartition $decathlon | Out-String -Width 80
        $shown | Should -Match '10 variables: 2 groups, and 3 variables alone'
        $shown | Should -Match '(?m)^ +1 +4 +67% '
        $shown | Should -Match '(?m)^Alone: Pole.vault, Javeline, 1500m'
    }

    It 'finds <Groups> groups in <File>' -ForEach @(
        @{ File = 'suggested-count-categorical.csv'; Groups = 3 }
        @{ File = 'likert-text.csv.gz'; Groups = 4 }
        @{ File = 'three-form.csv.gz'; Groups = 4 }
        @{ File = 'outlier.csv'; Groups = 4 }
        @{ File = 'skip-pattern.csv'; Groups = 0 }
        @{ File = 'independent.csv.gz'; Groups = 0 }
    ) {
        (Get-VariablePartition "$testFiles/$File").GroupCount | Should -Be $Groups
    }

    It 'finds 6 groups in a wide table' -Tag Shared {
        (Get-VariablePartition (Get-SharedPath data/wide.csv)).GroupCount | Should -Be 6
    }

    It "finds the five scales of a questionnaire, and Holzinger and Swineford's four abilities" -Tag Shared {
        $scales = (Get-VariablePartition (Get-SharedPath data/bfi.csv)).Clusters.Where{ $_.Size -gt 1 }
        $scales.ForEach{ -join $_.Members } | Should -Be ('A', 'C', 'E', 'N', 'O').ForEach{ "${_}1${_}2${_}3${_}4${_}5" }
        $matrix = Import-ProximityMatrix (Get-SharedPath data/harman74-correlation.csv) -SampleSize 145
        ($matrix | Get-VariablePartition).GroupCount | Should -Be 4
    }

    It 'keeps every one of unrelated columns' {
        $found = Get-VariablePartition (New-NoiseCsv 200 12)
        $found | Out-String | Should -Match 'no groups'
        $found | Select-ClusterRepresentative | Should -HaveCount 12
    }

    It 'is taken by everything that takes a partition' {
        $found = Get-VariablePartition $decathlon
        $found | Get-ClusterScore | Should -HaveCount 41
        ($found | Get-VariableHierarchy).Labels | Should -HaveCount 5
        ($found | Invoke-ClusterStability -Count 5 -Seed 1).GetReplicates() | Should -HaveCount 5
        ($found | Get-VariablePartition).Method | Should -Be KMeans
        $found | Export-ClusterPlot "$TestDrive/groups.svg" -Kind Loadings
        Get-Content "$TestDrive/groups.svg" -Raw | Should -Match '2 groups, without the 3 alone'
        $found | Export-ClusterReport "$TestDrive/groups.html"
        Get-Content "$TestDrive/groups.html" -Raw | Should -Match 'Alone: Pole.vault, Javeline, 1500m'
    }

    It 'asks for what it needs, and refuses what it does not' {
        $matrix = Import-ProximityMatrix "$samples/harman-correlation.csv"
        Assert-Error { $matrix | Get-VariablePartition } SampleSizeRequired '*-SampleSize*'
        Assert-Error { Get-VariablePartition $decathlon -Method Automatic -ClusterCount 2 } OptionNotApplicable
        Assert-Error { Get-VariablePartition $decathlon -Method KMeans } ClusterCountRequired
    }
}
