BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $butterflies = "$samples/butterflies.csv"
    $mileage = Import-ProximityMatrix "$samples/city-mileage.csv" -Kind Dissimilarity
    $correlations = Import-ProximityMatrix (New-Csv 'v,a,b', 'a,1,0.6', 'b,0.6,1') -Kind Correlation
    $maps = @{
        Mixed        = Get-FactorMap $penguins
        Counts       = Get-FactorMap $butterflies -Method Correspondence
        Distances    = $mileage | Get-FactorMap
        Correlations = $correlations | Get-FactorMap
    }

    function Get-MapText([VarClust.FactorMap] $Map) {
        @("$Map"; $Map.Axes | ConvertTo-Csv; $Map | Get-FactorCoordinate | ConvertTo-Csv) -join "`n"
    }
}

Describe 'Get-FactorMap' {
    It 'saves and loads a map of <_>' -ForEach 'Mixed', 'Counts', 'Distances', 'Correlations' {
        $map = $maps[$_]
        $map | Export-ClusterResult "$TestDrive/map.json"
        $map | Export-Clixml "$TestDrive/map.xml"
        Get-MapText (Import-ClusterResult "$TestDrive/map.json") | Should -BeExactly (Get-MapText $map)
        Get-MapText (Import-Clixml "$TestDrive/map.xml") | Should -BeExactly (Get-MapText $map)
    }

    It 'places new rows on a loaded map, from -Data or the pipeline' {
        $maps.Mixed | Export-ClusterResult "$TestDrive/map.json"
        $loaded = Import-ClusterResult "$TestDrive/map.json"
        $row = (Import-Csv $penguins)[3]
        $expected = ($maps.Mixed | Get-FactorCoordinate)[3].Axis2
        Assert-Near ($row | Get-FactorCoordinate $loaded).Axis2 $expected
        Assert-Near ($loaded | Get-FactorCoordinate -Data $row).Axis2 $expected
    }

    It 'maps a correlation matrix without rows' {
        Assert-Near $maps.Correlations.Axes[0].Eigenvalue 1.6
        Assert-Near ($maps.Correlations | Get-FactorCoordinate)[0].Axis1 0.8
        Assert-Error { $maps.Correlations | Get-FactorCoordinate -Of Row } NoSuchCoordinates '*-Of Variable*'
    }

    It 'keeps a column of equal counts' {
        $map = Get-FactorMap (New-Csv 'id,a,b', 'x,5,15', 'y,5,0') -IdColumn id -Method Correspondence
        Assert-Near $map.Axes[0].Eigenvalue 0.375
    }

    It 'refuses what does not apply' {
        Assert-Error { Get-FactorMap $penguins -Method Correspondence } NotCounts
        Assert-Error { Get-FactorMap $penguins -Method ClassicalScaling } MatrixRequired
        Assert-Error { $mileage | Get-FactorMap -Method Correspondence } OptionNotApplicable
        Assert-Error { $maps.Distances | Get-FactorCoordinate -Data $penguins } MapOfMatrix
        Assert-Error { $maps.Mixed | Get-FactorCoordinate -Of Category -Data $penguins } OptionNotApplicable
        Assert-Error { Get-FactorMap (New-Csv 'a,b', '1,2', '3,6', '2,4') -Method Correspondence } NothingToMap
    }
}
