# The linter, then xunit, then Pester on the built module. Ends with one line of counts.
param(
    # Only the tests that need the shared folder, and no linter.
    [switch] $SharedOnly
)

$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = New-Item -ItemType Directory $results

# The build runs the analyzers and the nullable checks, with warnings as errors.
Invoke-Native dotnet build "$root/VarClust.slnx" --configuration Release --verbosity quiet --nologo
if (-not $SharedOnly) {
    Push-Location -LiteralPath $root
    try { Invoke-Native dotnet tool exec csharpier --yes '--' check . } finally { Pop-Location }
    Invoke-Native dotnet format "$root/VarClust.slnx" --verify-no-changes --no-restore
}

$totals = @{ Passed = 0; Failed = 0; Skipped = 0; SkippedShared = 0 }
function Invoke-Xunit([string] $Name, [string[]] $Arguments = @()) {
    dotnet test "$root/tests/VarClust.Tests" --configuration Release --no-build --nologo `
        --results-directory $results --logger "trx;LogFileName=$Name.trx" @Arguments
    $crashed = $LASTEXITCODE -ne 0
    $report = [xml] (Get-Content -LiteralPath "$results/$Name.trx" -Raw)
    $counts = $report.TestRun.ResultSummary.Counters
    if ([int] $counts.total -eq 0) { throw "The xunit run '$Name' found no tests." }
    $totals.Passed += [int] $counts.passed
    $totals.Failed += [Math]::Max([int] $counts.failed, [int] $crashed)
    $totals.Skipped += [int] $counts.total - [int] $counts.executed
    $totals.SkippedShared += $report.SelectNodes("//*[@outcome='NotExecuted'][contains(., 'Needs the shared folder.')]").Count
}

$pester = @('-CountsPath', "$results/pester.json")
if ($SharedOnly) {
    Invoke-Xunit shared @('--filter', 'Category=Shared')
    $pester += '-Tag', 'Shared'
}
else {
    Invoke-Xunit all

    # The kernels again as other processors run them: with 256-bit vectors, with 128-bit ones, and with none.
    foreach ($feature in 'AVX512', 'AVX2', 'HWIntrinsic') {
        Invoke-Xunit "no-$feature" @('--filter', 'Category=Kernel', '--environment', "DOTNET_Enable$feature=0")
    }
}

Invoke-Script "$PSScriptRoot/Invoke-Pester.ps1" $pester
$counts = Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json
foreach ($outcome in @($totals.Keys)) { $totals[$outcome] += $counts.$outcome }

# For .ci/run, which adds up two runs.
Set-Content -LiteralPath "$results/counts.txt" "$($totals['Passed', 'Failed', 'Skipped', 'SkippedShared'])"
"$($totals.Passed) passed, $($totals.Failed) failed, $($totals.Skipped) skipped"
exit [int] ($totals.Failed -gt 0)
