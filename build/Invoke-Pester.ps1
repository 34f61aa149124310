# Runs the Pester tests on the built module. Start it in a new process.
param(
    [Parameter(Mandatory)] [string] $PackageRoot,
    [Parameter(Mandatory)] [string] $CountsPath,
    [string] $Filter = '*'
)

$root = Split-Path $PSScriptRoot
$env:VARCLUST_TEST_PACKAGES = $PackageRoot
Import-Module (Join-Path $PackageRoot 'pester/5.9.1/tools/Pester.psd1') -ErrorAction Stop
$files = Get-ChildItem -LiteralPath "$root/tests/Pester" -Filter "$Filter.Tests.ps1"
$run = Invoke-Pester -Path $files.FullName -PassThru
$run.Skipped.ForEach{ "Skipped: $($_.ExpandedPath)" }
@{
    Passed  = $run.PassedCount
    Failed  = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skipped = $run.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
