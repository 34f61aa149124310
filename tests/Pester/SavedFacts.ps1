# What the files under tests/saved hold, as lines of text that do not depend on the last digits.

function Format-Fact([object] $Value) {
    # Adding zero turns -0 into 0.
    $parts = foreach ($part in $Value) { if ($part -is [double]) { [Math]::Round($part, 7) + 0 } else { $part } }
    "$parts"
}

# A heading that names the properties, by default all, and then a line for each row.
function Format-Facts([string] $Section, [object[]] $Rows, [string[]] $Property = $Rows[0].PSObject.Properties.Name) {
    "[$Section] $($Property -join '|')"
    foreach ($row in $Rows) {
        $cells = foreach ($name in $Property) {
            if ($row.PSObject.Properties[$name]) { Format-Fact $row.$name } else { '<no such property>' }
        }
        $cells -join '|'
    }
}

# With -Like, the sections and properties that the headings of those facts name. Without it, all that the file shows.
function Get-SavedFacts([string] $File, [string[]] $Like) {
    $result = if ($File -like '*.clixml') { Import-Clixml $File } else { Import-ClusterResult $File }
    $newRows = Join-Path (Split-Path $File) new-rows.csv
    $cut = switch ($result) {
        { $_ -is [VarClust.Partition] } { $result }
        { $_ -is [VarClust.ClusterTree] } { $result | Split-Hierarchy }
    }
    $nested = 'Merges', 'Splits', 'Clusters', 'Axes', 'Columns', 'SkippedColumns', 'VarClustState'
    $sections = [ordered] @{
        Result       = { $result | Select-Object *, @{ Name = 'Type'; Expression = { $_.GetType().Name } } -ExcludeProperty $nested }
        Merges       = { $result.Merges | Select-Object -ExcludeProperty Members }
        Splits       = { $result.Splits }
        Clusters     = { $cut.Clusters }
        Members      = { $cut | Get-ClusterMember }
        Indices      = { $cut | Get-PartitionIndex }
        Scores       = { $cut | Get-ClusterScore | Select-Object -First 3 }
        NewScores    = { $cut | Get-ClusterScore -Data $newRows }
        NewMeans     = { $cut | Get-ClusterScore -Data $newRows -As Mean }
        Assignments  = { $cut | Get-ClusterAssignment -Data $newRows }
        Axes         = { $result.Axes }
        Points       = { $result | Get-FactorCoordinate -Of Row | Select-Object -First 10 }
        Variables    = { $result | Get-FactorCoordinate -Of Variable }
        Categories   = { $result | Get-FactorCoordinate -Of Category }
        NewPoints    = { $result | Get-FactorCoordinate -Data $newRows }
        Columns      = { $result.Columns }
        Skipped      = { $result.SkippedColumns }
        Similarities = { if ($result.Columns) { $result | Get-VariableSimilarity } }
        RowMerges    = {
            if ($result -is [VarClust.ProximityMatrix]) {
                ($result | Get-ObservationHierarchy -Linkage Average).Merges | Select-Object -ExcludeProperty Members
            }
        }
    }

    if ($Like) {
        foreach ($heading in ($Like | Select-String '^\[(\w+)\] (.+)').Matches) {
            $section = $heading.Groups[1].Value
            Format-Facts $section (& $sections[$section]) $heading.Groups[2].Value.Split('|')
        }
        return
    }

    $ErrorActionPreference = 'Stop'
    foreach ($section in $sections.Keys) {
        # A section that this kind of result refuses is left out.
        $rows = try { & $sections[$section] } catch { $null }
        if ($rows) { Format-Facts $section $rows }
    }
}

# The facts in tests/saved/format-1 have no headings, so their properties are named here.
function Get-UnnamedFacts([VarClust.ClusterResult] $Result) {
    $cut = if ($Result -is [VarClust.Partition]) { $Result } else { $Result | Split-Hierarchy -ClusterCount 3 }
    $rows = @(
        $Result | Select-Object Kind, Method, SuggestedClusterCount, SuggestionReason, Seed, Iterations
        $Result.Merges | Select-Object Left, Right, Height, Criterion
        $Result.Splits | Select-Object Step, Variable, Question, Threshold, Categories, Height, ExplainedInertia
        if ($Result.Kind -eq 'Variable') {
            $cut.Clusters | Select-Object Cluster, Size, Homogeneity, SecondEigenvalue, Representative
            $cut | Get-ClusterMember |
                Select-Object Name, Cluster, Type, SquaredLoading, Correlation, NextCluster, NextSquaredLoading, RSquaredRatio
            $cut | Get-PartitionIndex | Select-Object ClusterCount, Homogeneity, CohesionGain, MaximumSecondEigenvalue,
                AverageDiameter, MinimumDiameter, AverageSplit, MaximumSplit, Redundancy, LogBayesFactor, Silhouette
        }
        else {
            $cut.Clusters | Select-Object Cluster, Size, Inertia, Rule
            $cut | Get-ClusterMember | Select-Object Name, Cluster
            $cut | Get-PartitionIndex |
                Select-Object ClusterCount, ExplainedInertia, SemiPartialRSquared, CalinskiHarabasz, DaviesBouldin, Dunn, Silhouette
        }
        try {
            if ($Result.Kind -eq 'Variable') { $cut | Get-ClusterScore -Data $decathlon | Select-Object -First 3 }
            else { $cut | Get-ClusterAssignment -Data $penguins | Select-Object Id, Cluster -First 3 }
        }
        catch { $_ | Select-Object { $_.Exception.ErrorId } }
    )
    foreach ($row in $rows.Where{ $_ }) {
        $cells = $row.PSObject.Properties.Value.ForEach{ if ($_ -is [double]) { [Math]::Round($_, 7) + 0 } else { $_ } }
        ($cells -join ' ').TrimEnd()
    }
}
