# Lists what a script can rely on, beside the .NET types that PublicAPI.Shipped.txt has. Each line is one fact, so that
# an addition changes no line. Start it in a new process, or in one that has imported this same module.
param([string] $Root = (Split-Path $PSScriptRoot))

$ErrorActionPreference = 'Stop'
$module = Import-Module "$Root/VarClust.psd1" -PassThru
$common = [System.Management.Automation.Cmdlet]::CommonParameters

function Get-ParameterFact([System.Management.Automation.ParameterMetadata] $Parameter) {
    # PowerShell names a type of the private load context with its assembly, whose version changes with each release.
    "is $($Parameter.ParameterType)" -replace ', [\w.]+, Version=.*'
    $Parameter.Aliases.ForEach{ "has alias $_" }
    $Parameter.Attributes.Where{ $_ -is [SupportsWildcards] }.ForEach{ 'takes wildcards' }

    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $allowed = $Parameter.Attributes.Where{ $_ -is [ValidateSet] }
    if ($allowed) { $allowed[0].ValidValues.ForEach{ "takes $_" } }
    elseif ($type.IsEnum) { $type.GetEnumNames().ForEach{ "takes $_" } }
}

function Get-BindingFact([System.Management.Automation.CommandParameterInfo] $Parameter) {
    if ($Parameter.IsMandatory) { 'is mandatory' } else { 'is optional' }
    if ($Parameter.Position -ge 0) { "has position $($Parameter.Position)" }
    if ($Parameter.ValueFromPipeline) { 'is piped by value' }
    if ($Parameter.ValueFromPipelineByPropertyName) { 'is piped by property name' }
}

function Get-CmdletFact([System.Management.Automation.CmdletInfo] $Cmdlet) {
    $Cmdlet.OutputType.ForEach{ "gives $($_.Name)" }
    if ($Cmdlet.DefaultParameterSet) { "defaults to set $($Cmdlet.DefaultParameterSet)" }
    foreach ($parameter in $Cmdlet.Parameters.Values.Where{ $_.Name -notin $common }) {
        Get-ParameterFact $parameter | ForEach-Object { "-$($parameter.Name) $_" }
    }
    foreach ($set in $Cmdlet.ParameterSets) {
        $inSet = if ($set.Name -ne '__AllParameterSets') { " in set $($set.Name)" }

        # A new mandatory parameter is an addition that breaks scripts, so it must change a line.
        $mandatory = $set.Parameters.Where{ $_.IsMandatory }.ForEach{ "-$($_.Name)" } | Sort-Object
        "requires $(if ($mandatory) { $mandatory -join ', ' } else { 'nothing' })$inSet"
        foreach ($parameter in $set.Parameters.Where{ $_.Name -notin $common }) {
            Get-BindingFact $parameter | ForEach-Object { "-$($parameter.Name) $_$inSet" }
        }
    }
}

function Get-TypeFact([System.Management.Automation.Runspaces.TypeData] $Type) {
    $Type.Members.Keys.ForEach{ "has $_" }
    $Type.PropertySerializationSet.ReferencedProperties | Where-Object { $_ } | ForEach-Object { "serializes $_" }
    if ($Type.TargetTypeForDeserialization) { "comes back as $($Type.TargetTypeForDeserialization)" }
}

# An id is the argument after a Fault, or the first argument of a method whose first parameter is errorId.
function Get-ErrorId {
    $code = (Get-ChildItem -LiteralPath "$Root/src" -Recurse -Filter *.cs | Get-Content -Raw) -join "`n"
    $factories = [regex]::Matches($code, '(\w+)\(\s*string errorId\b').ForEach{ $_.Groups[1].Value } -join '|'
    $oneOrEither = '[^,;"]*"(?<id>\w+)"(\s*:\s*"(?<id>\w+)")?\s*,'
    [regex]::Matches($code, "\b(Fault\.\w+,|($factories)\()$oneOrEither").ForEach{ $_.Groups['id'].Captures.Value }
}

[string[]] $facts = @(
    foreach ($cmdlet in $module.ExportedCmdlets.Values) {
        Get-CmdletFact $cmdlet | ForEach-Object { "cmdlet $($cmdlet.Name) $_" }
    }
    foreach ($type in Get-TypeData VarClust.*, Deserialized.VarClust.*) {
        Get-TypeFact $type | ForEach-Object { "type $($type.TypeName) $_" }
    }
    Get-ErrorId | ForEach-Object { "error $_" }
)
[System.Collections.Generic.SortedSet[string]]::new($facts, [StringComparer]::Ordinal)
