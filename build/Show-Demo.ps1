$ErrorActionPreference = 'Stop'
Set-Location -LiteralPath (Split-Path $PSScriptRoot)

@(
    { Import-Module ./VarClust.psd1 }
    { Get-VariablePartition module/samples/decathlon.csv }
    { Get-VariableHierarchy module/samples/decathlon.csv }
    { Get-VariableHierarchy module/samples/decathlon.csv | Split-Hierarchy -ClusterCount 3 | Get-ClusterMember }
) | ForEach-Object {
    "PS> $($_.ToString().Trim())"
    . $_ | Out-String -Width 80
}
