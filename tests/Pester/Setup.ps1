# Dot-sourced by every test file.
$root = Split-Path (Split-Path $PSScriptRoot)
$manifest = Join-Path $root 'VarClust.psd1'
$samples = Join-Path $root 'module/samples'
$decathlon = Join-Path $samples 'decathlon.csv'
$penguins = Join-Path $samples 'penguins.csv'
$testFiles = Join-Path $root 'tests/files'

. "$root/build/Common.ps1"
Import-Module $manifest
$WarningPreference = 'SilentlyContinue'
$ProgressPreference = 'SilentlyContinue'

# The path of a public table that the project may not ship. Skips the running test where the folder is absent.
function Get-SharedPath([string] $Path) {
    if ($____Pester.CurrentTest.Tag -notcontains 'Shared') { throw 'An It that reads the shared folder needs -Tag Shared.' }
    $folder = Find-SharedFolder
    if (-not $folder) { Set-ItResult -Skipped -Because 'it needs the shared folder' }
    Join-Path $folder $Path
}

function Assert-Near($Actual, [double] $Expected, [double] $Tolerance = 1e-9, [string] $Because) {
    if ($null -eq $Actual -or -not ([Math]::Abs($Actual - $Expected) -le $Tolerance)) {
        throw "Expected $Expected within $Tolerance, but got '$Actual'. $Because"
    }
}

function Assert-Error([scriptblock] $Action, [string] $Id, [string] $Message = '*') {
    $Action | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
}

function Invoke-Fresh([string] $Script) {
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content $file "`$ErrorActionPreference = 'Stop'; `$manifest = '$manifest'; `$decathlon = '$decathlon'`n$Script"
    Invoke-Script $file
}

function New-Csv([string[]] $Lines) {
    $file = Join-Path $TestDrive "$(New-Guid).csv"
    Set-Content $file $Lines
    $file
}

function New-HostileTable {
    $random = [Random]::new(1)
    foreach ($row in 1..30) {
        $cells = [ordered] @{}
        foreach ($name in '<b>x</b>', '</script>', '=1+1', "a'b", 'a,(b):c', '"><img src=x onerror=alert(1)>&amp;') {
            $cells[$name] = $random.NextDouble()
        }
        [pscustomobject] $cells
    }
}

function New-NoiseCsv([int] $Rows, [int] $Columns) {
    $random = [Random]::new(1)
    $header = (1..$Columns).ForEach{ "V$_" } -join ','
    $lines = foreach ($row in 1..$Rows) {
        $cells = foreach ($column in 1..$Columns) { $random.Next(1000000) }
        $cells -join ','
    }
    New-Csv (@($header) + $lines)
}
