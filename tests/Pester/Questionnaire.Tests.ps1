BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $survey = "$PSScriptRoot/../../module/samples/survey.csv"
    $answers = 'never', 'rarely', 'sometimes', 'often', 'always'
    $order = @{ '*[1-5]' = $answers }
    $scales = Get-VariablePartition $survey -Ordinal $order
    $numbers = "a,b,c`n1,2,5`n2,2,4`n3,4,4`n5,4,2`n4,5,2`n,3,`n,," | ConvertFrom-Csv
}

Describe 'A questionnaire' {
    It 'marks the items that run against the majority' {
        $scales.Clusters.ReversedMembers | Should -Be Calm3, Social2, Social4, Tidy1
        ($scales | Get-ClusterMember | Where-Object Reversed).Name | Sort-Object | Should -Be Calm3, Social2, Social4, Tidy1
        $scales | Out-String | Should -BeLike '*Alpha*Calm2, -Calm3*'
    }

    It 'gives ordered answers the alpha and the means of their positions' {
        $positions = Import-Csv $survey | ForEach-Object {
            foreach ($cell in $_.PSObject.Properties.Where{ $_.Value -in $answers }) {
                $cell.Value = $answers.IndexOf($cell.Value) + 1
            }
            $_
        }
        $byNumber = $positions | Get-VariablePartition -MissingAction Impute
        $byOrder = Get-VariablePartition $survey -Ordinal $order -MissingAction Impute
        0..2 | ForEach-Object { Assert-Near $byOrder.Clusters[$_].Alpha $byNumber.Clusters[$_].Alpha }
        ($byOrder | Get-ClusterScore -As Mean).Cluster2 | Should -Be ($byNumber | Get-ClusterScore -As Mean).Cluster2
    }

    It 'averages what was answered, and reverses by the ends of the whole scale, also once saved' {
        $numbers | Get-VariableHierarchy | Split-Hierarchy -ClusterCount 1 | Export-ClusterResult TestDrive:/scale.json
        $means = Import-ClusterResult TestDrive:/scale.json | Get-ClusterScore -As Mean -Data $numbers -WarningVariable told
        $means.Cluster1[0, 1, 5] | Should -Be (4 / 3), 2, 3
        $means[6].Cluster1 | Should -BeNullOrEmpty
        "$told" | Should -Not -BeLike '*imputed*'
    }

    It 'has no alpha and no mean of unordered categories' {
        $unordered = Get-VariableHierarchy $penguins | Split-Hierarchy -ClusterCount 1
        $unordered.Clusters[0].Alpha | Should -BeNullOrEmpty
        $null = $unordered | Get-ClusterScore -As Mean -WarningVariable told
        "$told" | Should -BeLike "*no mean: 'species'*mix units*"
        Assert-Error {
            Get-VariableHierarchy $penguins -Property species, island | Get-ClusterScore -As Mean
        } UnorderedCategories '*-Ordinal*'
    }

    It 'lets an exact key of -Ordinal overrule a wildcard, and refuses rival wildcards' {
        $data = Import-ClusterData $survey -Ordinal ([ordered]@{ Calm1 = $answers[4..0]; '*[1-5]' = $answers })
        $data.Columns[0, 1].ForEach{ $_.Categories[0] } | Should -Be always, never
        Assert-Error { Import-ClusterData $survey -Ordinal @{ 'C*' = $answers[4..0]; '*1' = $answers } } ConflictingTypes
    }

    It "agrees with psych on bfi's conscientiousness" -Tag Shared {
        $scale = Get-VariableHierarchy (Get-SharedPath data/bfi.csv) -Property C? -MissingAction DropRow |
            Split-Hierarchy -ClusterCount 1
        [Math]::Round($scale.Clusters[0].Alpha, 4) | Should -Be 0.7327
        ($scale | Get-ClusterScore -As Mean)[0].Cluster1 | Should -Be 2.8
    }
}
