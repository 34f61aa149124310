BeforeDiscovery { $noSqlite = -not (Get-Command sqlite3 -ErrorAction Ignore) }

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $customers = Join-Path $samples customers.csv
    $odd = "=O'Neil <b>&`"x"
    $plain = Get-ObservationPartition $customers
    $segments = $plain | Rename-Cluster @{ 1 = 'Savers'; '3' = $odd }
    $groups = Get-VariablePartition $decathlon | Rename-Cluster @{ 1 = 'Speed'; 2 = $odd }

    function Get-Exported($Result, [string] $Command, [string] $Extension, [hashtable] $Options = @{}) {
        $file = Join-Path $TestDrive "$(New-Guid).$Extension"
        $Result | & $Command $file @Options
        $file
    }
}

Describe 'Rename-Cluster' {
    It 'names a copy, keeps earlier names, and takes one away for $null' {
        $plain.Clusters.Name | Should -Be Cluster1, Cluster2, Cluster3, Cluster4
        $segments.Clusters.Name | Should -Be Savers, Cluster2, $odd, Cluster4
        $segments.Clusters.Cluster | Should -Be 1, 2, 3, 4
        ($segments | Rename-Cluster @{ 2 = 'Young'; 3 = $null }).Clusters.Name | Should -Be Savers, Young, Cluster3, Cluster4
    }

    It 'adds ClusterName to the rows of <_>, and only then' -ForEach Get-ClusterAssignment, Get-ClusterMember, Get-ClusterProfile, Get-ClusterTable {
        ($plain | & $_)[0].psobject.Properties.Name | Should -Not -Contain ClusterName
        $rows = $segments | & $_
        $rows.Where{ $_.ClusterName -ne $segments.Clusters[$_.Cluster - 1].Name } | Should -BeNullOrEmpty
    }

    It 'shows names in views of 80 columns' {
        foreach ($shown in $segments, ($segments | Get-ClusterProfile), ($segments | Get-ClusterAssignment), $groups, ($groups | Get-ClusterMember)) {
            $text = $shown | Out-String -Width 80
            $text | Should -Match 'Savers|Speed'
            ($text -split '\r?\n').Where{ $_ -match '^[- ]+$' }[0].TrimEnd().Length | Should -BeLessThan 80
        }
    }

    It 'names the columns of scores' {
        ($groups | Get-ClusterScore)[0].psobject.Properties.Name | Should -Be Id, Speed, $odd, Cluster3, Cluster4, Cluster5
        ($groups | Get-ClusterTable -Scores)[0].Speed | Should -Be ($groups | Get-ClusterScore)[0].Speed
    }

    It 'keeps names in JSON and CLIXML' {
        (Import-ClusterResult (Get-Exported $segments Export-ClusterResult json)).Clusters.Name | Should -Be $segments.Clusters.Name
        (Import-Clixml (Get-Exported $groups Export-Clixml xml)).Clusters.Name | Should -Be $groups.Clusters.Name
    }

    It 'keeps a name as text in a spreadsheet' {
        (Import-Csv (Get-Exported $segments Export-ClusterTable csv)).ClusterName | Should -Contain "'$odd"
        (Import-Csv (Get-Exported $groups Export-ClusterResult csv)).ClusterName | Should -Contain "'$odd"
    }

    It 'keeps a name as text in the picture <Kind>' -ForEach @(
        @{ Kind = 'Map' }, @{ Kind = 'Profiles' }, @{ Kind = 'HeatMap' }, @{ Kind = 'DivisiveTree' }
    ) {
        $named = Get-DivisiveTree $customers -ClusterCount 3 | Rename-Cluster @{ 1 = $odd }
        ([xml] (Get-Content (Get-Exported $named Export-ClusterPlot svg @{ Kind = $Kind }) -Raw)).svg.InnerText.Contains($odd) | Should -BeTrue
    }

    It 'keeps a name as text in the report' {
        foreach ($result in $segments, $groups) {
            $page = Get-Content (Get-Exported $result Export-ClusterReport html) -Raw
            $page | Should -Not -Match '<b>'
            [Net.WebUtility]::HtmlDecode($page).Contains($odd) | Should -BeTrue
        }
    }

    It 'gives each row its name in SQL' -Skip:$noSqlite {
        $sql = Get-Exported $segments Export-ClusterResult sql
        $rows = Invoke-Native sqlite3 -csv -header :memory: ".import '$customers' customers" ".read '$sql'" | ConvertFrom-Csv
        $rows.ClusterName | Should -Be ($segments | Get-ClusterAssignment).ClusterName
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a number that is no cluster'; Name = @{ 9 = 'x' }; Id = 'ClusterOutOfRange' }
        @{ Why = 'a key that is no number'; Name = @{ Speed = 1 }; Id = 'ClusterOutOfRange' }
        @{ Why = 'one name twice'; Name = @{ 3 = 'SPEED' }; Id = 'InvalidClusterName' }
        @{ Why = 'the default name of another'; Name = @{ 3 = 'Cluster4' }; Id = 'InvalidClusterName' }
        @{ Why = 'a blank'; Name = @{ 3 = ' ' }; Id = 'InvalidClusterName' }
        @{ Why = 'a line break'; Name = @{ 3 = "a`nb" }; Id = 'InvalidClusterName' }
        @{ Why = 'Id for scores'; Name = @{ 3 = 'id' }; Id = 'InvalidClusterName' }
    ) { Assert-Error { $groups | Rename-Cluster $Name } $Id }
}
