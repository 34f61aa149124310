BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Get-Picture([object] $Result, [string] $Kind) {
        [xml] (Get-Content ($Result | Export-ClusterPlot "$TestDrive/a.svg" -Kind $Kind -PassThru) -Raw)
    }

    function Get-Label([xml] $Picture) { $Picture.GetElementsByTagName('text').InnerText }
}

Describe 'Heat maps and loadings' {
    It 'names the correlation, and shows its sign on a fixed scale' {
        $labels = Get-Label (Get-Picture (Get-VariableHierarchy $decathlon) HeatMap)
        # The 100 m against the long jump, and against the hurdles.
        foreach ($label in "Pearson's correlation", '-1', '1', '-0.60', '0.58') { $labels | Should -Contain $label }
        $ranked = Get-VariableHierarchy $decathlon -Method Correlation -Measure Spearman
        Get-Label (Get-Picture $ranked HeatMap) | Should -Contain "Spearman's correlation"
    }

    It 'marks reversed variables' {
        $labels = Get-Label (Get-Picture (Get-VariablePartition $decathlon) Loadings)
        $labels -match '^\u2212 ' -replace '^..' | Should -Be 'Long.jump'
    }

    It 'draws a table''s low, high and missing cells' {
        $tree = Get-VariableHierarchy (New-Csv 'a,b', '1,1', '1,1', '3,3', '3,3', '2,')
        $picture = Get-Picture $tree Table
        $cells = $picture.svg.g.Where{ $_.transform -like '*scale*' }.path
        # Blue and red at about one standard deviation, white at the mean, and grey for the gap.
        foreach ($colour in '#92c5de', '#f4a582', '#fafafa', '#b0b0b0') { $cells.stroke | Should -Contain $colour }
    }

    It 'keeps a table of many categories on a screen' {
        $rows = (0..59).ForEach{ $row = $_; (1..20).ForEach{ 'abcde'[($row * $_ + ($row -shr 2)) % 5] } -join ',' }
        $tree = Get-VariableHierarchy (New-Csv (@((1..20).ForEach{ "q$_" } -join ',') + $rows))
        (Get-Label (Get-Picture $tree Table)) -match '^q\d+ = ' | Should -HaveCount 20
    }

    It 'gives each category a line, and needs the rows' {
        Get-Label (Get-Picture (Get-ObservationHierarchy $penguins) Table) | Should -Contain 'species = Gentoo'
        $tree = Import-ProximityMatrix "$samples/hiv-correlation.csv" | Get-VariableHierarchy
        Assert-Error { Get-Picture $tree Table } RowsNotAvailable '*matrix*'
    }
}
