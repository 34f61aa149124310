BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1
    $saved = Get-ChildItem "$root/tests/saved/*/*.json", "$root/tests/saved/*/*.clixml" |
        ForEach-Object { @{ Name = "$($_.Directory.Name)/$($_.Name)"; File = $_.FullName } }
    $noApe = -not (Get-Command Rscript -ErrorAction Ignore) -or
        (Rscript -e "cat(requireNamespace('ape', quietly = TRUE))") -ne 'TRUE'
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/SavedFacts.ps1
    $tree = Get-VariableHierarchy $decathlon
    $hostile = New-HostileTable | Get-VariableHierarchy
}

Describe 'Export-ClusterResult and Import-ClusterResult' {
    # A file stays here for good, beside what the release that wrote it showed of it.
    It 'opens <Name> whole' -ForEach $saved {
        $released = Get-Content ([IO.Path]::ChangeExtension($File, 'txt'))
        $released | Should -Not -BeNullOrEmpty
        $facts = if ($Name -like 'format-1/*') { Get-UnnamedFacts (Import-ClusterResult $File) }
        else { Get-SavedFacts $File -Like $released }
        $facts | Should -BeExactly $released
    }

    It 'has facts that an added property leaves alone, and a changed or lost one does not' {
        $released = Format-Facts Members ([pscustomobject] @{ Name = 'a'; Cluster = 1; Next = $null })
        $same = { Format-Facts Members ([pscustomobject] $args[0]) Name, Cluster, Next }
        & $same @{ Added = 5; Name = 'a'; Cluster = 1; Next = $null } | Should -BeExactly $released
        (& $same @{ Name = 'a'; Cluster = 2; Next = $null })[1] | Should -Not -Be $released[1]
        (& $same @{ Name = 'a'; Cluster = 1 })[1] | Should -Not -Be $released[1]
    }

    It 'scores new rows without the training rows, and says when it needs them' {
        $loaded = $tree | Export-ClusterResult "$TestDrive/tree.json" -PassThru | Import-ClusterResult
        ($loaded | Get-ClusterScore -Data $decathlon).Cluster2 | Should -Be ($tree | Get-ClusterScore).Cluster2
        Get-Content "$TestDrive/tree.json" -Raw | Should -Not -Match 'SEBRLE|11\.04'
        Assert-Error { $loaded | Get-ClusterScore } RowsNotAvailable '*-IncludeData*'
        Assert-Error { $loaded | Invoke-ClusterStability } RowsNotAvailable '*-IncludeData*'
    }

    It 'has -WhatIf, -NoClobber and -Force' {
        $file = "$TestDrive/kept.csv"
        Set-Content $file earlier
        $tree | Export-ClusterResult $file -WhatIf
        Assert-Error { $tree | Export-ClusterResult $file -NoClobber } FileExists
        Assert-Error { $tree, $tree | Export-ClusterResult $file } SeveralResults
        (Get-Item $file).IsReadOnly = $true
        Assert-Error { $tree | Export-ClusterResult $file } FileIsReadOnly
        Get-Content $file | Should -Be earlier
        $tree | Export-ClusterResult $file -Force
        (Import-Csv $file).Correlation.ForEach([double]) | Should -Be ($tree | Get-ClusterMember).Correlation
        Assert-Error { $tree | Export-ClusterResult "$TestDrive/tree.xml" } UnknownFileType
    }

    It 'keeps names as text in JSON and CSV' {
        ($hostile | Export-ClusterResult "$TestDrive/names.json" -PassThru | Import-ClusterResult).Labels |
            Should -Be $hostile.Labels
        (Import-Csv ($hostile | Export-ClusterResult "$TestDrive/names.csv" -PassThru)).Name | Sort-Object |
            Should -Be ($hostile.Labels -replace '^=', "'=" | Sort-Object)
    }

    It 'marks a CSV as UTF-8 if a name is not ASCII' {
        $accented = Get-VariableHierarchy (New-Csv "caf$([char] 0xE9),b,c", '1,2,4', '2,1,3', '4,5,1', '3,7,2')
        $accented | Export-ClusterResult "$TestDrive/marked.csv"
        Get-Content "$TestDrive/marked.csv" -AsByteStream -TotalCount 3 | Should -Be 0xEF, 0xBB, 0xBF
        $tree | Export-ClusterResult "$TestDrive/plain.csv"
        Get-Content "$TestDrive/plain.csv" -AsByteStream -TotalCount 1 | Should -Be ([byte] [char] 'N')
    }

    It 'quotes the Newick labels that need it' {
        Get-Content ($hostile | Export-ClusterResult "$TestDrive/names.nwk" -PassThru) | Should -Match "'a''b':\d.*;$"
    }

    It "writes Newick that R's ape reads" -Skip:$noApe {
        $named = Get-VariableHierarchy (New-Csv '100m,Long.jump,a_b,=1+1', '1,2,4,1', '2,1,3,5', '4,5,1,2', '3,7,2,9')
        $named | Export-ClusterResult "$TestDrive/ape.nwk"
        $inR = 't <- ape::read.tree(commandArgs(TRUE))',
            'depth <- format(max(ape::node.depth.edgelength(t)), digits = 15)',
            'writeLines(c(depth, ape::is.ultrametric(t), t$tip.label))'
        $read = Rscript -e ($inR -join '; ') "$TestDrive/ape.nwk"
        Assert-Near ([double] $read[0]) $named.Merges[-1].Height
        $read[1] | Should -Be TRUE
        $read | Select-Object -Skip 2 | Should -BeExactly $named.Labels[$named.LeafOrder]
    }
}

Describe 'Serialized results' {
    It 'come back from Export-Clixml as themselves' {
        $values = @(
            $tree
            $tree | Split-Hierarchy
            Get-DivisiveTree $penguins
            Import-ClusterData $penguins
            Get-ObservationDistance $decathlon
        )
        foreach ($value in $values) {
            $value | Export-Clixml "$TestDrive/value.xml"
            Import-Clixml "$TestDrive/value.xml" | Out-String | Should -Be ($value | Out-String)
        }
    }

    It 'say so if their state is missing' {
        $xml = [Management.Automation.PSSerializer]::Serialize($tree) -replace '(?s)<S N="VarClustState">.*?</S>'
        $copy = [Management.Automation.PSSerializer]::Deserialize($xml)
        $copy | Out-String | Should -Match '(?s)incomplete.*Export-ClusterResult'
        Assert-Error { $copy | Split-Hierarchy } IncompleteCopy '*Export-ClusterResult*'
        Assert-Error { $copy | Get-VariableHierarchy } IncompleteCopy
    }

    It 'keep their state out of sight' {
        $cut = $tree | Split-Hierarchy
        $views = @(
            $cut | ConvertTo-Json -Depth 3
            $cut | Format-List *
            $cut | ConvertTo-Csv
            $cut | Get-Member
        )
        $views | Out-String | Should -Not -Match VarClustState
    }

    It 'work when they were read before the module was loaded' {
        $tree | Export-Clixml "$TestDrive/tree.xml"
        Invoke-Fresh "
            `$tree = Import-Clixml '$TestDrive/tree.xml'
            `$tree.Method
            Import-Module `$manifest
            (`$tree | Get-ClusterScore).Count" | Should -Be 'Homogeneity', 41
    }

    It 'go into a job and come out of it' {
        $job = Start-Job {
            Import-Module $using:manifest
            $using:tree | Split-Hierarchy -ClusterCount 4
        }
        $cut = $job | Receive-Job -Wait -AutoRemoveJob
        ($cut | Get-ClusterScore).Cluster4 |
            Should -Be ($tree | Split-Hierarchy -ClusterCount 4 | Get-ClusterScore).Cluster4
    }

    It 'keep the options of a Dataset' {
        $data = Import-ClusterData $decathlon -WeightColumn 100m
        $data | Export-Clixml "$TestDrive/data.xml"
        (Import-Clixml "$TestDrive/data.xml" | Get-VariableHierarchy -ExcludeProperty Discus).Merges.Height |
            Should -Be ($data | Get-VariableHierarchy -ExcludeProperty Discus).Merges.Height
    }
}

Describe 'Export-ClusterResult as SQL' {
    It 'selects from the source or the named table, and keeps its options to .sql' {
        $tree = Get-DivisiveTree $penguins -ClusterCount 3
        $tree | Export-ClusterResult "$TestDrive/a.sql"
        (Get-Content "$TestDrive/a.sql")[-1] | Should -BeExactly 'FROM "penguins" AS t;'
        $tree | Export-ClusterResult "$TestDrive/b.sql" -Dialect SqlServer -TableName dbo.birds
        (Get-Content "$TestDrive/b.sql")[-1] | Should -BeExactly 'FROM [dbo].[birds] AS t;'
        Assert-Error { $tree | Export-ClusterResult "$TestDrive/a.json" -TableName birds } OptionNotApplicable
    }
}
