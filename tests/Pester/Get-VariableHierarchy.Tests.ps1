BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-VariableHierarchy' {
    It 'gives the decathlon of Chavent et al. 2012' {
        $tree = Get-VariableHierarchy $decathlon
        $tree.SuggestedClusterCount | Should -Be 3
        Assert-Near ($tree | Get-ClusterMember | Where-Object Name -EQ 100m).SquaredLoading 0.6822349 1e-7
    }

    It 'counts a category as one column in <File> with <Method>' -ForEach @(
        @{ File = 'suggested-count-categorical.csv'; Method = 'Homogeneity'; Count = 3 }
        @{ File = 'suggested-count-categorical.csv'; Method = 'VarClus'; Count = 3 }
        @{ File = 'likert-text.csv.gz'; Method = 'Homogeneity'; Count = 4 }
        @{ File = 'likert-text.csv.gz'; Method = 'VarClus'; Count = 4 }
    ) {
        $tree = Get-VariableHierarchy "$testFiles/$File" -Method $Method
        $tree.SuggestedClusterCount | Should -Be $Count
        ($tree | Get-PartitionIndex -ClusterCount $Count).MaximumSecondEigenvalue | Should -BeLessThan 1
    }

    It 'says within 80 columns that chance could have decided its suggestion' {
        $lines = Get-VariableHierarchy (New-NoiseCsv -Rows 100 -Columns 20) | Format-Hierarchy -Width 80
        $lines -join ' ' | Should -Match 'chance alone.*Get-VariablePartition'
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 80
    }

    It 'numbers its merges as SciPy does' {
        $tree = Get-VariableHierarchy $decathlon
        $tree.Merges[0].Left, $tree.Merges[0].Right, $tree.Merges[-1].Size, $tree.Merges[-1].Right |
            Should -Be 2, 6, 10, 17
        $tree.LeafOrder | Sort-Object | Should -Be (0..9)
    }

    It 'works from two variables up' {
        Assert-Near (Get-VariableHierarchy (New-Csv 'a,b', '1,1', '2,3', '3,2')).Merges[0].Height 0.5
        Assert-Error { Get-VariableHierarchy $decathlon -Property 100m } TooFewVariables
    }

    It 'stops <Method> at <Count> clusters on the HIV data' -ForEach @(
        @{ Method = 'BayesCov'; Count = 2 }
        @{ Method = 'BayesCorr'; Count = 2 }
        @{ Method = 'Bic'; Count = 3 }
    ) {
        $tree = Import-ProximityMatrix "$samples/hiv-correlation.csv" -SampleSize 107 |
            Get-VariableHierarchy -Method $Method
        ($tree | Split-Hierarchy).ClusterCount | Should -Be $Count
        ($tree | Get-ClusterMember | Where-Object Name -EQ Platelets).SquaredLoading | Should -Be 1
        Assert-Error { $tree | Get-ClusterScore } RowsNotAvailable '*matrix*'
    }

    It 'takes a covariance matrix as its correlations' {
        $covariance = Import-ProximityMatrix (New-Csv ',a,b', 'a,4,3', 'b,3,9') -Kind Covariance
        Assert-Near ($covariance | Get-VariableHierarchy).Merges[0].Height 0.5
        Assert-Error { $covariance | Get-VariableHierarchy -Method Bic } SampleSizeRequired
    }

    It 'pools a group column as it pools piped matrices' {
        $rows = Import-Csv $penguins | Where-Object body_mass_g
        $options = @{ Method = 'BayesCov'; Property = '*_mm', '*_g' }
        $piped = $rows | Group-Object species | ForEach-Object {
            $_.Group | Get-VariableSimilarity -Property $options.Property -Measure Pearson -AsMatrix
        } | Get-VariableHierarchy @options
        $grouped = $rows | Get-VariableHierarchy @options -GroupColumn species
        Assert-Near $grouped.Merges[-1].Criterion $piped.Merges[-1].Criterion
    }

    It 'gives scores for a cut of a <_> tree' -ForEach 'MutualInformation', 'Correlation', 'Bic' {
        Get-VariableHierarchy $decathlon -Method $_ | Split-Hierarchy -ClusterCount 2 | Get-ClusterScore |
            Should -HaveCount 41
    }

    It 'links a matrix of information as it links the table' {
        $matrix = Get-VariableSimilarity $penguins -Measure MutualInformation -AsMatrix
        ($matrix | Get-VariableHierarchy -Method MutualInformation).Merges.Height |
            Should -Be (Get-VariableHierarchy $penguins -Method MutualInformation).Merges.Height
    }

    It 'refuses what a method cannot do' {
        Assert-Error {
            Get-VariableHierarchy $penguins -Method Bic
        } CategoricalNotSupported "*'species'*-ExcludeProperty*Homogeneity*"
        Assert-Error {
            Import-ProximityMatrix "$samples/hiv-correlation.csv" -SampleSize 3 | Get-VariableHierarchy -Method Bic
        } SingularMatrix '*only 3 rows*'
        Assert-Error { Get-Content $decathlon | Get-VariableHierarchy } WrongInput '*Get-Content*'
        Assert-Error { Get-VariableHierarchy $decathlon -Linkage Single } OptionNotApplicable '-Linkage*Homogeneity*'
        Assert-Error { Get-VariableHierarchy $decathlon -Method Correlation -Linkage Joint } OptionNotApplicable
        Assert-Error { Get-VariableHierarchy $decathlon -Method Correlation -Estimator Knn } OptionNotApplicable
        Assert-Error { Get-VariableHierarchy $penguins -GroupColumn species } OptionNotApplicable
        Assert-Error {
            Get-VariableHierarchy $decathlon -Method MutualInformation -WeightColumn 100m
        } WeightsNotSupported
    }

    It 'takes typed objects' {
        $tree = Get-Process | Get-VariableHierarchy -Property WS, WorkingSet64, VirtualMemorySize64
        $tree.Merges[0].Members | Should -Be WS, WorkingSet64
    }
}
