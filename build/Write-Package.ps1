# Packs the built module into one portable .nupkg.
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$staged = "$PSScriptRoot/../artifacts/staged/VarClust"
Copy-Module $staged
$package = Join-Path (New-Item -ItemType Directory -Force $Destination) "VarClust.$(Get-ModuleVersion).nupkg"
if (Test-Path -LiteralPath $package) { Remove-Item -LiteralPath $package }
Compress-PSResource -Path (Convert-Path -LiteralPath $staged) -DestinationPath (Split-Path $package)
"Wrote $package"
