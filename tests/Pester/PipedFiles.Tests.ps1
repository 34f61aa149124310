BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $file = Get-Item $decathlon
    $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($file))
}

Describe 'An object with a PSPath' {
    It 'stands for its file' {
        $match = [pscustomobject] @{ PSPath = $file.PSPath; LineNumber = 1; Line = 'text' }
        foreach ($item in $copy, $match, ($file | Select-Object PSPath)) {
            ($item | Get-VariableHierarchy).Labels | Should -Be (Get-VariableHierarchy $decathlon).Labels
        }
    }

    It 'is a row if it comes from a CSV' {
        $rows = Import-Csv (New-Csv 'PSPath,LineNumber,b', "$file,1,2", "$file,2,1", "$file,4,5")
        ($rows | Get-VariableHierarchy -ExcludeProperty PSPath).Labels | Should -Be 'LineNumber', 'b'
    }

    It 'is a row if -Property names its properties' {
        $files = Get-Item $decathlon, $penguins, $manifest
        $files | Export-Clixml "$TestDrive/files.xml"
        foreach ($items in $files, (Import-Clixml "$TestDrive/files.xml")) {
            ($items | ConvertTo-ClusterData -Property Length, Extension).RowCount | Should -Be 3
        }
    }

    It 'is refused if it is a line from Get-Content' {
        Assert-Error { Get-Content $decathlon | Get-VariableHierarchy } WrongInput '*Get-Content*'
    }
}
