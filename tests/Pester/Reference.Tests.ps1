# One test for every case file: run its Command on its Data, and match each other key against the result.
BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1
    $own = @(Get-ChildItem "$root/tests/reference/*.json")
    $patterns = '*', 'next/map-*', 'next/signed-*', 'next/linklikelihood-*'
    $folder = Find-SharedFolder
    $others = @(if ($folder) { Get-ChildItem $patterns.ForEach{ "$folder/reference/$_.json" } | Where-Object Name -NotIn $own.Name })
    $ownCases = $own.ForEach{ @{ Name = $_.BaseName; File = $_.FullName } }
    $sharedCases = $others.ForEach{ @{ Name = $_.BaseName; File = $_.FullName } }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Join-Sorted([object[]] $Values) { ($Values | Sort-Object -CaseSensitive) -join '|' }

    function Assert-Fields([object] $Actual, [System.Collections.IDictionary] $Expected, [double] $Tolerance) {
        foreach ($key in $Expected.Keys) {
            $value = $Expected[$key]
            if ($value -is [double] -or $value -is [long]) {
                Assert-Near $Actual.$key $value $Tolerance "$key of $Actual"
            }
            elseif ((Join-Sorted $Actual.$key) -cne (Join-Sorted $value)) {
                throw "Expected $key to be $value, but got $($Actual.$key)."
            }
        }
    }

    # A case may list only the first points, and each axis only up to its sign. R keeps blanks around a label.
    function Assert-Points([object[]] $Actual, [object[]] $Expected, [double] $Tolerance) {
        foreach ($axis in $Expected[0].Keys -like 'Axis*') {
            $sign = [Math]::Sign($Actual[0].$axis * $Expected[0][$axis])
            for ($i = 0; $i -lt $Expected.Count; $i++) {
                $Actual[$i].Name | Should -BeExactly $Expected[$i].Name.Trim()
                Assert-Near ($sign * $Actual[$i].$axis) $Expected[$i][$axis] $Tolerance "$axis of $($Actual[$i].Name)"
            }
        }
    }

    function Assert-Rows([object[]] $Actual, [object[]] $Expected, [double] $Tolerance) {
        @($Actual).Count | Should -Be $Expected.Count
        for ($i = 0; $i -lt $Expected.Count; $i++) { Assert-Fields $Actual[$i] $Expected[$i] $Tolerance }
    }

    function Assert-Case([string] $File) {
        $case = Get-Content $File -Raw | ConvertFrom-Json -AsHashtable
        $path = if ($case.Data -like 'samples/*') { "$root/module/$($case.Data)" } else { Get-SharedPath $case.Data }
        $parameters = $case.Parameters
        $matrix = $case.Matrix
        $tolerance = $case.Tolerance
        $result = if ($matrix) { Import-ProximityMatrix $path @matrix | & $case.Command @parameters }
        else { & $case.Command $path @parameters }
        $cut = if ($case.Cut) { $result | Split-Hierarchy -ClusterCount $case.Cut.ClusterCount }

        switch ($case.Keys.Where{ $_ -notin 'Source', 'Command', 'Data', 'Parameters', 'Matrix', 'Tolerance' }) {
            'Merges' { Assert-Rows $result.Merges $case.Merges $tolerance }
            'Splits' { Assert-Rows $result.Splits $case.Splits $tolerance }
            'CopheneticCorrelation' {
                Assert-Near $result.GetCopheneticCorrelation() $case.CopheneticCorrelation $tolerance
            }
            'SuggestedClusterCount' { $result.SuggestedClusterCount | Should -Be $case.SuggestedClusterCount }
            'ClusterCount' { $result.ClusterCount | Should -Be $case.ClusterCount }
            'Pairs' { Assert-Rows $result $case.Pairs $tolerance }
            'Indices' {
                $indices = $result | Get-PartitionIndex -ClusterCount $case.Indices.ClusterCount
                Assert-Rows $indices $case.Indices $tolerance
            }
            'Axes' { Assert-Rows ($result.Axes | Select-Object -First $case.Axes.Count) $case.Axes $tolerance }
            'Rows' { Assert-Points ($result | Get-FactorCoordinate) $case.Rows $tolerance }
            'Variables' { Assert-Points ($result | Get-FactorCoordinate -Of Variable) $case.Variables $tolerance }
            'Cut' { Assert-Fields $cut $case.Cut $tolerance }
            'Members' {
                $members = $cut | Get-ClusterMember | Sort-Object Name
                Assert-Rows $members ($case.Members | Sort-Object { $_.Name }) $tolerance
            }
            default { throw "The case has a key, $_, that this test does not check." }
        }
    }
}

Describe 'Reference cases' {
    It '<Name>' -ForEach $ownCases { Assert-Case $File }

    It '<Name>' -Tag Shared -ForEach $sharedCases { Assert-Case $File }

    # Without the folder the cases above cannot be listed, and this one shows as skipped for them.
    It 'include those on the shared tables' -Tag Shared {
        $cut = Get-VariableHierarchy (Get-SharedPath data/wine.csv) | Split-Hierarchy -ClusterCount 6
        Assert-Near $cut.CohesionGain 0.5684082 1e-7
    }
}
