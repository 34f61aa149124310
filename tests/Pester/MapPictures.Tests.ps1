BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Get-Picture([Parameter(ValueFromPipeline)] [object] $Result, [hashtable] $Options = @{}) {
        process { ([xml] (Get-Content ($Result | Export-ClusterPlot "$TestDrive/a.svg" @Options -PassThru) -Raw)).svg }
    }

    function Get-Text([Parameter(ValueFromPipeline)] [System.Xml.XmlElement] $Picture) {
        process { $Picture.GetElementsByTagName('text').InnerText }
    }

    $athletes = Get-ObservationPartition $decathlon -ClusterCount 4 -Seed 1
}

Describe 'A map of clusters' {
    It 'names each of a few rows, and gives the shares of the axes' {
        $text = $athletes | Get-Picture | Get-Text
        $athletes.Clusters.Members | ForEach-Object { $text | Should -Contain $_ }
        $text | Should -Contain 'Axis 1 (32.7 %)'
        $text | Should -Contain 'Axis 2 (17.4 %)'
    }

    It 'thins many rows, names none, and keeps a small cluster whole' {
        $rows = (1..8000).ForEach{ "r$_,$($_ % 97),$($_ % 89)" } + (1..5).ForEach{ "far$_,$(9000 + $_),9000" }
        $picture = Get-ObservationPartition (New-Csv (@('id,x,y') + $rows)) -ClusterCount 2 -Seed 1 | Get-Picture
        $dots = $picture.SelectNodes('*[@fill-opacity]/*') | Group-Object fill | Sort-Object Count
        $dots[0].Count | Should -Be 5
        $dots[1].Count | Should -BeIn (2990..3010)
        $picture.OuterXml | Should -Not -Match 'far\d'
    }

    It 'places the rows of a distance matrix' {
        $tree = Import-ProximityMatrix "$samples/city-mileage.csv" -Kind Dissimilarity | Get-ObservationHierarchy
        $text = $tree | Get-Picture -Options @{ Kind = 'Map' } | Get-Text
        $tree.Labels | ForEach-Object { $text | Should -Contain $_ }
    }

    It 'gives way to a heat map when the rows were not saved' {
        $athletes | Export-ClusterResult "$TestDrive/bare.json"
        $bare = Import-ClusterResult "$TestDrive/bare.json"
        ($bare | Get-Picture).title | Should -Be ($bare | Get-Picture -Options @{ Kind = 'HeatMap' }).title
        foreach ($kind in 'Map', 'Circle', 'Scree', 'Profiles') {
            Assert-Error { $bare | Export-ClusterPlot "$TestDrive/a.svg" -Kind $kind } RowsNotAvailable '*-IncludeData*'
        }
    }

    It 'points clusters of variables to the circle, which colours them' {
        $tree = Get-VariableHierarchy $decathlon
        Assert-Error { $tree | Export-ClusterPlot "$TestDrive/a.svg" -Kind Map } WrongPlotKind '*-Kind Circle*'
        $arrows = ($tree | Get-Picture -Options @{ Kind = 'Circle'; ClusterCount = 4 }).SelectNodes('*[@stroke-width=1.6]')
        $arrows | Should -HaveCount 10
        $arrows.stroke | Sort-Object -Unique | Should -HaveCount 4
    }
}

Describe 'Profiles' {
    It 'gives a yes-or-no one line, and a column that tells nothing none' {
        $rows = (1..60).ForEach{ "$(($_ -le 20) ? 'yes' : 'no'),$(($_ -le 20) ? 10 : 50),$($_ % 2)" }
        $partition = Get-ObservationPartition (New-Csv (@('member,age,coin') + $rows)) -ClusterCount 2 -Seed 1
        $text = $partition | Get-Picture -Options @{ Kind = 'Profiles' } | Get-Text
        $text -match '^(member|age|coin)' | Sort-Object | Should -Be 'age', 'member = yes'
        '33 %', '100 %', '36.7', '10', '50' | ForEach-Object { $text | Should -Contain $_ }
    }
}

Describe 'A factor map' {
    It 'is drawn as its rows, or as its circle if it has none' {
        (Get-FactorMap $decathlon | Get-Picture | Get-Text) | Should -Contain 'Karpov'
        $correlations = Import-ProximityMatrix "$samples/harman-correlation.csv"
        ($correlations | Get-FactorMap | Get-Picture).title | Should -Be 'Correlation circle of 8 variables'
        ($correlations | Get-VariableHierarchy | Get-Picture -Options @{ Kind = 'Circle' }).title |
            Should -Be 'Correlation circle of 8 variables'
    }

    It 'has the eigenvalues in its scree plot' {
        $text = Get-FactorMap $decathlon | Get-Picture -Options @{ Kind = 'Scree' } | Get-Text
        '3.27', '1.74', '32.7 %', '81.6 %' | ForEach-Object { $text | Should -Contain $_ }
    }

    It 'has a report, and no clusters to ask for' {
        $map = Get-FactorMap $decathlon
        Get-Content ($map | Export-ClusterReport "$TestDrive/map.html" -PassThru) -Raw |
            Should -BeLike '*The first two axes show 50.1 % of the inertia*Correlation circle*What was read*'
        Assert-Error { $map | Export-ClusterPlot "$TestDrive/a.svg" -Kind Profiles } WrongPlotKind '*clusters of the rows*'
    }
}
