BeforeDiscovery {
    $noBrowser = -not (Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore)
    $pictures = foreach ($size in 'ten', 'long', 'five-hundred', 'beyond', 'hostile') { foreach ($kind in 'Dendrogram', 'Heights', 'Indices', 'Loadings', 'HeatMap', 'Table') { "$size-$kind.svg" } }
    $pictures += 'divisive.svg', 'hostile-divisive.svg', 'stability.svg', 'per-cluster.svg', 'index-rows.svg', 'matrix.svg', 'inversions.svg'
    $pictures += 'tiny-Dendrogram.svg', 'tiny-Heights.svg', 'tiny-HeatMap.svg', 'long-numbers.svg'
    $pictures += 'all-labels.svg', 'lone-Dendrogram.svg', 'lone-HeatMap.svg', 'lone-Loadings.svg', 'rows-Table.svg'
    $pictures += foreach ($size in 'ten', 'long', 'beyond', 'hostile') { "$size-Circle.svg" }
    $pictures += foreach ($rows in 'athletes', 'birds', 'long-rows', 'hostile-rows') { 'Map', 'Profiles', 'Scree' | ForEach-Object { "$rows-$_.svg" } }
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Export-ClusterPlot' {
    It 'picks the picture from what is piped' {
        $tree = Get-VariableHierarchy $decathlon
        $titles = $tree, ($tree | Split-Hierarchy), ($tree | Get-PartitionIndex), (Get-DivisiveTree $decathlon), (Get-ObservationPartition $decathlon -ClusterCount 2) |
            ForEach-Object { ([xml] (Get-Content ($_ | Export-ClusterPlot "$TestDrive/a.svg" -PassThru) -Raw)).svg.title }
        $titles -replace ' .*' | Should -Be Homogeneity, Correlation, Indices, Divisive, Map
        Assert-Error { $tree | Export-ClusterPlot "$TestDrive/a.svg" -Kind Stability } WrongPlotKind '*Invoke-ClusterStability*'
    }
}

Describe 'In a browser' -Skip:$noBrowser {
    BeforeAll {
        # A line for each character, which carries the room that the module would leave for it.
        function New-EstimatesPicture {
            $assembly = [AppDomain]::CurrentDomain.GetAssemblies().Where{ $_.GetName().Name -eq 'VarClust.IO' }[0]
            $textSize = $assembly.GetType('VarClust.IO.Pictures.TextSize', $true)
            $characters = [char[]] (33..126) + 'éßÆŒΩЖЩשص…−'.ToCharArray()
            "<svg xmlns='http://www.w3.org/2000/svg' width='500' height='$(20 * $characters.Count + 20)'"
            "  font-family='$($textSize::FontFamily)' font-size='12'>"
            for ($i = 0; $i -lt $characters.Count; $i++) {
                # The spaces keep letters from joining, and the last one allows for ink beyond a letter's advance.
                $text = "$($characters[$i]) " * 20
                $room = $textSize::Width($text, 12)
                "<text x='9' y='$(20 * $i + 20)' data-room='$room'>$([Security.SecurityElement]::Escape($text))</text>"
            }
            '</svg>'
        }

        $folder = if ($env:VARCLUST_PICTURES) { $env:VARCLUST_PICTURES } else { $TestDrive }
        $long = Import-Csv $decathlon | Select-Object (1..10).ForEach{ $i = $_; @{ Name = ('WWmm', '漢字', 'Long name ')[$i % 3] * (3 * $i); Expression = { @($_.PSObject.Properties.Value)[$i] }.GetNewClosure() } }
        $trees = @{
            'ten'          = Get-VariableHierarchy $decathlon
            'long'         = $long | Get-VariableHierarchy
            'five-hundred' = Get-VariableHierarchy (New-NoiseCsv 20 500)
            'beyond'       = Get-VariableHierarchy (New-NoiseCsv 20 700)
            'hostile'      = New-HostileTable | Get-VariableHierarchy
        }
        foreach ($size in $trees.Keys) {
            'Dendrogram', 'Heights', 'Indices', 'Loadings', 'HeatMap', 'Table' | ForEach-Object { $trees[$size] | Export-ClusterPlot "$folder/$size-$_.svg" -Kind $_ }
            $trees[$size] | Export-ClusterReport "$folder/$size.html" -ClusterCount 3
        }
        $trees.'five-hundred' | Export-ClusterPlot "$folder/all-labels.svg" -AllLabels
        'Dendrogram', 'HeatMap', 'Loadings' | ForEach-Object { $trees.beyond | Export-ClusterPlot "$folder/lone-$_.svg" -Kind $_ -ClusterCount 650 }
        Get-ObservationHierarchy $penguins | Export-ClusterPlot "$folder/rows-Table.svg" -Kind Table
        'ten', 'long', 'beyond', 'hostile' | ForEach-Object { $trees[$_] | Export-ClusterPlot "$folder/$_-Circle.svg" -Kind Circle }
        $partitions = @{
            'athletes'     = Get-ObservationPartition $decathlon -ClusterCount 4 -Seed 1
            'birds'        = Get-ObservationPartition $penguins -ClusterCount 20 -Seed 1
            'long-rows'    = $long | Get-ObservationPartition -ClusterCount 2 -Seed 1
            'hostile-rows' = New-HostileTable | Get-ObservationPartition -ClusterCount 3 -Seed 1
        }
        foreach ($rows in $partitions.Keys) {
            'Map', 'Profiles', 'Scree' | ForEach-Object { $partitions[$rows] | Export-ClusterPlot "$folder/$rows-$_.svg" -Kind $_ }
        }
        Get-DivisiveTree $penguins -ClusterCount 40 | Export-ClusterPlot "$folder/divisive.svg"
        New-HostileTable | Get-DivisiveTree -ClusterCount 30 | Export-ClusterPlot "$folder/hostile-divisive.svg"
        $trees.'five-hundred' | Invoke-ClusterStability -Count 5 -Seed 1 | Export-ClusterPlot "$folder/stability.svg"
        $trees.ten | Invoke-ClusterStability -PerCluster -Seed 1 | Export-ClusterPlot "$folder/per-cluster.svg"
        Get-ObservationHierarchy $penguins | Get-PartitionIndex | Export-ClusterPlot "$folder/index-rows.svg"
        Import-ProximityMatrix "$samples/hiv-correlation.csv" | Export-ClusterPlot "$folder/matrix.svg"
        Get-ObservationHierarchy $decathlon -Linkage Centroid | Export-ClusterPlot "$folder/inversions.svg" -ClusterCount 14

        $tiny = Get-ObservationHierarchy (New-Csv (@('x') + (1..12).ForEach{ "$($_ * $_ * 1.37)e-15" })) -NoScale
        'Dendrogram', 'Heights', 'HeatMap' | ForEach-Object { $tiny | Export-ClusterPlot "$folder/tiny-$_.svg" -Kind $_ }
        10000..10030 | ForEach-Object {
            [pscustomobject] @{ ClusterCount = $_; Silhouette = ($_ - 10020) * 1.1e-9; MaximumSecondEigenvalue = $_ % 7 }
        } | Export-ClusterPlot "$folder/long-numbers.svg"
        Set-Content "$folder/estimates.svg" (New-EstimatesPicture)

        Get-DivisiveTree $penguins | Export-ClusterReport "$folder/rules.html" -ClusterCount 3 -Stability -Count 10 -Seed 1
        Get-ObservationPartition $penguins -ClusterCount 3 -Seed 1 | Export-ClusterReport "$folder/means.html" -Title '</title><b>x</b>'

        Copy-Item "$root/tests/browser/inspect.js" $folder
        $frames = (Get-ChildItem "$folder/*" -Include *.svg, *.html -Exclude all.html).Name.ForEach{ "<iframe name='$_' src='$_' width='1000' height='800'></iframe>" }
        Set-Content "$folder/all.html" "<body>$frames<iframe name='no-script' src='ten.html' sandbox='allow-same-origin'></iframe><script src='inspect.js'></script>"
        $browser = @((Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore)[0].Source) + '--headless', '--disable-gpu', '--disable-quic', '--no-first-run',
            '--disable-background-networking', '--disable-component-update', '--disable-sync', '--allow-file-access-from-files', "--user-data-dir=$TestDrive/profile"
        if ([Environment]::IsPrivilegedProcess) { $browser += '--no-sandbox' }
        $dom = Invoke-Native $browser --virtual-time-budget=60000 --dump-dom ([uri]::new("$folder/all.html", [UriKind]::Absolute).AbsoluteUri) 2>$null
        $seen = [uri]::UnescapeDataString([regex]::Match("$dom", '<pre id="results">(.*?)</pre>').Groups[1].Value) | ConvertFrom-Json
    }

    It 'leaves enough room for each character in every common font that is installed' {
        if (-not $seen.fonts) { Set-ItResult -Skipped -Because 'none of the common fonts is installed' }
        $seen.'estimates.svg'.text | Should -Match '(?m)^W W W'
        $seen.'estimates.svg'.faults | Should -BeNullOrEmpty
    }

    It '<_> has no clipped or overlapping label in any font' -ForEach $pictures {
        $seen.$_.pictures | Should -Be 1
        $seen.$_.faults | Should -BeNullOrEmpty
        $seen.$_.injected | Should -Be 0
    }

    It 'labels the clusters of a large tree, and its leaves on request' {
        ($seen.'all-labels.svg'.text -split '\n') -match '^V\d+$' | Should -HaveCount 500
        $seen.'beyond-Dendrogram.svg'.text | Should -Match '(?m)^Cluster \d+ \[\d+\] V'
    }

    It '<_> stands alone, and its slider moves the cut' -ForEach 'ten.html', 'long.html', 'five-hundred.html', 'beyond.html', 'hostile.html', 'rules.html' {
        $report = $seen.$_
        $report.faults | Should -BeNullOrEmpty
        $report.requests, $report.injected | Should -Be 0, 0
        $report.before.clusters, $report.after.clusters | Should -Be 3, 5
        $report.after.lead | Should -HaveCount 1
        $report.after.lead | Should -Not -Be $report.before.lead
        $report.after.colours - $report.before.colours | Should -Be 2
    }

    It 'fits large results on a screen' {
        foreach ($file in Get-ChildItem "$folder/*" -Include five-hundred-*.svg, beyond-*.svg, lone-*.svg, rows-Table.svg) {
            $svg = ([xml] (Get-Content $file -Raw)).svg
            [int] $svg.width | Should -BeLessOrEqual 1280 -Because $file.Name
            [int] $svg.height | Should -BeLessOrEqual 1000 -Because $file.Name
        }
    }

    It 'finds the variables of a wide report by part of a name, the exact one first' {
        $seen.'five-hundred.html'.found | Should -HaveCount 11
        $seen.'five-hundred.html'.found[0] | Should -Be V49
    }

    It 'keeps names as text' {
        foreach ($name in $trees.hostile.Labels) {
            foreach ($file in 'hostile.html', 'hostile-Dendrogram.svg', 'hostile-Loadings.svg', 'hostile-HeatMap.svg', 'hostile-Table.svg') { $seen.$file.text.Contains($name) | Should -BeTrue -Because "$name in $file" }
        }
        $seen.'means.html'.text | Should -BeLike '</title><b>x</b>*'
    }

    It 'keeps names as text in maps and profiles' {
        foreach ($file in 'hostile-Circle.svg', 'hostile-rows-Map.svg', 'hostile-rows-Profiles.svg') { $seen.$file.text | Should -Match '<\w' -Because $file }
    }

    It 'tells the whole story without scripts' {
        $seen.'no-script'.sliderShows, $seen.'no-script'.before.clusters, $seen.'no-script'.pictures | Should -Be $false, 3, 5
        $seen.'no-script'.text | Should -Match '(?s)fall into.*Keep.*Long\.jump.*How far it holds.*Indices.*What was read.*41 rows.*Method'
        $seen.'rules.html'.text | Should -Match '(?s)species = Gentoo.*Stability'
    }

    It 'saves a picture as a PNG of twice its size' {
        $bytes = [Convert]::FromBase64String(($seen.png -replace '^data:image/png;base64,'))
        $width = [int] [regex]::Match((Get-Content "$folder/hostile.html" -Raw), '<svg [^>]*?width="(\d+)"').Groups[1].Value
        256 * $bytes[18] + $bytes[19] | Should -Be (2 * $width)
        $bytes.Length | Should -BeGreaterThan 20kb
    }

    It 'prints' {
        $null = Invoke-Native $browser "--print-to-pdf=$folder/rules.pdf" ([uri]::new("$folder/rules.html", [UriKind]::Absolute).AbsoluteUri) 2>$null
        [regex]::Matches((Get-Content "$folder/rules.pdf" -Raw -Encoding latin1), '/Type /Page\b').Count | Should -BeIn (2..7)
    }
}
