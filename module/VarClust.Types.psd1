# VarClust.psm1 imports this after the assemblies. Type data can name only types that are already loaded, and the views
# then load while the warm-up runs.
@{
    ModuleVersion    = '1.0'
    TypesToProcess   = @('VarClust.Types.ps1xml')
    FormatsToProcess = @('VarClust.Format.ps1xml')
}
