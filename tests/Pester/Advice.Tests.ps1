# Each case provokes an error or a warning, checks what it advises, and follows every piece of that advice.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'Continue'
    $ErrorActionPreference = 'Stop'

    $cities = Import-ProximityMatrix "$samples/city-mileage.csv" -Kind Dissimilarity
    $harman = "$samples/harman-correlation.csv"
    $outlier = "$root/tests/files/outlier.csv"
    $columnTree = Get-VariableHierarchy $decathlon
    $rowTree = Get-ObservationHierarchy $decathlon
    $noise = New-NoiseCsv 60 12
    $cloud = New-NoiseCsv 300 3
    $wide = New-NoiseCsv 5 12
    $subnormal = New-Csv 'a,b,c', '1,2,1e-320', '2,1,0', '4,7,0', '5,3,0'
    $huge = New-Csv 'a,b', '1,2e200', '2,1e200', '4,7e200', '5,3e200'
    $negative = New-Csv 'a,b', '1,2', '2,-1', '4,7', '5,3'
    $dependent = New-Csv 'a,b,c', '1,2,3', '2,1,3', '4,7,11', '5,3,8', '9,1,10'
    $disjoint = New-Csv 'a,b,c', '1,,3', '2,,1', '4,,8', ',3,2', ',1,9', ',7,4'
    $flatWhereShared = New-Csv 'a,b,c', '1,5,3', '2,5,1', '4,5,8', '7,5,5', ',1,9', ',7,4'
    $remark = "Not collected, as the office's own survey of the Central District was put off until the next year"
    $remarked = New-Csv 'a,b', '1,2', '2,1', "4,`"$remark`"", '5,3', '7,9'
    $stamped = New-Csv 'name,day,CustomerId,a', 'x,2024-01-02,100,2', 'y,2024-01-02,300,1', 'z,2024-02-03,200,7'
    $keyed = New-Csv 'StoreId,a,b', '7,1,2', '7,2,1', '3,4,7', '3,5,3'
    $withoutRows = "$TestDrive/without-rows.json"
    $columnTree | Export-ClusterResult $withoutRows

    function Get-Complaint([scriptblock] $Action) {
        try { (& $Action 3>&1 4>&1).Where{ $_ -is [System.Management.Automation.InformationalRecord] }.Message }
        catch { $_.Exception.Message }
    }
}

Describe 'Advice' {
    It 'works when it says <Advice>' -ForEach @(
        @{
            Advice = 'below 1e-308*-ExcludeProperty'
            Provoke = { Get-ObservationHierarchy $subnormal }
            Follow = { Get-ObservationHierarchy $subnormal -ExcludeProperty c }
        }
        @{
            Advice = "-MissingValue 'Not collected, as the office''s own*until the next year'"
            Provoke = { Import-ClusterData $remarked }
            Follow = { Import-ClusterData $remarked -MissingValue $remark }
        }
        @{
            Advice = "in -Categorical to use it, or give -Numeric 'CustomerId'"
            Provoke = { Import-ClusterData $stamped -Verbose }
            Follow = { Import-ClusterData $stamped -Categorical day }, { Import-ClusterData $stamped -Numeric 'CustomerId' }
        }
        @{
            Advice = "-ExcludeProperty 'StoreId', or name them in -Categorical"
            Provoke = { Import-ClusterData $keyed }
            Follow = { Import-ClusterData $keyed -ExcludeProperty 'StoreId' },
            { Import-ClusterData $keyed -Categorical StoreId }
        }
        @{
            Advice = 'Leave out -NoScale'
            Provoke = { Get-ObservationHierarchy $huge -NoScale }
            Follow = { Get-ObservationHierarchy $huge }
        }
        @{
            Advice = 'Use -MissingAction Impute or DropRow'
            Provoke = { Get-ObservationHierarchy $penguins -MissingAction Pairwise }
            Follow = { Get-ObservationHierarchy $penguins -MissingAction Impute },
            { Get-ObservationHierarchy $penguins -MissingAction DropRow }
        }
        @{
            Advice = '-MissingAction DropRow leaves those rows out'
            Provoke = { Get-VariableHierarchy $penguins -Verbose }
            Follow = { Get-VariableHierarchy $penguins -MissingAction DropRow }
        }
        @{
            Advice = '-ExcludeProperty, or use Euclidean or Gower'
            Provoke = { Get-ObservationDistance $penguins -Metric Cosine }
            Follow = { Get-ObservationDistance $penguins -Metric Cosine -ExcludeProperty species, island, sex },
            { Get-ObservationDistance $penguins -Metric Euclidean },
            { Get-ObservationDistance $penguins -Metric Gower }
        }
        @{
            Advice = '-ExcludeProperty, or use -Measure SquaredCanonical or MutualInformation'
            Provoke = { Get-VariableSimilarity $penguins -Measure Pearson }
            Follow = { Get-VariableSimilarity $penguins -Measure Pearson -ExcludeProperty species, island, sex },
            { Get-VariableSimilarity $penguins -Measure SquaredCanonical },
            { Get-VariableSimilarity $penguins -Measure MutualInformation }
        }
        @{
            Advice = '-ExcludeProperty, or use a method that takes them: Homogeneity, VarClus, or MutualInformation'
            Provoke = { Get-VariableHierarchy $penguins -Method Correlation }
            Follow = { Get-VariableHierarchy $penguins -Method Correlation -ExcludeProperty species, island, sex },
            { Get-VariableHierarchy $penguins -Method Homogeneity },
            { Get-VariableHierarchy $penguins -Method VarClus },
            { Get-VariableHierarchy $penguins -Method MutualInformation }
        }
        @{
            Advice = 'too few to relate them*-ExcludeProperty*Homogeneity'
            Provoke = { Get-VariableHierarchy $disjoint -Method Correlation -Measure Spearman }
            Follow = { Get-VariableHierarchy $disjoint -Method Correlation -Measure Spearman -ExcludeProperty a },
            { Get-VariableHierarchy $disjoint -Method Homogeneity }
        }
        @{
            Advice = 'constant in the rows that they share*-ExcludeProperty'
            Provoke = { Get-VariableSimilarity $flatWhereShared -Measure Spearman }
            Follow = { Get-VariableSimilarity $flatWhereShared -Measure Spearman -ExcludeProperty a }
        }
        @{
            Advice = "'c' follows from*-ExcludeProperty, or use another metric"
            Provoke = { Get-ObservationDistance $dependent -Metric Mahalanobis }
            Follow = { Get-ObservationDistance $dependent -Metric Mahalanobis -ExcludeProperty c },
            { Get-ObservationDistance $dependent -Metric Euclidean }
        }
        @{
            Advice = 'at most 4 with -Property'
            Provoke = { Get-ObservationDistance $wide -Metric Mahalanobis }
            Follow = { Get-ObservationDistance $wide -Metric Mahalanobis -Property V1, V2, V3, V4 }
        }
        @{
            Advice = 'use -Metric Maximum'
            Provoke = { Get-ObservationDistance $decathlon -Metric Minkowski -Power 5000 }
            Follow = { Get-ObservationDistance $decathlon -Metric Maximum }
        }
        @{
            Advice = '-Linkage Average makes no such assumption'
            Provoke = { Get-ObservationHierarchy $decathlon -Metric Manhattan }
            Follow = { Get-ObservationHierarchy $decathlon -Metric Manhattan -Linkage Average }
        }
        @{
            Advice = 'leave out -Prune'
            Provoke = { Get-DivisiveTree $cloud -Prune }
            Follow = { Get-DivisiveTree $cloud | Split-Hierarchy -ClusterCount 2 }
        }
        @{
            Advice = '-Prune keeps only the splits'
            Provoke = { Get-DivisiveTree $cloud }
            Follow = { Get-DivisiveTree $cloud -Prune }
        }
        @{
            Advice = 'Get-VariableHierarchy -Method Correlation links any matrix'
            Provoke = { $cities | Get-VariablePartition -ClusterCount 2 }
            Follow = { $cities | Get-VariableHierarchy -Method Correlation }
        }
        @{
            Advice = 'Give your own scores with -Rank'
            Provoke = { $cities | Get-VariableHierarchy -Method Correlation | Select-ClusterRepresentative }
            Follow = {
                $scores = @{}
                $cities.Labels.ForEach{ $scores[$_] = $_.Length }
                $cities | Get-VariableHierarchy -Method Correlation | Select-ClusterRepresentative -Rank $scores
            }
        }
        @{
            Advice = 'Import-ProximityMatrix -SampleSize'
            Provoke = { Import-ProximityMatrix $harman -Kind Correlation | Get-VariableHierarchy -Method Bic }
            Follow = {
                Import-ProximityMatrix $harman -Kind Correlation -SampleSize 305 | Get-VariableHierarchy -Method Bic
            }
        }
        @{
            Advice = '-ClusterCount, or give an -InitialPartition'
            Provoke = { Get-VariablePartition $decathlon -Method KMeans }
            Follow = { Get-VariablePartition $decathlon -Method KMeans -ClusterCount 3 },
            { Get-VariablePartition $decathlon -Method KMeans -InitialPartition ($columnTree | Split-Hierarchy) }
        }
        @{
            Advice = 'Get-VariablePartition without options allows for chance'
            Provoke = { Get-VariablePartition $noise -Method VarClus }
            Follow = { Get-VariablePartition $noise }
        }
        @{
            Advice = 'dominates the correlations*-Transform Rank'
            Provoke = { Get-VariableHierarchy $outlier }
            Follow = { Get-VariableHierarchy $outlier -Transform Rank }
        }
        @{
            Advice = '-Transform Rank, which takes any number'
            Provoke = { Get-VariableHierarchy $negative -Transform Log }
            Follow = { Get-VariableHierarchy $negative -Transform Rank }
        }
        @{
            Advice = 'For -Transform Log instead, start from decathlon.csv'
            Provoke = { Import-ClusterData $decathlon -Transform Rank | Get-VariableHierarchy -Transform Log }
            Follow = { Get-VariableHierarchy $decathlon -Transform Log }
        }
        @{
            Advice = 'Cluster the table again*Export-ClusterResult -IncludeData'
            Provoke = { Import-ClusterResult $withoutRows | Get-ClusterScore }
            Follow = {
                Get-VariableHierarchy $decathlon | Export-ClusterResult "$TestDrive/with-rows.json" -IncludeData
                Import-ClusterResult "$TestDrive/with-rows.json" | Get-ClusterScore
            }
        }
        @{
            Advice = 'Leave out -NoClobber'
            Provoke = { $columnTree | Export-ClusterResult $withoutRows -NoClobber }
            Follow = { $columnTree | Export-ClusterResult $withoutRows; Import-ClusterResult $withoutRows }
        }
        @{
            Advice = 'Use -Force'
            Provoke = {
                (New-Item "$TestDrive/locked.json").IsReadOnly = $true
                $columnTree | Export-ClusterResult "$TestDrive/locked.json"
            }
            Follow = {
                $columnTree | Export-ClusterResult "$TestDrive/locked.json" -Force
                Import-ClusterResult "$TestDrive/locked.json"
            }
        }
        @{
            Advice = 'use Get-ClusterProfile'
            Provoke = { $rowTree | Select-ClusterRepresentative }
            Follow = { $rowTree | Get-ClusterProfile }
        }
        @{
            Advice = 'use Get-ClusterAssignment'
            Provoke = { $rowTree | Get-ClusterScore -Data $decathlon }
            Follow = { $rowTree | Get-ClusterAssignment -Data $decathlon }
        }
        @{
            Advice = 'use Get-ClusterMember or Get-ClusterScore'
            Provoke = { $columnTree | Get-ClusterAssignment -Data $decathlon }
            Follow = { $columnTree | Get-ClusterMember }, { $columnTree | Get-ClusterScore -Data $decathlon }
        }
        @{
            Advice = 'a tree from Get-DivisiveTree'
            Provoke = { $rowTree | Export-ClusterPlot "$TestDrive/rules.svg" -Kind DivisiveTree }
            Follow = {
                Get-DivisiveTree $decathlon | Export-ClusterPlot "$TestDrive/rules.svg" -Kind DivisiveTree
                Get-Item "$TestDrive/rules.svg"
            }
        }
        @{
            Advice = 'the rows of Invoke-ClusterStability'
            Provoke = { $columnTree | Export-ClusterPlot "$TestDrive/stability.svg" -Kind Stability }
            Follow = {
                $columnTree | Invoke-ClusterStability -Count 5 -Seed 1 |
                    Export-ClusterPlot "$TestDrive/stability.svg" -Kind Stability
                Get-Item "$TestDrive/stability.svg"
            }
        }
    ) {
        (Get-Complaint $Provoke) -join ' ' | Should -BeLike "*$Advice*"

        foreach ($way in $Follow) {
            $warnings, $results = @(& $way 3>&1).Where({ $_ -is [System.Management.Automation.WarningRecord] }, 'Split')
            $results.Count | Should -BeGreaterThan 0 -Because $way
            $warnings -join ' ' | Should -Not -BeLike "*$Advice*" -Because $way
        }
    }
}
