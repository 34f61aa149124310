# Runs xunit and then Pester under coverlet, whose last table has each project's coverage by both together.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/coverage'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = New-Item -ItemType Directory $results

function Invoke-Coverlet([string] $Assembly, [string[]] $Command, [string[]] $Properties) {
    # MSBuild takes properties from the environment too, where quotes and commas need no escaping.
    $env:CoveredCommand = $Command.ForEach{ '"' + $_.TrimEnd('\') + '"' } -join ' '
    try {
        Invoke-Native dotnet msbuild tests/tools/coverage.proj -restore '-target:Measure' '-verbosity:minimal' `
            '-tl:off' '-nodeReuse:false' "-p:CoveredAssembly=$Assembly" $Properties.ForEach{ "-p:$_" }
    }
    finally { $env:CoveredCommand = $null }
}

Push-Location -LiteralPath $root
try {
    Invoke-Native dotnet build tests/VarClust.Tests --configuration Release --verbosity quiet --nologo
    $tests = "$root/artifacts/bin/VarClust.Tests/release/VarClust.Tests.dll"
    Invoke-Coverlet $tests ('dotnet', 'test', $tests) "CoverletOutput=$results/xunit.json"

    $pester = (Get-PwshCommand) + '-NoProfile', '-NonInteractive', '-File', "$PSScriptRoot/Invoke-Pester.ps1"
    $pester += '-PackageRoot', (Restore-TestPackage), '-CountsPath', "$results/pester.json"
    $merged = "MergeWith=$results/xunit.json", 'CoverletOutputFormat=cobertura', "CoverletOutput=$results/cobertura.xml"
    Invoke-Coverlet "$root/module/bin/VarClust.PowerShell.dll" $pester $merged
}
finally { Pop-Location }

$failed = (Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json).Failed
if ($failed) { throw "$failed Pester tests failed, so these figures may be too low." }
