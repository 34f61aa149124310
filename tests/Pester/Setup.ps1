# Dot-sourced by every test file.
$root = Split-Path (Split-Path $PSScriptRoot)
$manifest = Join-Path $root 'VarClust.psd1'
$samples = Join-Path $root 'module/samples'
$decathlon = Join-Path $samples 'decathlon.csv'
$penguins = Join-Path $samples 'penguins.csv'

# Public tables that the project may not ship. Tests that read them are skipped where the folder is absent.
$shared = Join-Path (Split-Path $root) 'shared'
$noShared = -not (Test-Path "$shared/reference")

. "$root/build/Common.ps1"
Import-Module $manifest
$WarningPreference = 'SilentlyContinue'
$ProgressPreference = 'SilentlyContinue'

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

# What a result holds, as lines of text that do not depend on the last digits.
function Get-SavedFacts($Result) {
    # Properties that the release which wrote the facts did not have.
    $added = 'Alpha', 'ReversedMembers', 'Reversed', 'TargetRSquared'
    $cut = if ($Result -is [VarClust.Partition]) { $Result } else { $Result | Split-Hierarchy -ClusterCount 3 }
    $table = if ($Result.Kind -eq 'Variable') { $decathlon } else { $penguins }
    $apply = if ($Result.Kind -eq 'Variable') { 'Get-ClusterScore' } else { 'Get-ClusterAssignment' }
    $rows = @(
        $Result | Select-Object Kind, Method, SuggestedClusterCount, SuggestionReason, Seed, Iterations
        $Result.Merges | Select-Object Left, Right, Height, Criterion
        $Result.Splits
        $cut.Clusters | Select-Object -ExcludeProperty ($added + 'Members')
        $cut | Get-ClusterMember | Select-Object -ExcludeProperty $added
        $cut | Get-PartitionIndex
        try { $cut | & $apply -Data $table | Select-Object -First 3 }
        catch { $_ | Select-Object { $_.Exception.ErrorId } }
    )
    foreach ($row in $rows.Where{ $_ }) {
        # Adding zero turns -0 into 0.
        $cells = $row.PSObject.Properties.Value.ForEach{ if ($_ -is [double]) { [Math]::Round($_, 7) + 0 } else { $_ } }
        ($cells -join ' ').TrimEnd()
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
