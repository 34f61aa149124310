BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Format-Hierarchy' {
    It 'draws heights to scale' {
        $lines = Get-VariableHierarchy $decathlon -Property 100m, 400m, Discus |
            Format-Hierarchy -Ascii -Width 30 -ClusterCount 2
        $lines[-4..-1] | Should -Be @(
            '2  Discus ------------------+'
            '1  100m   ----------+-------+'
            '1  400m   ----------+'
            '          0   height    0.905')
    }

    It 'is how a tree prints' {
        $tree = Get-VariableHierarchy $decathlon
        ($tree | Out-String -Width 80).Trim() -split '\r?\n' | Should -Be ($tree | Format-Hierarchy -Width 79)
    }

    It 'keeps the ends of long names' {
        $header = (1, 2).ForEach{ "$('A long question ' * 4)number $_" } -join ','
        $lines = Get-VariableHierarchy (New-Csv $header, '1,1', '2,3', '3,2') | Format-Hierarchy
        $lines -match '\.\.\..*number [12] ' | Should -HaveCount 2
    }

    It 'summarises a large tree within the width' {
        $lines = Get-VariableHierarchy (New-NoiseCsv 20 300) | Format-Hierarchy
        $lines.Count | Should -BeLessThan 60
        $lines -match 'top 50 branches' | Should -HaveCount 1
        $lines.Where{ $_.Length -gt 80 } | Should -BeNullOrEmpty
    }
}
