# What depends on Windows' file rules, in one session. build/Test-Wine.ps1 starts it.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/../../build/Common.ps1"

function Assert-That([string] $Claim, [bool] $Holds) {
    if (-not $Holds) { throw "Failed: $Claim" }
    "Passed: $Claim"
}

function Get-Failure([scriptblock] $Action) {
    try { $null = & $Action } catch { return $_ }
    throw "This should have failed: $Action"
}

function Get-FileList([string] $Folder) {
    (Get-ChildItem -LiteralPath $Folder -Recurse -File -Force -Name | Sort-Object) -join '|'
}

function Get-Header([string] $Path) { Get-Content -LiteralPath $Path -TotalCount 1 }

Assert-That "PowerShell $($PSVersionTable.PSVersion) runs as on Windows" $IsWindows
$work = Join-Path ([IO.Path]::GetTempPath()) 'VarClust, on Wine'
if (Test-Path -LiteralPath $work) { Remove-Item -LiteralPath $work -Recurse -Force }
$tables = New-Item -ItemType Directory "$work/tables"
$installed = Join-Path $work Modules VarClust (Get-ModuleVersion)
Copy-Module $installed
$files = Get-FileList $installed
Import-Module "$installed/VarClust.psd1"

# The main job, on the README's table. Its correlations are too weak to drop a column by default.
$share = 0.3
$sample = "$installed/module/samples/decathlon.csv"
$table = Join-Path $tables 'smaller.csv'
$partition = Get-VariablePartition $sample
Assert-That "the README's groups are found" (($partition | Out-String) -match '2 groups, and 3 variables alone')
$null = $partition | Export-ClusterTable $table -MinimumRSquared $share
$source = Import-Csv -LiteralPath $sample
$smaller = Import-Csv -LiteralPath $table
$columnCount = @($smaller[0].PSObject.Properties).Count
Assert-That 'the table has fewer columns' ($columnCount -lt @($source[0].PSObject.Properties).Count)
Assert-That 'the table keeps every row' ("$($smaller.Athlete)" -ceq "$($source.Athlete)")
$header = Get-Header $table

# Replacing a file.
$null = $partition | Export-ClusterTable $table -Scores
Assert-That 'a file is replaced' ((Get-Header $table) -match 'Cluster1')
$scores = Get-Content -LiteralPath $table -Raw

$held = [IO.File]::Open($table, 'Open', 'ReadWrite', 'Read')
try { $failure = Get-Failure { $partition | Export-ClusterTable $table } } finally { $held.Dispose() }
Assert-That 'an open file is refused' ($failure.FullyQualifiedErrorId -like 'FileNotWritable,*')
Assert-That 'the open file is unchanged' ((Get-Content -LiteralPath $table -Raw) -ceq $scores)
$null = $partition | Export-ClusterTable $table -MinimumRSquared $share
Assert-That 'once closed, it is replaced' ((Get-Header $table) -ceq $header)
Assert-That 'no draft or backup is left' ((Get-FileList $tables) -eq 'smaller.csv')
Assert-That 'the refusal said to close the file' ("$failure" -match 'close it')

# Reinstalling. The first check shows that this Wine locks a loaded library, as Windows does.
$library = "$installed/module/bin/VarClust.Core.dll"
$refusal = (Get-Failure { [IO.File]::Delete($library) }).Exception.InnerException
Assert-That 'a loaded library cannot be deleted' ($refusal -is [UnauthorizedAccessException])
foreach ($round in 1, 2) {
    Set-Content -LiteralPath "$installed/README.md" -Value 'stale'
    Copy-Module $installed
    Assert-That "reinstall $round has exactly the module's files" ((Get-FileList $installed) -ceq $files)
    Assert-That "reinstall $round replaces an old file" ((Get-Header "$installed/README.md") -eq '# VarClust')
}

Import-Module "$installed/VarClust.psd1" -Force
$null = Get-VariablePartition $sample | Export-ClusterTable "$tables/again.csv" -MinimumRSquared $share
Assert-That 'the session works after a reinstall' ((Get-Header "$tables/again.csv") -ceq $header)
