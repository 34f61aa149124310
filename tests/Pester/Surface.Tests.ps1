BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $released = Get-Content "$root/tests/surface/released.txt"
    $current = [System.Collections.Generic.HashSet[string]] [string[]] (& "$root/build/Get-Surface.ps1")
}

Describe 'The released surface' {
    It 'keeps every <_> as it was' -ForEach 'cmdlet', 'type', 'error' {
        $promised = $released -like "$_ *"
        $promised | Should -Not -BeNullOrEmpty
        $promised.Where{ -not $current.Contains($_) } | Should -BeNullOrEmpty -Because 'scripts rely on these'
    }
}
