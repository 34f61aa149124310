BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-DivisiveTree' {
    It 'asks the first questions of Chavent et al. 2007' -Tag Shared {
        $split = (Get-DivisiveTree (Get-SharedPath data/protein.csv)).Splits[0]
        $split.Variable, $split.Threshold, $split.Question | Should -Be 'Nuts', 3.55, 'Nuts <= 3.55'
        $split = (Get-DivisiveTree (Get-SharedPath data/dogs.csv)).Splits[0]
        $split.Question, $split.Categories[0] | Should -Be 'Size = large', 'large'
    }

    It 'grows ten leaves, or as many as there are distinct rows' {
        (Get-DivisiveTree $decathlon).Splits | Should -HaveCount 9
        $few = New-Csv 'a,b', '1,1', '1,1', '2,5', '3,5'
        (Get-DivisiveTree $few -WarningVariable silent).Splits | Should -HaveCount 2
        $silent | Should -BeNullOrEmpty
        (Get-DivisiveTree $few -ClusterCount 4 -WarningVariable warnings).Splits | Should -HaveCount 2
        "$warnings" | Should -BeLike '*stops at 3 leaves*'
    }

    It 'keeps a minimum size' {
        $cut = Get-DivisiveTree $decathlon -MinimumSize 6 | Split-Hierarchy
        ($cut.Clusters.Size | Measure-Object -Minimum).Minimum | Should -BeGreaterOrEqual 6
    }

    It 'prints as a decision tree' {
        (Get-DivisiveTree $penguins -ClusterCount 3 | Format-Hierarchy -Ascii)[3..7] -replace ' +', ' ' | Should -Be @(
            'all rows 344 1 39.2 %'
            '+- species = Gentoo 124 2'
            '`- species in {Adelie, Chinstrap} 220 2 57.0 %'
            ' +- species = Adelie 152 1'
            ' `- species = Chinstrap 68 3')
    }

    It 'is cut to fewer leaves, but not to more' {
        $tree = Get-DivisiveTree $penguins -ClusterCount 4
        ($tree | Split-Hierarchy -ClusterCount 2).Clusters.Rule |
            Should -Be 'species in {Adelie, Chinstrap}', 'species = Gentoo'
        Assert-Error { $tree | Split-Hierarchy -ClusterCount 5 } ClusterCountOutOfRange
    }
}

Describe 'Get-DivisiveTree -Balance -Prune' {
    It 'finds the four planted segments, and asks nothing about the random region' {
        $file = "$testFiles/customers.csv.gz"
        $tree = Get-DivisiveTree $file -ExcludeProperty Planted -Balance -Prune
        $tree.Splits.Variable | Sort-Object | Should -Be 'Age', 'Age', 'Orders'
        $text = [IO.StreamReader]::new([IO.Compression.GZipStream]::new([IO.File]::OpenRead($file), [IO.Compression.CompressionMode]::Decompress))
        try { $planted = ($text.ReadToEnd() | ConvertFrom-Csv).Planted } finally { $text.Dispose() }
        (Compare-Partition ($tree | Split-Hierarchy) $planted).AdjustedRand | Should -BeGreaterThan 0.8
    }

    It 'gives one leaf for one cloud, which can be saved' {
        $file = Join-Path $TestDrive 'leaf.json'
        Get-DivisiveTree $decathlon -Prune -WarningVariable warned | Export-ClusterResult $file
        "$warned" | Should -BeLike '*supports no split*'
        (Import-ClusterResult $file | Split-Hierarchy).ClusterCount | Should -Be 1
    }

    It 'gives the same tree in inches and in centimetres' {
        $inches, $centimetres = 'inch', 'cm' | ForEach-Object { Get-DivisiveTree "$testFiles/prune-units.csv" -Property $_ -Prune }
        ($inches | Get-ClusterMember).Cluster | Should -Be ($centimetres | Get-ClusterMember).Cluster
    }

    It 'refuses -Balance with -NoScale' {
        Assert-Error { Get-DivisiveTree $penguins -Balance -NoScale } OptionNotApplicable '*-Balance*'
    }
}
