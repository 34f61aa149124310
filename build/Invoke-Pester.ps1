# Runs the Pester tests on the built module. Start it in a new process.
param(
    [string] $PackageRoot,

    # Where to write the counts. Without it, the exit code says whether a test failed.
    [string] $CountsPath,

    # The files to run, without .Tests.ps1.
    [string] $Filter = '*',
    [string[]] $Tag = @()
)

. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
if (-not $PackageRoot) { $PackageRoot = Restore-TestPackage }
$env:VARCLUST_TEST_PACKAGES = $PackageRoot
Import-Module (Join-Path $PackageRoot 'pester/5.9.1/tools/Pester.psd1') -ErrorAction Stop
$files = Get-ChildItem -LiteralPath "$root/tests/Pester" -Filter "$Filter.Tests.ps1"
if (-not $files) { throw "No file matches $Filter.Tests.ps1." }
$run = Invoke-Pester -Path $files.FullName -TagFilter $Tag -PassThru
$run.Skipped.ForEach{ "Skipped: $($_.ExpandedPath)" }
$counts = @{
    Passed        = $run.PassedCount
    Failed        = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skipped       = $run.SkippedCount
    SkippedShared = $run.Skipped.Where{ $_.Tag -contains 'Shared' }.Count
}
if (-not ($counts.Passed + $counts.Failed + $counts.Skipped)) { throw 'No Pester test ran.' }
if (-not $CountsPath) { exit [int] ($counts.Failed -gt 0) }
$counts | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
