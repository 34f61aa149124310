# Writes the Get-Help files from docs/cmdlets. Types and parameter sets come from the built cmdlets, and the prose from
# the pages, so neither can drift. A page or a parameter description that is missing fails the build.
using namespace System.Management.Automation

$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
$root = Split-Path $PSScriptRoot
. "$PSScriptRoot/Read-HelpPage.ps1"
$module = Import-Module "$root/VarClust.psd1" -PassThru

function Format-Text([string] $Text) { [System.Security.SecurityElement]::Escape($Text) }

function Format-Flag([bool] $Value) { "$Value".ToLowerInvariant() }

function Format-Paragraphs([string[]] $Paragraphs) {
    $Paragraphs.ForEach{ "<maml:para>$(Format-Text $_)</maml:para>" } -join ''
}

function Format-Description([string[]] $Paragraphs) {
    "<maml:description>$(Format-Paragraphs $Paragraphs)</maml:description>"
}

function Format-Type([string] $Name) { "<dev:type><maml:name>$Name</maml:name></dev:type>" }

function Format-Parameter([CommandParameterInfo] $Parameter, [string[]] $Description, [bool] $Required) {
    $type = $Parameter.ParameterType
    $position = if ($Parameter.Position -ge 0) { $Parameter.Position } else { 'named' }
    $wildcards = [bool] $Parameter.Attributes.Where{ $_ -is [SupportsWildcards] }
    $piped = 'False'
    if ($Parameter.ValueFromPipeline) { $piped = 'True (ByValue)' }
    elseif ($Parameter.ValueFromPipelineByPropertyName) { $piped = 'True (ByPropertyName)' }

    "<command:parameter required='$(Format-Flag $Required)' globbing='$(Format-Flag $wildcards)'"
    " pipelineInput='$piped' position='$position' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name>"
    Format-Description $Description
    if ($type.IsEnum) {
        $allowed = $Parameter.Attributes.Where{ $_ -is [ValidateSet] }
        $values = if ($allowed) { $allowed[0].ValidValues } else { $type.GetEnumNames() }
        '<command:parameterValueGroup>'
        $values.ForEach{ "<command:parameterValue required='false'>$_</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    Format-Type $type.Name
    '</command:parameter>'
}

# The pages name the samples from the clone's root, but help is read in any folder.
function Format-Code([string] $Code) {
    if (-not $Code.Contains('module/samples')) { return $Code }
    "`$samples = Join-Path (Get-Module VarClust).ModuleBase module/samples`n" + $Code.Replace('module/samples', '$samples')
}

function Format-Example([hashtable] $Example, [int] $Number) {
    "<command:example><maml:title>Example ${Number}: $(Format-Text $Example.Title)</maml:title>"
    "<dev:code>$(Format-Text (Format-Code $Example.Code))</dev:code>"
    "<dev:remarks>$(Format-Paragraphs (@($Example.Remarks) + ''))</dev:remarks></command:example>"
}

function Format-Command([CmdletInfo] $Command, [hashtable] $Page, [hashtable] $Shared) {
    $pagePath = "docs/cmdlets/$($Command.Name).md"
    function Get-Description([string] $Name) {
        $Page.Parameters[$Name] ?? $Shared[$Name] ?? $(throw "$pagePath does not describe -$Name.")
    }
    $isOwn = { $_.Name -notin [Cmdlet]::CommonParameters }
    foreach ($name in $Page.Parameters.Keys) {
        if (-not $Command.Parameters.ContainsKey($name)) { throw "$pagePath describes -$name, which does not exist." }
    }

    "<command:command><command:details><command:name>$($Command.Name)</command:name>"
    "<command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    Format-Description $Page.Synopsis
    '</command:details>'
    Format-Description $Page.Description
    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        foreach ($parameter in $set.Parameters.Where($isOwn) | Sort-Object -Stable { $_.Position -lt 0 }) {
            Format-Parameter $parameter (Get-Description $parameter.Name) $parameter.IsMandatory
        }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    foreach ($uses in $Command.ParameterSets.Parameters.Where($isOwn) | Group-Object Name) {
        Format-Parameter $uses.Group[0] (Get-Description $uses.Name) ($uses.Group.IsMandatory -notcontains $false)
    }
    '</command:parameters><command:returnValues>'
    $Command.OutputType.ForEach{ "<command:returnValue>$(Format-Type $_.Name)</command:returnValue>" }
    '</command:returnValues><command:examples>'
    for ($i = 0; $i -lt $Page.Examples.Count; $i++) { Format-Example $Page.Examples[$i] ($i + 1) }
    '</command:examples></command:command>'
}

$topics = New-Item -ItemType Directory -Force "$root/en-US"
Copy-Item -LiteralPath "$root/docs/about_VarClust.txt" (Join-Path $topics 'about_VarClust.help.txt')
$shared = (Read-HelpPage "$root/docs/cmdlets/shared-parameters.md").Parameters
$commands = foreach ($command in $module.ExportedCmdlets.Values) {
    Format-Command $command (Read-HelpPage "$root/docs/cmdlets/$($command.Name).md") $shared
}
$schema = 'http://schemas.microsoft.com/maml'
$help = [xml] "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10'
    xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>$(-join $commands)</helpItems>"
$folder = New-Item -ItemType Directory -Force "$root/module/bin/en-US"
$help.Save((Join-Path $folder 'VarClust.PowerShell.dll-Help.xml'))
