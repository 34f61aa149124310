# How release 0.2.0 wrote the files here. table.csv and new-rows.csv are simulated. It replaces no file.
param([Parameter(Mandatory)] [string] $Manifest)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module $Manifest
. "$PSScriptRoot/../../Pester/SavedFacts.ps1"
Set-Location $PSScriptRoot

function Save([string] $Name, [object] $Result) {
    if ($Name -like '*.clixml') { Export-Clixml $Name -InputObject $Result -NoClobber }
    else { $Result | Export-ClusterResult $Name -IncludeData:($Name -like '*with-data*') -NoClobber }
    Get-SavedFacts "$PSScriptRoot/$Name" | Out-File ([IO.Path]::ChangeExtension($Name, 'txt')) -NoClobber
}

$numbers = @{ Path = 'table.csv'; Property = 'a?', 'b?' }
$mixed = @{ Path = 'table.csv'; Property = 'a?', 'b?', 'kind', 'grade', 'gappy'; Ordinal = @{ grade = 'low', 'mid', 'high' } }
$blobs = @{ Path = 'table.csv'; Property = 'x', 'y' }
$counts = @{ Path = 'table.csv'; Property = 'c?' }
$few = Import-Csv table.csv | Select-Object -First 15

$automatic = Get-VariablePartition @mixed
$loneFirst = Get-VariablePartition table.csv -Property lone, a?, b?
$wildRows = Import-Csv table.csv
$wildRows[9].a1, $wildRows[9].b1, $wildRows[9].b2 = '60', '55', '-40'
$wild = $wildRows | Get-VariablePartition -IdColumn Id -Property a?, b?, skewed
Save automatic.json $automatic
Save automatic-with-data.json $automatic
Save automatic-lone-first.json $loneFirst
Save automatic-lone-first-with-data.json $loneFirst
Save automatic-wild-row.json $wild
Save automatic-wild-row-with-data.json $wild
Save above-automatic.json ($loneFirst | Get-VariableHierarchy)
Save kmeans-from-automatic.json ($loneFirst | Get-VariablePartition)

$found = Get-ObservationPartition @blobs -Seed 1
Save found-count.json $found
Save found-count-with-data.json $found
Save kmeans-from-found-count-with-data.json ($found | Get-ObservationPartition)
Save above-signed.json (Get-VariablePartition @numbers -Method Signed -ClusterCount 3 -Seed 1 | Get-VariableHierarchy)
Save pruned-balanced.json (Get-DivisiveTree table.csv -Property x, y, site -Balance -Prune)
foreach ($method in 'Birch', 'Cure', 'Chameleon') {
    Save "$($method.ToLower()).json" (Get-ObservationHierarchy @blobs -Method $method)
}
Save cure-with-data.json (Get-ObservationHierarchy @blobs -Method Cure)
Save gower-with-data.json ($few | Get-ObservationHierarchy -IdColumn Id -Property a1, kind, gappy -Metric Gower -Linkage Average)
Save constant-with-data.json ($few | Get-ObservationHierarchy -IdColumn Id -Property c?, same -Metric Cosine -Linkage Average)

Save signed-tree.json (Get-VariableHierarchy @numbers -Method Signed)
Save signed-partition.json (Get-VariablePartition @numbers -Method Signed -ClusterCount 2 -MinimumCorrelation 0.5 -Seed 1)
Save link-likelihood.json (Get-VariableHierarchy @numbers -Method LinkLikelihood)
Save spectral.json (Get-VariablePartition @numbers -Method Spectral -ClusterCount 2 -Seed 1)
Save graphical-lasso.json (Get-VariablePartition @numbers -Method GraphicalLasso)

Save transform-rank.json (Get-VariableHierarchy table.csv -Property a1, a2, b1, grade -Ordinal $mixed.Ordinal -Transform Rank)
Save transform-log-with-data.json (Get-VariableHierarchy table.csv -Property a1, a2, skewed, c1 -Transform Log)
Save transform-difference.json (Get-VariableHierarchy @numbers -Transform Difference)
Save transform-difference-in-groups.json (Get-VariableHierarchy @numbers -Transform Difference -Method Bic -GroupColumn site)
Save target.json (Get-VariablePartition @numbers -Target goal)
Save target-with-data.json (Get-VariablePartition @numbers -Target goal)
Save pairwise.json (Get-VariableHierarchy table.csv -Property a?, b?, gappy -MissingAction Pairwise)
Save frequencies-variables-with-data.json (Get-VariableHierarchy @numbers -FrequencyColumn times)
Save frequencies-rows.json ($few | Get-ObservationHierarchy -IdColumn Id -Property x, y -FrequencyColumn times)
Save within-groups.json (Get-VariableHierarchy @numbers -Method BayesCorr -GroupColumn site)
Save projection-scores.json ($automatic | Get-ObservationPartition -ClusterCount 3 -Seed 1)
Save projection-axes.json (Get-FactorMap @mixed -AxisCount 2 | Get-ObservationPartition -ClusterCount 3 -Seed 1)
Save projection-counts-with-data.json (Get-FactorMap @counts -Method Correspondence | Get-ObservationPartition -ClusterCount 3 -Seed 1)

$map = Get-FactorMap @mixed -AxisCount 2
$cities = Import-ProximityMatrix ../../../module/samples/city-mileage.csv -Kind Dissimilarity
Save map-principal.json $map
Save map-principal-with-data.json $map
Save map-correspondence.json (Get-FactorMap @counts -Method Correspondence)
Save map-classical-scaling.json ($cities | Get-FactorMap -AxisCount 2)

$summary = Measure-ClusterData new-rows.csv -Property a1, b1, site, gappy
Save summary.json $summary

Save serialized-automatic.clixml $loneFirst
Save serialized-found-count.clixml $found
Save serialized-signed-tree.clixml (Get-VariableHierarchy @numbers -Method Signed)
Save serialized-pruned.clixml (Get-DivisiveTree @blobs -Balance -Prune)
Save serialized-map.clixml $map
Save serialized-summary.clixml $summary
Save serialized-dataset.clixml ($few | ConvertTo-ClusterData -IdColumn Id -Property a?, same -FrequencyColumn times -Target goal)
Save serialized-distances.clixml ($few | Get-ObservationDistance -IdColumn Id -Property x, y -FrequencyColumn times)
