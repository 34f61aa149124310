# Writes the Get-Help files from docs/cmdlets. Types and parameter sets come from the built cmdlets, and the prose from
# the pages, so neither can drift. A page or a parameter description that is missing fails the build.
$ErrorActionPreference = 'Stop'
Set-StrictMode -Version Latest
$root = Split-Path $PSScriptRoot
. "$PSScriptRoot/Read-HelpPage.ps1"
$module = Import-Module "$root/VarClust.psd1" -PassThru

function Format-Text([string] $Text) { [System.Security.SecurityElement]::Escape($Text) }

function Format-Paragraphs([string[]] $Paragraphs) { $Paragraphs.ForEach{ "<maml:para>$(Format-Text $_)</maml:para>" } -join '' }

function Format-Parameter([System.Management.Automation.CommandParameterInfo] $Parameter, [string[]] $Description, [bool] $Required) {
    $type = $Parameter.ParameterType
    $position = if ($Parameter.Position -ge 0) { $Parameter.Position } else { 'named' }
    $wildcards = [bool] $Parameter.Attributes.Where{ $_ -is [SupportsWildcards] }
    $piped = if ($Parameter.ValueFromPipeline) { 'True (ByValue)' } elseif ($Parameter.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' } else { 'False' }
    "<command:parameter required='$("$Required".ToLower())' globbing='$("$wildcards".ToLower())' pipelineInput='$piped' position='$position' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraphs $Description)</maml:description>"
    if ($type.IsEnum) {
        '<command:parameterValueGroup>'
        $allowed = $Parameter.Attributes.Where{ $_ -is [ValidateSet] }
        $(if ($allowed) { $allowed[0].ValidValues } else { $type.GetEnumNames() }).ForEach{ "<command:parameterValue required='false'>$_</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Command([System.Management.Automation.CmdletInfo] $Command, [hashtable] $Page, [hashtable] $Shared) {
    $described = { param([string] $Name) $Page.Parameters[$Name] ?? $Shared[$Name] ?? $(throw "docs/cmdlets/$($Command.Name).md does not describe -$Name.") }
    $isOwn = { $_.Name -notin [System.Management.Automation.Cmdlet]::CommonParameters }
    $Page.Parameters.Keys.Where{ -not $Command.Parameters.ContainsKey($_) }.ForEach{ throw "docs/cmdlets/$($Command.Name).md describes -$_, which does not exist." }

    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb>"
    "<command:noun>$($Command.Noun)</command:noun><maml:description>$(Format-Paragraphs $Page.Synopsis)</maml:description></command:details>"
    "<maml:description>$(Format-Paragraphs $Page.Description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters.Where($isOwn) | Sort-Object -Stable { $_.Position -lt 0 } | ForEach-Object { Format-Parameter $_ (& $described $_.Name) $_.IsMandatory }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    foreach ($uses in $Command.ParameterSets.Parameters.Where($isOwn) | Group-Object Name) {
        Format-Parameter $uses.Group[0] (& $described $uses.Name) ($uses.Group.IsMandatory -notcontains $false)
    }
    '</command:parameters><command:returnValues>'
    $Command.OutputType.ForEach{ "<command:returnValue><dev:type><maml:name>$($_.Name)</maml:name></dev:type></command:returnValue>" }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $Page.Examples) {
        "<command:example><maml:title>Example $((++$number)): $(Format-Text $example.Title)</maml:title><dev:code>$(Format-Text $example.Code)</dev:code>"
        "<dev:remarks>$(Format-Paragraphs (@($example.Remarks) + ''))</dev:remarks></command:example>"
    }
    '</command:examples></command:command>'
}

Copy-Item -LiteralPath "$root/docs/about_VarClust.txt" (Join-Path (New-Item -ItemType Directory -Force "$root/en-US") 'about_VarClust.help.txt')
$shared = (Read-HelpPage "$root/docs/cmdlets/shared-parameters.md").Parameters
$commands = foreach ($command in $module.ExportedCmdlets.Values) {
    Format-Command $command (Read-HelpPage "$root/docs/cmdlets/$($command.Name).md") $shared
}
$schema = 'http://schemas.microsoft.com/maml'
$help = [xml] "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>$(-join $commands)</helpItems>"
$help.Save((Join-Path (New-Item -ItemType Directory -Force "$root/module/bin/en-US") 'VarClust.PowerShell.dll-Help.xml'))
