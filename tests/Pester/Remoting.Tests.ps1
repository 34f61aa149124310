BeforeDiscovery {
    $noServer = -not ($IsLinux -and (Test-Path /usr/sbin/sshd) -and (Get-Command ssh -ErrorAction Ignore))
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Over SSH remoting' -Skip:$noServer {
    BeforeAll {
        $listener = [System.Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $listener.Start()
        $port = $listener.LocalEndpoint.Port
        $listener.Stop()
        'host', 'user' | ForEach-Object { Invoke-Native ssh-keygen -q -t ed25519 -N '' -f "$TestDrive/$_" }
        Set-Content "$TestDrive/known" "[127.0.0.1]:$port $(Get-Content "$TestDrive/host.pub")"
        Set-Content "$TestDrive/sshd_config" @(
            "ListenAddress 127.0.0.1:$port"
            "HostKey $TestDrive/host"
            "AuthorizedKeysFile $TestDrive/user.pub"
            "PidFile $TestDrive/pid"
            'StrictModes no', 'PasswordAuthentication no', 'KbdInteractiveAuthentication no', 'UsePAM no'
            "SetEnv XDG_DATA_HOME=$TestDrive/data"
            "Subsystem powershell $((Get-PwshCommand) -join ' ') -sshs -NoLogo -NoProfile")
        if ([Environment]::IsPrivilegedProcess) { $null = New-Item -ItemType Directory -Force /run/sshd }
        $arguments = '-D', '-f', "$TestDrive/sshd_config", '-E', "$TestDrive/sshd.log"
        $server = Start-Process /usr/sbin/sshd -ArgumentList $arguments -PassThru
        foreach ($wait in 1..100) { if (-not (Test-Path "$TestDrive/pid")) { Start-Sleep -Milliseconds 100 } }

        function Connect([string] $Module = $manifest) {
            $connection = @{
                HostName    = '127.0.0.1'
                Port        = $port
                UserName    = [Environment]::UserName
                KeyFilePath = "$TestDrive/user"
                Options     = @{ UserKnownHostsFile = "$TestDrive/known"; BatchMode = 'yes'; IdentitiesOnly = 'yes' }
            }
            $session = New-PSSession @connection -ErrorAction Stop
            if ($Module) { Invoke-Command $session { Import-Module $using:Module } }
            $session
        }

        $sessions = (Connect), (Connect)
    }

    AfterAll {
        Get-PSSession | Remove-PSSession
        $server | Stop-Process
    }

    It 'gives the rows of a local run, with names that look like script, and leaves nothing behind' {
        $likeScript = @{ Name = "'; throw 'run' #`$(throw)"; Expression = { $_.'=1+1' * $_.'=1+1' } }
        $cases = @(
            @{ InputObject = New-HostileTable | Select-Object *, $likeScript | Get-VariableHierarchy }
            @{ InputObject = Get-ObservationPartition $penguins -ClusterCount 3; PerCluster = $true }
        )
        foreach ($case in $cases) {
            Invoke-ClusterStability @case -Count 25 -Seed 3 -Session $sessions | ConvertTo-Csv |
                Should -Be (Invoke-ClusterStability @case -Count 25 -Seed 3 | ConvertTo-Csv)
        }
        Invoke-Command $sessions { Get-Variable VarClustJob* } | Should -BeNullOrEmpty
    }

    It 'carries results both ways' {
        $tree = Get-DivisiveTree $penguins
        $cut = Invoke-Command $sessions[0] { $using:tree | Split-Hierarchy -ClusterCount 3 }
        ($cut | Get-ClusterAssignment).Cluster |
            Should -Be ($tree | Split-Hierarchy -ClusterCount 3 | Get-ClusterAssignment).Cluster
    }

    It 'redoes the share of a session that dies at work' {
        $doomed = Connect

        # In this session the module's own worker command ends the process instead.
        Invoke-Command $doomed {
            & (Get-Module VarClust) { function script:Invoke-ClusterReplicate { Stop-Process -Id $PID -Force } }
        }
        $tree = Get-VariableHierarchy (New-NoiseCsv 60 300)
        $rows = $tree |
            Invoke-ClusterStability -Count 120 -Seed 1 -Session $doomed, $sessions[0] -WarningVariable warnings
        "$warnings" | Should -BeLike "Session $($doomed.Name) *failed*"
        $rows.MeanAdjustedRand | Should -Be ($tree | Invoke-ClusterStability -Count 120 -Seed 1).MeanAdjustedRand
        Assert-Error { $tree | Invoke-ClusterStability -Session $doomed } SessionsFailed
    }

    It 'gives up a frozen session, and redoes its share' {
        $frozen = Connect
        $id = Invoke-Command $frozen {
            & (Get-Module VarClust) { function script:Invoke-ClusterReplicate { sh -c "kill -STOP $PID" } }
            $PID
        }
        $tree = Get-VariableHierarchy (New-NoiseCsv 60 300)
        $bootstrap = @{ InputObject = $tree; Count = 60; Seed = 1 }
        try {
            $both = $frozen, $sessions[0]
            $rows = Invoke-ClusterStability @bootstrap -Session $both -TimeoutSec 5 -WarningVariable said
        }
        finally { sh -c "kill -CONT $id" }
        "$said" | Should -BeLike "Session $($frozen.Name) *no sign of life for 5 seconds*"
        $rows.MeanAdjustedRand | Should -Be (Invoke-ClusterStability @bootstrap).MeanAdjustedRand
        Assert-Error { Invoke-ClusterStability @bootstrap -TimeoutSec 5 } OptionNotApplicable
    }

    It 'waits for a job that outlasts the timeout while it works' {
        $slow = Connect
        Invoke-Command $slow {
            & (Get-Module VarClust) {
                $script:replicate = Get-Command Invoke-ClusterReplicate
                function script:Invoke-ClusterReplicate([hashtable] $Job, [int] $First, [int] $Count) {
                    $clock = [System.Diagnostics.Stopwatch]::StartNew()
                    for ($more = 100; $clock.Elapsed.TotalSeconds -lt 5; $more *= 2) {
                        $null = & $replicate -Job $Job -First 0 -Count $more
                    }
                    & $replicate -Job $Job -First $First -Count $Count
                }
            }
        }
        $bootstrap = @{ InputObject = Get-VariableHierarchy $decathlon; Count = 1; Seed = 1 }
        (Invoke-ClusterStability @bootstrap -Session $slow -TimeoutSec 4).MeanAdjustedRand |
            Should -Be (Invoke-ClusterStability @bootstrap).MeanAdjustedRand
    }

    It 'refuses a session without the module, or with another version' {
        $tree = Get-VariableHierarchy $decathlon
        $bare = Connect -Module ''
        Assert-Error {
            $tree | Invoke-ClusterStability -Session $sessions[0], $bare
        } RemoteModuleMissing "*$($bare.Name)*"
        $folder = New-Item -ItemType Directory "$TestDrive/data/powershell/Modules/VarClust"
        New-ModuleManifest (Join-Path $folder VarClust.psd1) -ModuleVersion 0.0.7
        Assert-Error { $tree | Invoke-ClusterStability -Session $bare } RemoteModuleDiffers '*0.0.7*'
    }

    It 'believes the code that a session has loaded, not its manifest' {
        $stale = Connect -Module ''
        $folder = New-Item -ItemType Directory "$TestDrive/stale"
        Add-Type -OutputAssembly "$folder/Stale.dll" '
            using System.Management.Automation;
            [assembly: System.Reflection.AssemblyVersion("0.0.8")]
            [Cmdlet("Get", "Stale")] public class GetStale : Cmdlet { }'
        New-ModuleManifest "$folder/VarClust.psd1" -ModuleVersion (Get-ModuleVersion) -RootModule Stale.dll
        Invoke-Command $stale { Import-Module "$using:folder/VarClust.psd1" }
        $tree = Get-VariableHierarchy $decathlon
        Assert-Error { $tree | Invoke-ClusterStability -Session $stale } RemoteModuleDiffers '*0.0.8*new session*'
    }

    Context 'Measure-ClusterData' {
        BeforeAll {
            # Each session has its own folder. Site is constant in each, and so of use only in the whole.
            $files = foreach ($site in 0, 1) {
                $folder = New-Item -ItemType Directory "$TestDrive/site$site"
                Invoke-Command $sessions[$site] { Set-Location $using:folder.FullName }
                foreach ($name in 'a', "b[1] '`$(throw)") {
                    $rows = 1..40 | ForEach-Object {
                        $x = $_ * $name.Length % 17 + $site
                        "$x;$(2 * $x + $_ % 3);$($_ % 7);$site;$(('low', 'high')[$_ % 2])"
                    }
                    Set-Content -LiteralPath "$folder/$name.csv" (@('X;Y;Z;Site;Level') + $rows)
                    "$folder/$name.csv"
                }
            }
        }

        It 'gives the summary of a local run, with its options' {
            $options = @{
                Delimiter       = ';'
                Encoding        = [System.Text.Encoding]::UTF8
                Culture         = 'de-DE'
                ExcludeProperty = 'Z'
                Ordinal         = @{ Level = 'low', 'high' }
                MissingAction   = 'DropRow'
            }
            $remote = Measure-ClusterData *.csv -Session $sessions @options -WarningVariable said
            $local = Measure-ClusterData -LiteralPath $files @options
            $said | Should -BeNullOrEmpty
            $remote.RowCount | Should -Be 160
            $remote.Columns.Name | Should -Be X, Y, Site, Level
            ($remote | Get-VariableHierarchy | Format-Hierarchy | Select-Object -Skip 1) |
                Should -Be ($local | Get-VariableHierarchy | Format-Hierarchy | Select-Object -Skip 1)
            ($remote | Get-VariablePartition | Get-ClusterMember).Cluster |
                Should -Be ($local | Get-VariablePartition | Get-ClusterMember).Cluster
        }

        It 'counts a file once that two sessions see' {
            $summary = Measure-ClusterData "$TestDrive/site*/*.csv" -Session $sessions -WarningVariable said
            $summary.RowCount | Should -Be 160
            "$said" | Should -BeLike '*shares 4 files*'
        }

        It 'names a session that lacks the files or cannot read them' {
            Set-Content "$TestDrive/site0/c.txt" 'X,Y', '1,2', '2,1'
            $name = $sessions[1].Name
            Assert-Error { Measure-ClusterData *.txt -Session $sessions } FileNotFound "*$name *.txt*"
            $null = New-Item "$TestDrive/site1/empty.txt"
            Assert-Error { Measure-ClusterData *.txt -Session $sessions } SessionFailed "*$name *site1/empty.txt*"
            Assert-Error { 'a.csv' | Measure-ClusterData -Session $sessions } OptionNotApplicable
        }

        It 'names a session that has another version, hangs or dies, and its files' {
            $lost = Connect -Module ''
            $job = { Measure-ClusterData "$TestDrive/site0/*.csv" -Session $lost -TimeoutSec 5 }
            $folder = New-Item -ItemType Directory "$TestDrive/old"
            New-ModuleManifest "$folder/VarClust.psd1" -ModuleVersion 0.0.7
            Invoke-Command $lost { Import-Module "$using:folder/VarClust.psd1" }
            Assert-Error $job RemoteModuleDiffers "*$($lost.Name) *0.0.7*site0/a.csv*"
            Invoke-Command $lost {
                Remove-Module VarClust
                Import-Module $using:manifest
                function global:Measure-ClusterData { Start-Sleep 600 }
            }
            Assert-Error $job SessionFailed "*$($lost.Name) *no sign of life*site0/a.csv*"
            Invoke-Command $lost { function global:Measure-ClusterData { Stop-Process -Id $PID -Force } }
            Assert-Error $job SessionFailed "*$($lost.Name) *site0/a.csv*"
        }
    }

    It 'stops within a second of Ctrl+C, and leaves the sessions usable' {
        $job = {
            param([string] $Manifest, [string] $Path, [object[]] $Sessions)
            Import-Module $Manifest
            Get-VariableHierarchy $Path | Invoke-ClusterStability -Count 50000 -ClusterCount 2 -Session $Sessions
        }
        $shell = [powershell]::Create().AddScript($job)
        $run = $shell.AddArgument($manifest).AddArgument((New-NoiseCsv 60 300)).AddArgument($sessions).BeginInvoke()
        while (-not $run.IsCompleted -and $shell.Streams.Progress.Count -lt 5) { Start-Sleep -Milliseconds 50 }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(1000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        Start-Sleep -Seconds 2
        Invoke-Command $sessions { @(Get-Variable VarClustJob*).Count } | Should -Be 0, 0
    }
}
