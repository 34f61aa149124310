# Helpers shared by the build script and the tests.

function Invoke-Native {
    $program, $arguments = $args | ForEach-Object { $_ }
    & $program @arguments
    if ($LASTEXITCODE -ne 0) { throw "$program $arguments failed with exit code $LASTEXITCODE." }
}

# The words that start this same PowerShell again. As a dotnet tool it has no program of its own.
function Get-PwshCommand {
    $process = [Environment]::ProcessPath
    if ((Split-Path $process -LeafBase) -eq 'dotnet') { , @($process, (Join-Path $PSHOME 'pwsh.dll')) } else { , @($process) }
}

# Runs a script in a new process, so that this one never loads and locks the module's files.
function Invoke-Script([string] $Path, [string[]] $Arguments = @()) {
    Invoke-Native (Get-PwshCommand) -NoProfile -NonInteractive -File $Path @Arguments
}
