BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $folder = New-Item -ItemType Directory "$TestDrive/batch"
    Copy-Item $decathlon "$folder/a.csv"
    Set-Content "$folder/b.csv" 'x,y', '1,2', '3,4,5,6'
    Copy-Item $penguins "$folder/c.csv"
}

Describe 'A batch of files' {
    It 'goes on past a bad file when the caller asks, by <Way>' -ForEach @(
        @{ Way = 'wildcard'; Run = { Get-VariablePartition "$folder/*.csv" @args } }
        @{ Way = 'pipeline'; Run = { Get-ChildItem $folder | Get-VariablePartition @args } }
    ) {
        $output = & $Run -ErrorAction Continue 2>&1
        $output.Where{ $_ -is [VarClust.Partition] }.Source | Should -Be a.csv, c.csv
        $output.Where{ $_ -is [Management.Automation.ErrorRecord] }.TargetObject | Should -BeLike '*b.csv'
        { & $Run } | Should -Throw '*b.csv*'
    }

    It 'names the file in an error that would not' {
        $null = Get-VariablePartition "$folder/[ac].csv" -ClusterCount 9 -ErrorAction SilentlyContinue -ErrorVariable failed
        "$($failed[-1])" | Should -BeLike 'c.csv: *'
    }

    It 'still stops at a single file' {
        { Get-VariablePartition "$folder/b.csv" -ErrorAction SilentlyContinue } | Should -Throw '*b.csv*'
    }

    It 'has no Source for piped objects' {
        (Import-Csv $decathlon | Get-VariableHierarchy).Source | Should -BeNullOrEmpty
    }

    It 'takes the files themselves as rows when -Property names their properties' {
        $tree = Get-ChildItem $folder | Get-DivisiveTree -Property Length, Extension
        $tree.Labels.Count | Should -Be 3
        $tree.Splits[0].Variable | Should -Be Length
    }

    It 'reads the files when they have such columns' {
        $file = New-Csv 'Length,Mode', '1,5', '2,3', '7,4', '3,9'
        (Get-Item $file | Get-DivisiveTree -Property Length, Mode).Labels.Count | Should -Be 4
    }
}

Describe 'A message' {
    It 'points from <Given> to <Advice>' -ForEach @(
        @{ Given = 'Get-VariableHierarchy $decathlon -Measure Spearman'; Advice = '-Method Correlation' }
        @{ Given = 'Get-VariableHierarchy $decathlon -ClusterCount 3'; Advice = 'Split-Hierarchy -ClusterCount 3' }
        @{ Given = 'Get-ObservationHierarchy $decathlon -ClusterCount 3'; Advice = 'Split-Hierarchy -ClusterCount 3' }
        @{ Given = 'Get-VariablePartition $decathlon -ExcludeProperty Dicsus'; Advice = "Did you mean 'Discus'" }
        @{ Given = 'Get-VariablePartition $decathlon -IdColumn long_jump'; Advice = "Did you mean 'Long.jump'" }
    ) {
        { & ([scriptblock]::Create($Given)) } | Should -Throw "*$Advice*"
    }

    It 'guesses no name when none is close' {
        { Get-VariablePartition $decathlon -Property Income } | Should -Throw '*matches. Its columns*'
    }

    It 'points from an identifier to -IdColumn, in words that can be pasted' {
        $file = New-Csv (@('x,y,Name,Buyer''s Id') + (1..30).ForEach{ "$($_ % 7),$($_ % 5),n$_,$(1000 + 37 * $_ % 101)" })
        $told = (Import-ClusterData $file -Verbose 4>&1).Message
        $advice = [regex]::Match("$told", "-IdColumn '.+'").Value
        (& ([scriptblock]::Create("Import-ClusterData `$file $advice"))).Labels[0] | Should -Be '1037'
    }
}
