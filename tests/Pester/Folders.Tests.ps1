BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Get-Held([string] $Folder) { Get-ChildItem $Folder -Recurse -File | Get-Content | Sort-Object }
}

Describe 'Replacing a folder' {
    BeforeEach {
        $base = "$TestDrive/$(New-Guid)"
        foreach ($file in 'old/entry', 'old/gone/a', 'old/z', 'new/entry', 'new/sub/b', 'swap/leftover') {
            $null = New-Item "$base/$file" -Value $file -Force
        }
        $update = { Update-Folder "$base/old" "$base/new/entry", "$base/new/sub" entry "$base/swap" }
    }

    It 'leaves only the new files, and sweeps what an earlier run left' {
        & $update
        Get-Held $base/old | Should -Be 'new/entry', 'new/sub/b'
        "$base/old/gone", "$base/swap" | Should -Not -Exist
    }

    It 'keeps the old files when the new ones cannot be staged' {
        Remove-Item $base/new/sub -Recurse
        $update | Should -Throw 'Could not update*'
        Get-Held $base/old | Should -Be 'old/entry', 'old/gone/a', 'old/z'
    }

    It 'puts the old files back when move <_> of 5 fails' -ForEach (1..5) {
        $countdown = @{ Left = $_ }
        $realMove = ${function:Move-File}
        function Move-File([string] $From, [string] $To) {
            if (--$countdown.Left -eq 0) { throw 'In use.' }
            & $realMove $From $To
        }
        $update | Should -Throw '*In use.*try again.'
        Get-Held $base/old | Should -Be 'old/entry', 'old/gone/a', 'old/z'
    }

    It 'installs over a module that is loaded, which goes on working' {
        Invoke-Fresh '
            . "$(Split-Path $manifest)/build/Common.ps1"
            $target = "$PSScriptRoot/Modules/VarClust/$(Get-ModuleVersion)"
            Copy-Module $target
            $before = Get-ChildItem $target -Recurse -Name
            Import-Module $target/VarClust.psd1
            $tree = Get-VariableHierarchy $decathlon
            Copy-Module $target
            Import-Module $target/VarClust.psd1 -Force
            @(Compare-Object $before (Get-ChildItem $target -Recurse -Name)).Count
            ($tree | Split-Hierarchy).ClusterCount' | Should -Be 0, 3
    }
}
