BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1
    $commands = (Get-Command -Module VarClust).Name
    $examples = foreach ($command in $commands) {
        foreach ($example in (Get-Help $command).examples.example) { @{ Name = "$command, $($example.title)"; Code = $example.code; Folder = 'elsewhere' } }
    }

    # A page's blocks run in order, as a reader would paste them. Blocks marked sh or text are not run.
    $examples += foreach ($page in Get-Item "$root/README.md", "$root/docs/*.md") {
        $blocks = [regex]::Matches((Get-Content $page -Raw), '(?ms)^```powershell\n(.*?)^```').ForEach{ $_.Groups[1].Value }
        if ($blocks) { @{ Name = $page.Name; Folder = '.'; Code = ($blocks -join "`n") -replace 'Import-Module \./VarClust\.psd1' } }
    }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Copy-Item $samples (New-Item -ItemType Directory "$TestDrive/module") -Recurse
    $null = New-Item -ItemType Directory "$TestDrive/elsewhere"
    Push-Location $TestDrive
}

AfterAll { Pop-Location }

Describe 'Help' {
    It '<_> has a synopsis, a description, examples and text for its parameters' -ForEach $commands {
        $help = Get-Help $_ -Full
        $help.Synopsis | Should -Match '^[A-Z].+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example | Should -Not -BeNullOrEmpty
        $help.parameters.parameter.Where{ -not $_.description.Text } | Should -BeNullOrEmpty
    }

    It 'runs <Name>' -ForEach $examples {
        $ErrorActionPreference = 'Stop'
        Set-Location "$TestDrive/$Folder"
        $before = (Get-ChildItem -File | Measure-Object LastWriteTime -Maximum).Maximum
        $shown = & ([scriptblock]::Create($Code)) | Out-String
        $wrote = (Get-ChildItem -File | Measure-Object LastWriteTime -Maximum).Maximum -ne $before
        ($shown.Trim() -or $wrote) | Should -BeTrue -Because 'an example shows or writes something'
    }
}
