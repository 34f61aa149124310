BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-VariableHierarchy' {
    It 'gives the decathlon of Chavent et al. 2012' {
        $tree = Get-VariableHierarchy $decathlon
        $tree.SuggestedClusterCount | Should -Be 3
        Assert-Near ($tree | Get-ClusterMember | Where-Object Name -EQ 100m).SquaredLoading 0.6822349 1e-7
    }

    It 'numbers its merges as SciPy does' {
        $tree = Get-VariableHierarchy $decathlon
        $tree.Merges[0].Left, $tree.Merges[0].Right, $tree.Merges[-1].Size, $tree.Merges[-1].Right | Should -Be 2, 6, 10, 17
        $tree.LeafOrder | Sort-Object | Should -Be (0..9)
    }

    It 'works from two variables up' {
        Assert-Near (Get-VariableHierarchy (New-Csv 'a,b', '1,1', '2,3', '3,2')).Merges[0].Height 0.5
        Assert-Error { Get-VariableHierarchy $decathlon -Property 100m } TooFewVariables
    }

    It 'takes typed objects' {
        $tree = Get-Process | Get-VariableHierarchy -Property WS, WorkingSet64, VirtualMemorySize64
        $tree.Merges[0].Members | Should -Be WS, WorkingSet64
    }
}
