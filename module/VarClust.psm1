$loader = [System.IO.Path]::Combine($PSScriptRoot, 'bin', 'VarClust.Loader.dll')
if (-not [System.IO.File]::Exists($loader)) {
    throw 'VarClust is not built yet. Run ./build.ps1 in its folder, then import it again.'
}

# PowerShell refuses a second copy of an assembly, so a session keeps the first VarClust that it loaded.
$context = 'VarClust.Loader.ModuleContext' -as [type]
if (-not $context) {
    $context = [System.Reflection.Assembly]::LoadFrom($loader).GetType('VarClust.Loader.ModuleContext')
}

$cmdlets = Import-Module -Assembly $context::LoadPart('VarClust.PowerShell') -PassThru
$types = Import-Module "$PSScriptRoot/VarClust.Types.psd1" -PassThru

# Left behind, it would make the next import find the assembly loaded and add no cmdlets.
$ExecutionContext.SessionState.Module.OnRemove = { Remove-Module -ModuleInfo $cmdlets, $types -Force }
