# Runs xunit and then Pester under coverlet, and prints the share of each project's lines that they reach.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/coverage'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = New-Item -ItemType Directory $results

# Coverlet rewrites the assemblies in a folder, runs the command, and puts the originals back.
function Invoke-Coverlet([string] $Folder, [string[]] $Command, [string[]] $Options) {
    $program, $arguments = $Command
    $quoted = $arguments.ForEach{ '"' + $_.TrimEnd('\') + '"' } -join ' '

    # The build maps source paths, so coverlet finds no sources. Counting every hit would slow the kernels greatly.
    $always = '--exclude-assemblies-without-sources', 'None', '--single-hit'
    $ours = (Get-ChildItem -LiteralPath "$root/src" -Directory).ForEach{ '--include', "[$($_.Name)]*" }
    Invoke-Native dotnet tool exec coverlet.console --yes '--' $Folder --target $program --targetargs $quoted `
        $always $ours $Options
}

function Measure-Lines([string] $Report) {
    foreach ($project in ([xml] (Get-Content -LiteralPath $Report -Raw)).coverage.packages.package) {
        $lines = $project.SelectNodes('classes/class/lines/line').Count
        $covered = $project.SelectNodes('classes/class/lines/line[@hits > 0]').Count
        [pscustomobject] @{
            Project = $project.name
            Lines   = $lines
            Covered = $covered
            Percent = [Math]::Round(100 * $covered / $lines, 1)
        }
    }
}

Push-Location -LiteralPath $root
try {
    Invoke-Native dotnet build tests/VarClust.Tests --configuration Release --verbosity quiet --nologo
    $tests = "$root/artifacts/bin/VarClust.Tests/release"
    Invoke-Coverlet $tests ('dotnet', 'test', "$tests/VarClust.Tests.dll") ('--output', "$results/xunit.json")

    $pester = (Get-PwshCommand) + '-NoProfile', '-NonInteractive', '-File', "$PSScriptRoot/Invoke-Pester.ps1"
    $pester += '-PackageRoot', (Restore-TestPackage), '-CountsPath', "$results/pester.json"
    $merged = '--merge-with', "$results/xunit.json", '--format', 'cobertura', '--output', "$results/cobertura.xml"
    Invoke-Coverlet "$root/module/bin" $pester $merged
}
finally { Pop-Location }

Measure-Lines "$results/cobertura.xml" | Sort-Object Project | Format-Table
$failed = (Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json).Failed
if ($failed) { throw "$failed Pester tests failed, so these figures may be too low." }
