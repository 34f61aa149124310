BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $customers = Join-Path $samples customers.csv

    function Get-Report($Result) {
        $file = Join-Path $TestDrive "$(New-Guid).html"
        $Result | Export-ClusterReport $file
        [Net.WebUtility]::HtmlDecode((Get-Content $file -Raw)) -replace '\u00A0', ' '
    }
}

Describe 'At the prompt' {
    It 'describes segments by their traits, with or without the rows' {
        $rows = 1..60 | ForEach-Object { [pscustomobject] @{ Income = ($_ -le 15 ? 90 : 30) + $_ % 7; Member = [int] ($_ -le 15); Noise = $_ % 3 } }
        $segments = $rows | Get-ObservationPartition -ClusterCount 2 -Seed 1
        $segments.Clusters.Description | Should -Be 'Member = 1, high Income', 'Member = 0, low Income'
        $segments.Clusters.Share | Should -Be 0.25, 0.75
        $segments | Out-String | Should -Match '25% Member = 1, high Income'
        $segments | Export-ClusterResult $TestDrive/s.json
        (Import-ClusterResult $TestDrive/s.json).Clusters.Description | Should -Be $segments.Clusters.Description
    }

    It 'describes groups by their leading members' {
        (Get-VariablePartition $decathlon).Clusters[0].Description | Should -Be 'Long.jump, 100m, 400m and 1 more'
    }

    It 'prints results in any order as it prints them alone' {
        $cut = Get-VariablePartition $decathlon
        $results = $cut, (Get-DivisiveTree $penguins), (Import-ClusterData $penguins), (Get-FactorMap $decathlon),
            (Measure-ClusterData $decathlon), (Get-VariableHierarchy $decathlon), (Compare-Partition $cut $cut)
        foreach ($first in $results) {
            $together = @($first) + $results | Out-String
            foreach ($result in $results) { $together.Contains(($result | Out-String).Trim()) | Should -BeTrue -Because "$result follows $first" }
        }
    }

    It 'gives long names a line each, less what all share' {
        $lines = Get-Content $decathlon
        $header = ($lines[0] -split ',').ForEach{ "\\server01\athletics\$($_.Trim('"'))_as_measured_in_the_final_round" } -join ','
        $text = Get-VariablePartition (New-Csv (@($header) + $lines[1..41])) | Out-String -Width 80
        $text | Should -Match '(?m)^   -Long\.jump_as_measured_in_the_final_round\r?$'
        $text | Should -Match 'Every name starts with \\\\server01\\athletics\\'
    }

    It 'tells of routine steps in one note, which is silent where warnings are' {
        $file = New-Csv (@('a,b,day,same') + (1..30).ForEach{ "$($_ % 7),$($_ -eq 4 ? '' : $_ % 5),2024-01-0$($_ % 3 + 1),1" })
        $null = Import-ClusterData $file -WarningAction Continue -WarningVariable warned -InformationVariable noted 6>$null
        $warned | Should -BeNullOrEmpty
        "$noted" | Should -Be 'Not clustered: day (date or time); same (constant). 1 value is missing, in b. -Verbose says more.'
        $noted.Tags | Should -Be PSHOST
        $null = Import-ClusterData $file -WarningAction SilentlyContinue -InformationVariable noted
        $noted.Tags | Should -BeNullOrEmpty
        $null = Import-ClusterData $file -WarningAction Continue -InformationVariable noted 3>$null
        $noted.Tags | Should -BeNullOrEmpty
        { Import-ClusterData $file -WarningAction Stop 3>$null } | Should -Throw '*Not clustered*'
    }

    It 'labels processes and files by name, and tells namesakes apart' {
        (Get-Process | ConvertTo-ClusterData -Property WS).Labels | Should -Contain ((Get-Process -Id $PID).ForEach{ @(Get-Process $_.Name).Count -gt 1 ? "$($_.Name) ($PID)" : $_.Name })
        $null = New-Item $TestDrive/f/a/x.log, $TestDrive/f/b/x.log -Value 12 -Force
        $null = New-Item $TestDrive/f/b/y.log -Value 1
        $files = Get-ChildItem $TestDrive/f -File -Recurse | Sort-Object FullName
        ($files | Select-Object Length, Name | ConvertTo-ClusterData).Labels | Should -Be x.log, x.log_2, y.log
        ($files | Select-Object Length, Name, FullName | ConvertTo-ClusterData -IdColumn FullName).Labels | Should -Be $files.FullName
    }

    It 'says how to cluster files that are no tables' {
        [IO.File]::WriteAllBytes("$TestDrive/program.bin", [byte[]] (0, 1, 2, 0, 0, 0, 255, 3))
        { Get-Item $TestDrive/program.bin | Get-ObservationPartition } | Should -Throw '*Select-Object Name, Length, Extension | Get-ObservationPartition*'
    }

    It 'finds a cmdlet by <Word>' -ForEach @(
        @{ Word = 'segment'; Command = 'Get-ObservationPartition' }
        @{ Word = 'redundant'; Command = 'Export-ClusterTable' }
        @{ Word = 'questionnaire'; Command = 'Get-VariablePartition' }
        @{ Word = 'metrics'; Command = 'Get-VariablePartition' }
        @{ Word = 'anomal'; Command = 'Get-ClusterOutlier' }
    ) { (Get-Help "*$Word*").Name | Should -Contain $Command }
}

Describe 'The report' {
    It 'opens with a card for each segment, and says how far they hold' {
        $page = Get-Report (Get-ObservationPartition $customers)
        $page | Should -Match '(?s)fall into 4 segments.*come back when the rows are resampled.*<article.*What sets 4 clusters apart'
        [regex]::Count($page, '(?s)<article.*?%.*?(<li>.*?){3}Roughly: .*?</article>') | Should -Be 4
    }

    It 'has rough rules whose figures are those of the rows' {
        $rows = 1..100 | ForEach-Object { [pscustomobject] @{ Year = 1950 + $_ % 10 + ($_ -le 30 ? 40 : 0); Size = $_ % 4 + 0.5 } }
        $page = Get-Report ($rows | Get-ObservationPartition -ClusterCount 2 -Seed 1 -NoScale)
        $page | Should -Match 'Roughly: Year > 19[67]\d \(100 % of its rows; 100 % of such rows are in it\)'
        $page | Should -Match 'high Year: 199[45] '
    }

    It 'advises dropping columns of <Table>: <Advises>' -ForEach @(
        @{ Table = 'credit.csv'; Options = @{}; Advises = $true }
        @{ Table = 'survey.csv'; Options = @{}; Advises = $false }
        @{ Table = 'genes.tsv'; Options = @{ Transpose = $true }; Advises = $false }
        @{ Table = 'metrics.csv'; Options = @{ NameColumn = 'metric'; ValueColumn = 'value'; IdColumn = 'time' }; Advises = $false }
    ) { (Get-Report (Get-VariablePartition "$samples/$Table" @Options)) -match '<p>Keep ' | Should -Be $Advises }

    It 'says what matters for a target' {
        $groups = Get-VariablePartition $samples/credit.csv -Target Bad
        $best = $groups | Get-ClusterMember | Sort-Object TargetRSquared -Descending | Select-Object -First 1
        Get-Report $groups | Should -Match "What matters most for Bad[^:]*: $([regex]::Escape($best.Name)) \("
    }
}
