BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Get-Table {
        $random = [Random]::new(1)
        foreach ($row in 0..89) {
            $subject = $row % 3
            $a = $random.NextDouble()
            $b = $random.NextDouble()
            [pscustomobject]@{
                a1 = $a + 0.3 * $random.NextDouble()
                a2 = ($a + 0.3 * $random.NextDouble() + 5) * (1 + $subject)
                b1 = $b + 0.3 * $random.NextDouble() - 4 * $subject
                b2 = $b + 0.3 * $random.NextDouble()
                subject = "s$subject"
            }
        }
    }

    function Import-Correlation([double] $Far, [hashtable] $Options = @{}) {
        $text = $Far.ToString([cultureinfo]::InvariantCulture)
        ',a,b,c', "a,1,0.9,$text", 'b,0.9,1,0.9', "c,$text,0.9,1" | Set-Content "$TestDrive/matrix.csv"
        Import-ProximityMatrix "$TestDrive/matrix.csv" @Options
    }
}

Describe 'A tree built within groups' {
    BeforeAll {
        $table = Get-Table
        $tree = $table | Get-VariableHierarchy -Method BayesCorr -GroupColumn subject
        $within = $table | Group-Object subject | ForEach-Object {
            ($_.Group | Get-VariableSimilarity -Property a1, a2 -Measure Pearson).Value
        }
        $loading = (1 + ($within | Measure-Object -Average).Average) / 2
        $scores = $tree | Get-ClusterScore
    }

    It 'has the loadings of the pooled correlations' {
        Assert-Near ($tree | Get-ClusterMember | Where-Object Name -EQ a2).SquaredLoading $loading 1e-9
    }

    It 'has scores without the offsets' {
        Assert-Near (0..29 | ForEach-Object { $scores[3 * $_].Cluster1 } | Measure-Object -Average).Average 0 1e-9
    }

    It 'keeps both when saved, IncludeData <_>' -ForEach $true, $false {
        $tree | Export-ClusterResult "$TestDrive/tree$_.json" -IncludeData:$_
        $loaded = Import-ClusterResult "$TestDrive/tree$_.json"
        Assert-Near ($loaded | Get-ClusterMember | Where-Object Name -EQ a2).SquaredLoading $loading 1e-9
        Assert-Near ($loaded | Get-ClusterScore -Data $table[4]).Cluster1 $scores[4].Cluster1 1e-9
    }

    It 'keeps the raw loadings of a file without WithinGroups' {
        $tree | Export-ClusterResult "$TestDrive/raw.json" -IncludeData
        $saved = Get-Content "$TestDrive/raw.json" -Raw | ConvertFrom-Json -AsHashtable
        $saved.Remove('WithinGroups')
        $saved | ConvertTo-Json -Depth 20 | Set-Content "$TestDrive/raw.json"
        $raw = ($table | Get-VariableSimilarity -Property a1, a2 -Measure Pearson).Value
        $member = Import-ClusterResult "$TestDrive/raw.json" | Get-ClusterMember | Where-Object Name -EQ a2
        Assert-Near $member.SquaredLoading ((1 + [Math]::Abs($raw)) / 2) 1e-9
    }

    It 'warns of new rows without a group' {
        $rows = $table[0] | Select-Object -ExcludeProperty subject
        $null = $tree | Get-ClusterScore -Data $rows -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike "*within each 'subject'*1 new row*"
    }
}

Describe 'Advice of the Gaussian methods' {
    It 'leads from contradictory correlations under <_> to a tree' -ForEach 'Bic', 'BayesCorr', 'GaussianInformation' {
        $matrix = Import-Correlation -0.9 @{ SampleSize = 40 }
        $method = $_
        { $matrix | Get-VariableHierarchy -Method $method 3>$null } | Should -Throw '*use -Method Correlation.'
        ($matrix | Get-VariableHierarchy -Method Correlation 3>$null).Merges.Count | Should -Be 2
    }

    It 'leads from a singular matrix to a tree' {
        $matrix = Import-Correlation 1
        Assert-Error {
            $matrix | Get-VariableHierarchy -Method GaussianInformation
        } SingularMatrix '*BayesCorr after Import-ProximityMatrix -SampleSize*-ExcludeProperty*'
        (Import-Correlation 1 @{ SampleSize = 40 } | Get-VariableHierarchy -Method BayesCorr).Merges.Count |
            Should -Be 2
        ($matrix | Get-VariableHierarchy -Method GaussianInformation -ExcludeProperty c).Merges.Count | Should -Be 1
    }

    It 'leads from a weighted table with a copy to a tree' {
        $table = Get-Table | Select-Object a1, b1, b2, @{ Name = 'copy'; Expression = { $_.a1 } }
        Assert-Error {
            $table | Get-VariableHierarchy -Method GaussianInformation -WeightColumn b2
        } SingularMatrix '*BayesCorr without -WeightColumn*'
        ($table | Get-VariableHierarchy -Method BayesCorr).Merges.Count | Should -Be 3
    }

    It 'leads from contradictory pairs of rows to a tree' {
        $table = foreach ($x in 1..20) {
            [pscustomobject]@{ a = $x + 0.5; b = $x + $x % 2; c = $null }
            [pscustomobject]@{ a = $null; b = $x + 0.5; c = $x + $x % 2 }
            [pscustomobject]@{ a = $x + 0.5; b = $null; c = 20 - $x + $x % 2 }
        }
        Assert-Error {
            $table | Get-VariableHierarchy -Method Bic -MissingAction Pairwise 3>$null
        } SingularMatrix '*-MissingAction Impute with -Method BayesCorr, or -Method Correlation.'
        ($table | Get-VariableHierarchy -Method BayesCorr -MissingAction Impute 3>$null).Merges.Count | Should -Be 2
        ($table | Get-VariableHierarchy -Method Correlation -MissingAction Pairwise 3>$null).Merges.Count | Should -Be 2
    }

    It 'leads from a column that is constant in a group to a tree' {
        $table = Get-Table | Select-Object *, @{ Name = 'dose'; Expression = { [int]($_.subject -eq 's1') } }
        $options = @{ Method = 'Bic'; GroupColumn = 'subject' }
        Assert-Error { $table | Get-VariableHierarchy @options } ConstantInGroup '*-ExcludeProperty*'
        ($table | Get-VariableHierarchy @options -ExcludeProperty dose).Merges.Count | Should -Be 3
    }
}
