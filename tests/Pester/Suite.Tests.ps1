BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'The tests themselves' {
    # Pester reads -Skip and -ForEach before any BeforeAll has run, and takes an unset variable as "run" or "no cases".
    It 'set in BeforeDiscovery each variable that -Skip or -ForEach reads' {
        $unset = foreach ($file in Get-ChildItem -LiteralPath $PSScriptRoot -Filter *.Tests.ps1) {
            $tree = [Management.Automation.Language.Parser]::ParseFile($file.FullName, [ref] $null, [ref] $null)
            $commands = $tree.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true)
            $discovery = $commands.Where{ $_.GetCommandName() -eq 'BeforeDiscovery' }.Extent.Text -join "`n"
            if ($discovery -like '*/Setup.ps1*') { $discovery += Get-Content -LiteralPath "$PSScriptRoot/Setup.ps1" -Raw }
            $arguments = $commands.Where{ $_.GetCommandName() -in 'Describe', 'Context', 'It' }.CommandElements
            foreach ($argument in $arguments.Where{ $_ -isnot [Management.Automation.Language.ScriptBlockExpressionAst] }) {
                $variables = $argument.FindAll({ $args[0] -is [Management.Automation.Language.VariableExpressionAst] }, $false)
                foreach ($name in $variables.VariablePath.UserPath) {
                    if ($name -notmatch '^(true|false|null|Is(Linux|MacOS|Windows)|env:.+)$' -and $discovery -notmatch "\`$$name = ") {
                        "$($file.Name): `$$name"
                    }
                }
            }
        }
        $unset | Should -BeNullOrEmpty
    }

    It 'cannot read the shared folder without the tag' {
        { Get-SharedPath data } | Should -Throw '*-Tag Shared*'
    }
}
