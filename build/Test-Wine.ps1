# Runs tests/wine/Test-Windows.ps1 on PowerShell for Windows, under Wine.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
. "$PSScriptRoot/Common.ps1"
if (-not (Get-Command wine -CommandType Application -ErrorAction Ignore)) {
    throw 'This task needs Wine on x64 Linux. On Debian: sudo apt-get install --no-install-recommends wine wine64'
}

$root = Split-Path $PSScriptRoot
$folder = New-Item -ItemType Directory -Force "$root/artifacts/wine"
Invoke-Native dotnet publish "$root/tests/wine" --verbosity quiet --nologo

$env:WINEPREFIX = "$folder/prefix"
$env:WINEDEBUG = '-all'
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
$env:PSModulePath = $null

# .NET is run without its write-xor-execute mapping of compiled code, for Wine's sake.
$env:DOTNET_EnableWriteXorExecute = '0'

Set-Location -LiteralPath $root
try {
    # Without the override, Wine offers to download its own .NET Framework and browser engine for a new prefix.
    Invoke-Native env 'WINEDLLOVERRIDES=mscoree,mshtml=' wine winecfg '-v' win10
    Invoke-Native wine artifacts/publish/WineHost/release_win-x64/WineHost.exe tests/wine/Test-Windows.ps1
}
finally {
    # The prefix links to / and the home folder, and tools that search the clone would follow. Wine remakes its drives.
    wineserver --wait
    find $env:WINEPREFIX -type l -delete
    Remove-Item -LiteralPath "$env:WINEPREFIX/dosdevices" -ErrorAction Ignore
}
