BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1

    # Only on Linux do variables move the user's module folder and repository list out of harm's way.
    $cannotRedirect = -not $IsLinux
    $noHistory = -not (Test-Path "$root/.git")
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $useByName = '
        Set-Location ([IO.Path]::GetTempPath())
        $module = Import-Module VarClust -PassThru
        $module.ModuleBase.StartsWith($env:XDG_DATA_HOME)
        (Get-Help Split-Hierarchy).Synopsis
        (Get-Help about_VarClust).Name
        $tree = Get-VariableHierarchy "$($module.ModuleBase)/module/samples/decathlon.csv"
        ($tree | Split-Hierarchy -ClusterCount 3 | Get-ClusterMember).Count'
    $expected = 'True', 'Cuts a tree into a partition.', 'about_VarClust', '10'
    $outside = $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath
}

Describe 'Installing' -Skip:$cannotRedirect {
    BeforeEach {
        $env:HOME = "$TestDrive/$(New-Guid)"
        $env:XDG_DATA_HOME = (New-Item -ItemType Directory "$env:HOME/.local/share").FullName
        $env:PSModulePath = $null
    }

    AfterEach { $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath = $outside }

    It 'works from the package, which is portable and names every library in its notices' {
        $null = Invoke-Script "$root/build/Write-Package.ps1" @('-Destination', "$TestDrive/repository")
        Expand-Archive (Get-Item "$TestDrive/repository/VarClust.*.nupkg") "$TestDrive/unpacked"
        $notices = Get-Content "$TestDrive/unpacked/THIRD-PARTY-NOTICES.md" -Raw
        $libraries = Get-ChildItem "$TestDrive/unpacked" -Recurse -Include *.dll, *.so, *.dylib, *.exe
        $libraries.Where{ $_.Name -notlike 'VarClust.*' -and -not $notices.Contains($_.Name) } | Should -BeNullOrEmpty
        foreach ($library in $libraries) {
            $image = [IO.MemoryStream]::new([IO.File]::ReadAllBytes($library))
            $flags = [System.Reflection.PortableExecutable.PEReader]::new($image).PEHeaders.CorHeader.Flags
            "$flags" | Should -Match 'ILOnly' -Because "$($library.Name) must be portable"
        }

        Invoke-Fresh "
            Register-PSResourceRepository Folder -Uri '$TestDrive/repository' -Trusted
            Install-PSResource VarClust -Repository Folder -Quiet"
        Invoke-Fresh $useByName | Should -Be $expected
    }

    It 'works from a clone of the last commit, with a comma and an equals sign in its path' -Skip:$noHistory {
        $clone = "$TestDrive/Contoso, Inc/a=b"
        Invoke-Native git clone --quiet "file://$root" $clone

        # The build needs the real package cache and settings.
        $env:HOME = $outside[0]
        $null = Invoke-Script "$clone/build.ps1" Install
        Remove-Item $clone -Recurse -Force
        Invoke-Fresh $useByName | Should -Be $expected
    }
}
