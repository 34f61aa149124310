# Rewrites each project's PublicAPI.Unshipped.txt: the public members that its PublicAPI.Shipped.txt does not have.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
$source = Join-Path (Split-Path $PSScriptRoot) 'src'
$header = '#nullable enable'
$undeclared = "warning RS0016: Symbol '(?<member>.+)' is not part of .*\[(?<project>.+\.csproj)\]$"

$lists = @{}
foreach ($file in Get-ChildItem -LiteralPath $source -Depth 1 -Filter PublicAPI.Unshipped.txt) {
    $lists[$file.FullName] = Get-Content -LiteralPath $file.FullName
}

$language = $env:DOTNET_CLI_UI_LANGUAGE
try {
    # Against empty lists the analyzer names every new member, and the changed files make the compiler run again.
    $lists.Keys | ForEach-Object { Set-Content -LiteralPath $_ $header }
    $env:DOTNET_CLI_UI_LANGUAGE = 'en'
    $apiAnalyzerOnly = '-p:EnableNETAnalyzers=false', '-p:EnforceCodeStyleInBuild=false'
    $log = dotnet build "$source/VarClust.PowerShell" --configuration Release --verbosity quiet --nologo --tl:off `
        -nodeReuse:false '-p:TreatWarningsAsErrors=false' @apiAnalyzerOnly
    if ($LASTEXITCODE -ne 0) {
        $log -match ': error ' | Select-Object -Unique
        throw 'The build failed, so the lists are unchanged.'
    }

    $found = @($log | Select-String $undeclared | ForEach-Object { $_.Matches[0] })
    foreach ($path in @($lists.Keys)) {
        $project = Split-Path (Split-Path $path) -Leaf
        $members = [System.Collections.Generic.SortedSet[string]]::new([StringComparer]::Ordinal)
        foreach ($match in $found.Where{ (Split-Path $_.Groups['project'].Value -LeafBase) -eq $project }) {
            $null = $members.Add($match.Groups['member'].Value)
        }
        $lists[$path] = @($header) + $members
        "${project}: $($members.Count) unreleased"
    }
}
finally {
    $env:DOTNET_CLI_UI_LANGUAGE = $language
    $lists.Keys | ForEach-Object { Set-Content -LiteralPath $_ $lists[$_] }
}

$removed = @($log -match 'warning RS0017' | Select-Object -Unique)
if ($removed) {
    $removed
    throw 'Released members are gone or changed. Put them back.'
}
