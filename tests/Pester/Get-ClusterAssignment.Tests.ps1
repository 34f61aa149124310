BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-ClusterAssignment' {
    It 'gives the training rows their own clusters when they come back as new rows' {
        $results = (Get-DivisiveTree $penguins), (Get-ObservationPartition $penguins -ClusterCount 5 -Seed 1)
        foreach ($result in $results) {
            ($result | Get-ClusterAssignment -Data $penguins).Cluster |
                Should -Be ($result | Get-ClusterAssignment).Cluster
        }
    }

    It 'keeps NA and a blank tick box as categories in new rows, also after saving' {
        $file = New-Csv 'region,tea', 'NA,Tea', 'NA,', 'EU,Tea', 'EU,', 'EU,', 'EU,Tea', 'EU,Tea'
        $tree = Get-DivisiveTree $file -KeepValue NA -ClusterCount 4
        $loaded = $tree | Export-ClusterResult "$TestDrive/kept.json" -PassThru | Import-ClusterResult
        $clusters = ($loaded | Get-ClusterAssignment -Data $file).Cluster
        $clusters | Should -Be ($tree | Get-ClusterAssignment).Cluster
        $clusters | Select-Object -Unique | Should -HaveCount 4
    }

    It 'needs only the columns that the rules use' {
        $tree = Get-DivisiveTree $penguins -ClusterCount 3
        ($tree | Get-ClusterAssignment -Data @{ species = 'chinstrap' }).Cluster | Should -Be 3
        Assert-Error { $tree | Get-ClusterAssignment -Data @{ island = 'Dream' } } MissingColumn '*species*'
    }

    It "reads new rows with the training table's decimal mark, also after saving" {
        $file = New-Csv 'a;b', '1.234;2', '2.345;1', '3.100;7', '900;1'
        $tree = Import-ClusterData $file -Culture de-DE | Get-DivisiveTree -Property a -ClusterCount 2 |
            Export-ClusterResult "$TestDrive/de.json" -PassThru | Import-ClusterResult
        ($tree | Get-ClusterAssignment -Data (Import-Csv $file -Delimiter ';')).Cluster | Should -Be 1, 2, 2, 1
        ($tree | Get-ClusterAssignment -Data @{ a = '3.1' }).Cluster | Should -Be 1
    }

    It 'says when there is nothing to assign with' {
        Assert-Error { Get-VariableHierarchy $decathlon | Get-ClusterAssignment } WrongKind
        Assert-Error {
            Get-ObservationDistance $decathlon | Get-ObservationHierarchy | Get-ClusterAssignment -Data $decathlon
        } RowsNotAvailable '*matrix*'
    }
}

Describe 'Get-ClusterProfile' {
    It 'puts the most telling difference first' {
        $first = (Get-DivisiveTree $penguins -ClusterCount 3 | Get-ClusterProfile)[0]
        $first.Cluster, $first.Variable, $first.Category, $first.Value | Should -Be 1, 'species', 'Adelie', 1
        Assert-Near $first.TestValue ([Math]::Sqrt(343))
    }
}
