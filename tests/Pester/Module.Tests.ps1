BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'The module in a fresh process' {
    It 'resolves its types' {
        Invoke-Fresh 'Import-Module $manifest; (Get-VariableHierarchy $decathlon) -is [VarClust.Hierarchy]' |
            Should -Be 'True'
    }

    It 'imports twice with -Force, and again after removal' {
        Invoke-Fresh '
            Import-Module $manifest -Force
            $tree = Get-VariableHierarchy $decathlon
            Import-Module $manifest -Force
            ($tree | Split-Hierarchy).ClusterCount
            Remove-Module VarClust
            Import-Module $manifest
            (Get-VariableHierarchy $decathlon).Merges.Count' | Should -Be 3, 9
    }

    It 'imports inside ForEach-Object -Parallel' {
        Invoke-Fresh '
            1..4 | ForEach-Object -Parallel {
                Import-Module $using:manifest
                ([VarClust.Hierarchy] (Get-VariableHierarchy $using:decathlon)).Merges.Count
            }' | Should -Be 9, 9, 9, 9
    }

    It 'prints a tree when another module has imported it by path' {
        Set-Content "$TestDrive/Outer.psm1" "Import-Module '$manifest'
            function Get-Tree { Get-VariableHierarchy '$decathlon' }
            Export-ModuleMember -Function Get-Tree"
        $lines = Invoke-Fresh 'Import-Module $PSScriptRoot/Outer.psm1; Get-Tree | Out-String'
        "$lines" | Should -BeLike '*Long.jump*'
    }

    It 'says in one error that Constrained Language Mode cannot load it' {
        Invoke-Fresh '
            $shell = [powershell]::Create()
            $shell.Runspace.SessionStateProxy.LanguageMode = "ConstrainedLanguage"
            $script = { try { Import-Module $args[0] } catch { "$_" }; $Error.Count }
            $said, $count = $shell.AddScript($script).AddArgument($manifest).Invoke()
            $said -like "VarClust cannot load in Constrained Language Mode*"
            $count' | Should -Be 'True', 1
    }

    It 'asks for a new session when another build is loaded' {
        Copy-Module "$TestDrive/other/VarClust"
        $loader = "$TestDrive/other/VarClust/module/bin/VarClust.Loader.dll"

        # A rebuild, as far as the loader can tell: the same assembly with another id.
        $bytes = [IO.File]::ReadAllBytes($loader)
        $id = [VarClust.Loader.ModuleContext].Module.ModuleVersionId.ToByteArray()
        $latin = [Text.Encoding]::Latin1
        $place = $latin.GetString($bytes).IndexOf($latin.GetString($id), [StringComparison]::Ordinal)
        $bytes[$place] = $bytes[$place] -bxor 1
        [IO.File]::WriteAllBytes($loader, $bytes)
        Invoke-Fresh '
            Import-Module $PSScriptRoot/other/VarClust/VarClust.psd1
            $ErrorActionPreference = "Continue"
            try { Import-Module $manifest -Force } catch { $_.FullyQualifiedErrorId.Split(",")[0] }
            $Error.Count' | Should -Be 'NewSessionNeeded', 1
    }

    It 'lives beside CsvHelper 33' {
        Invoke-Fresh '
            Add-Type -Path "$env:VARCLUST_TEST_PACKAGES/csvhelper/33.1.0/lib/net8.0/CsvHelper.dll"
            Import-Module $manifest
            (Get-VariableHierarchy $decathlon).Merges.Count
            [CsvHelper.CsvReader].Assembly.GetName().Version.Major' | Should -Be 9, 33
    }
}

Describe 'The public surface' {
    It 'shows no third-party type' {
        $types = [VarClust.Dataset].Assembly.GetExportedTypes() + (Get-Command -Module VarClust).ImplementingType
        $members = $types | ForEach-Object { $_.GetMethods() }
        $members.Count | Should -BeGreaterThan 100
        $members.ForEach{ "$_" } -match 'CsvHelper|MathNet|OxyPlot|ExcelDataReader|Parquet' | Should -BeNullOrEmpty
    }

    It 'exports every cmdlet that the manifest lists, each with an output type' {
        $commands = Get-Command -Module VarClust
        $commands.Name | Should -Be ((Import-PowerShellDataFile $manifest).CmdletsToExport | Sort-Object)
        $commands.Where{ -not $_.OutputType } | Should -BeNullOrEmpty
    }
}

Describe 'Every cmdlet' {
    It 'writes an error record with an id, a category and a target' {
        $record = { Get-VariableHierarchy $decathlon -Property Nope } | Should -Throw -PassThru
        $record.FullyQualifiedErrorId | Should -BeLike 'ColumnNotFound,*'
        $record.CategoryInfo.Category | Should -Be ObjectNotFound
        $record.TargetObject | Should -Be Nope
    }

    It 'refuses a list for a parameter that takes one choice' {
        { Get-VariableSimilarity $decathlon -Measure Pearson, Spearman } | Should -Throw '*one value*'
        { Get-VariableHierarchy $decathlon -Method 'Bic,BayesCov' } | Should -Throw '*one value*'
        $parameters = (Get-Command -Module VarClust).Parameters.Values
        $choices = $parameters.Where{ $_.ParameterType.IsEnum -and $_.ParameterType.Namespace -eq 'VarClust' }
        $choices.Count | Should -BeGreaterThan 15
        $choices.Where{ $_.Attributes.TypeId.Name -notcontains 'OneChoiceAttribute' } | Should -BeNullOrEmpty
    }

    It 'completes column names after <_>' -ForEach @(
        'Get-VariableHierarchy decathlon.csv -Property 1'
        'Import-Csv decathlon.csv | ConvertTo-ClusterData -ExcludeProperty 1'
    ) {
        Push-Location $samples
        try { $completions = (TabExpansion2 $_ $_.Length).CompletionMatches }
        finally { Pop-Location }
        $completions.CompletionText | Should -Be "'100m'", "'110m.hurdle'", "'1500m'"
    }

    It 'gives the same result in a culture with decimal commas' {
        Invoke-Fresh '
            [cultureinfo]::CurrentCulture = "de-DE"
            Import-Module $manifest
            (Import-Csv $decathlon | Get-VariableHierarchy | Format-Hierarchy -Ascii)[-1]' |
            Should -BeLike '* 1.59'
    }
}
