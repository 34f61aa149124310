if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
    throw 'VarClust cannot load in Constrained Language Mode: ask your administrator to allow it, or use a session ' +
    'in Full Language Mode.'
}

# The compiler derives this id from the assembly's contents, so it also tells two builds of one version apart.
function Get-BuildId([string] $Path) {
    $image = [System.Reflection.PortableExecutable.PEReader]::new([System.IO.File]::OpenRead($Path))
    try {
        $metadata = [System.Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
        $metadata.GetGuid($metadata.GetModuleDefinition().Mvid)
    }
    finally { $image.Dispose() }
}

# Asks nothing of the loaded code, which may be that of any release.
function Assert-SameBuild([string] $Folder) {
    foreach ($assembly in [System.AppDomain]::CurrentDomain.GetAssemblies()) {
        if (-not $assembly.FullName.StartsWith('VarClust.')) { continue }
        $name = $assembly.GetName()
        $file = [System.IO.Path]::Combine($Folder, "$($name.Name).dll")
        if (-not [System.IO.File]::Exists($file)) { continue }
        if ((Get-BuildId $file) -eq $assembly.ManifestModule.ModuleVersionId) { continue }

        $message = "This session has loaded another build of VarClust (version $($name.Version.ToString(3))), " +
        'which PowerShell cannot unload. Start a new session, and import VarClust there.'
        $exception = [System.InvalidOperationException]::new($message)
        throw [System.Management.Automation.ErrorRecord]::new($exception, 'NewSessionNeeded', 'ResourceExists', $file)
    }
}

$loader = [System.IO.Path]::Combine($PSScriptRoot, 'bin', 'VarClust.Loader.dll')
if (-not [System.IO.File]::Exists($loader)) {
    throw 'VarClust is not built yet. Run ./build.ps1 in its folder, then import it again.'
}

# PowerShell refuses a second copy of an assembly, so a session keeps the first VarClust that it loaded.
$context = 'VarClust.Loader.ModuleContext' -as [type]
if ($context) {
    Assert-SameBuild ([System.IO.Path]::GetDirectoryName($loader))
}
else {
    $context = [System.Reflection.Assembly]::LoadFrom($loader).GetType('VarClust.Loader.ModuleContext')
}

$cmdlets = Import-Module -Assembly $context::LoadPart('VarClust.PowerShell') -PassThru
$types = Import-Module "$PSScriptRoot/VarClust.Types.psd1" -PassThru

# Left behind, it would make the next import find the assembly loaded and add no cmdlets.
$ExecutionContext.SessionState.Module.OnRemove = { Remove-Module -ModuleInfo $cmdlets, $types -Force }
