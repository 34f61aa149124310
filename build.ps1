#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests, demonstrates, benchmarks, packs or installs VarClust. Needs only the .NET 10 SDK.
.EXAMPLE
./build.ps1 Test
.EXAMPLE
./build.ps1 Bench -Only homogeneity
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Test', 'TestShared', 'Coverage', 'Demo', 'Bench', 'Package', 'Install', 'Wine')]
    [string] $Task = 'Build',

    # For Bench: the groups to run; all by default.
    [string[]] $Only = @()
)

$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/build/Common.ps1"

function Build-Module {
    $project = "$PSScriptRoot/src/VarClust.PowerShell"
    Invoke-Native dotnet build $project --configuration Release --verbosity quiet --nologo
    $built = Get-ChildItem -LiteralPath "$PSScriptRoot/artifacts/bin/VarClust.PowerShell/release" -Filter *.dll
    Update-Folder "$PSScriptRoot/module/bin" $built.FullName VarClust.Loader.dll "$PSScriptRoot/artifacts/swap"
    Invoke-Script "$PSScriptRoot/build/Write-Help.ps1"
    if ('VarClust.Loader.ModuleContext' -as [type]) {
        Write-Warning 'This session keeps the VarClust that it has loaded. If the code has changed, start a new one.'
    }
}

function Install-ForUser {
    $data = [Environment]::GetFolderPath(($IsWindows ? 'MyDocuments' : 'UserProfile'))
    $modules = "$data/PowerShell/Modules"
    if (-not $IsWindows) { $modules = "$($env:XDG_DATA_HOME ?? "$data/.local/share")/powershell/Modules" }
    $target = Join-Path $modules VarClust (Get-ModuleVersion)
    Copy-Module $target
    "Installed in $target. Use it with: Import-Module VarClust"
}

Build-Module
switch ($Task) {
    'Package' {
        Invoke-Script "$PSScriptRoot/build/Write-Package.ps1" @('-Destination', "$PSScriptRoot/artifacts/package")
    }
    'Install' { Install-ForUser }
    'Test' { & "$PSScriptRoot/build/Invoke-Tests.ps1"; exit $LASTEXITCODE }
    'TestShared' { & "$PSScriptRoot/build/Invoke-Tests.ps1" -SharedOnly; exit $LASTEXITCODE }
    'Coverage' { & "$PSScriptRoot/build/Measure-Coverage.ps1" }
    'Demo' { Invoke-Script "$PSScriptRoot/build/Show-Demo.ps1" }
    'Wine' { Invoke-Script "$PSScriptRoot/build/Test-Wine.ps1" }
    'Bench' {
        $benchmarks = "$PSScriptRoot/tests/VarClust.Benchmarks"
        $groups = @($Only -split ',')
        Invoke-Native dotnet run --project $benchmarks --configuration Release -- (Get-PwshCommand)[-1] $groups
    }
}
