# Type data can name only types that are already loaded, so VarClust.psm1 imports it through this, after the assemblies.
@{
    ModuleVersion  = '1.0'
    TypesToProcess = @('VarClust.Types.ps1xml')
}
