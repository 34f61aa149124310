@{
    ModuleVersion        = '0.3.0'
    RootModule           = 'module/VarClust.psm1'
    GUID                 = '6f1d0c52-8f0b-4d57-9a43-2b7c5e91d3a8'
    Author               = 'VarClust maintainers'
    Description          = 'Finds which columns of a table say the same thing, which rows belong together and by what rule, and how far the answer holds.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Compare-Partition'
        'ConvertTo-ClusterData'
        'Export-ClusterPlot'
        'Export-ClusterReport'
        'Export-ClusterResult'
        'Export-ClusterTable'
        'Format-Hierarchy'
        'Get-ClusterAssignment'
        'Get-ClusterMember'
        'Get-ClusterOutlier'
        'Get-ClusterProfile'
        'Get-ClusterScore'
        'Get-ClusterTable'
        'Get-ConsensusHierarchy'
        'Get-DivisiveTree'
        'Get-FactorCoordinate'
        'Get-FactorMap'
        'Get-ObservationDistance'
        'Get-ObservationHierarchy'
        'Get-ObservationPartition'
        'Get-PartitionIndex'
        'Get-VariableHierarchy'
        'Get-VariablePartition'
        'Get-VariableSimilarity'
        'Import-ClusterData'
        'Import-ClusterResult'
        'Import-ProximityMatrix'
        'Invoke-ClusterStability'
        'Measure-ClusterData'
        'Rename-Cluster'
        'Select-ClusterRepresentative'
        'Split-Hierarchy'
        'Test-ClusterFit'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('clustering', 'statistics', 'varclus', 'dendrogram', 'Windows', 'Linux', 'MacOS')
        }
    }
}
