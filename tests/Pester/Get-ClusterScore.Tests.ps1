BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $cut = Get-VariableHierarchy $penguins | Split-Hierarchy -ClusterCount 3
    $scores = $cut | Get-ClusterScore
    $rows = Import-Csv $penguins
}

Describe 'Get-ClusterScore' {
    It 'gives scores whose variance is the homogeneity' {
        $scores[0].PSObject.Properties.Name | Should -Be Id, Cluster1, Cluster2, Cluster3
        Assert-Near ($scores.Cluster1.ForEach{ $_ * $_ } | Measure-Object -Average).Average $cut.Clusters[0].Homogeneity
    }

    It 'scores one new row, a file or a Dataset as it scored them in training' {
        ($cut | Get-ClusterScore -Data $rows[200]).Cluster1 | Should -Be $scores[200].Cluster1
        ($cut | Get-ClusterScore -Data $penguins).Cluster2 | Should -Be $scores.Cluster2
        ($cut | Get-ClusterScore -Data ($rows[0..2] | ConvertTo-ClusterData)).Cluster1 |
            Should -Be $scores[0..2].Cluster1
    }

    It 'treats an unseen category as missing, with a warning' {
        $unseen = $rows[0].PSObject.Copy()
        $unseen.island = 'Atlantis'
        $missing = $rows[0].PSObject.Copy()
        $missing.island = ''
        $score = $cut | Get-ClusterScore -Data $unseen -WarningVariable warnings
        "$warnings" | Should -BeLike "*'Atlantis' in 'island'*"
        "$score" | Should -Be "$($cut | Get-ClusterScore -Data $missing)"
    }

    It 'names a missing column' {
        Assert-Error {
            $cut | Get-ClusterScore -Data ($rows[0] | Select-Object -ExcludeProperty body_mass_g)
        } MissingColumn '*body_mass_g*'
    }
}
