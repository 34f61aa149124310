# Helpers shared by the build script and the tests.
. "$PSScriptRoot/Folders.ps1"

function Invoke-Native {
    $program, $arguments = $args | ForEach-Object { $_ }
    & $program @arguments
    if ($LASTEXITCODE -ne 0) { throw "$program $arguments failed with exit code $LASTEXITCODE." }
}

# The words that start this same PowerShell again. As a dotnet tool it has no program of its own.
function Get-PwshCommand {
    $process = [Environment]::ProcessPath
    $isTool = (Split-Path $process -LeafBase) -eq 'dotnet'
    if ($isTool) { , @($process, (Join-Path $PSHOME 'pwsh.dll')) } else { , @($process) }
}

# Fetches what the Pester tests need, and gives the folder that has it.
function Restore-TestPackage {
    $tools = "$PSScriptRoot/../tests/tools/tools.proj"
    Invoke-Native dotnet restore $tools --verbosity quiet | Out-Host
    Invoke-Native dotnet msbuild $tools '-getProperty:NuGetPackageRoot'
}

# The folder of public tables beside the clone, or nothing.
function Find-SharedFolder {
    $folder = [IO.Path]::GetFullPath("$PSScriptRoot/../../shared")
    if (Test-Path -LiteralPath "$folder/reference") { $folder }
}

function Get-ModuleVersion { (Import-PowerShellDataFile "$PSScriptRoot/../VarClust.psd1").ModuleVersion }

# Copies all that a user needs of the built module into a folder, in place of what it held.
function Copy-Module([string] $Destination) {
    $parts = 'VarClust.psd1', 'README.md', 'CHANGELOG.md', 'THIRD-PARTY-NOTICES.md', 'module', 'en-US', 'docs'
    $scratch = Join-Path (Split-Path $Destination) .swap
    Update-Folder $Destination $parts.ForEach{ "$PSScriptRoot/../$_" } VarClust.psd1 $scratch
}

# Runs a script in a new process, so that this one never loads and locks the module's files.
function Invoke-Script([string] $Path, [string[]] $Arguments = @()) {
    Invoke-Native (Get-PwshCommand) -NoProfile -NonInteractive -File $Path @Arguments
}
