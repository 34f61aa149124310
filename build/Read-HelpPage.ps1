function ConvertTo-PlainText([string] $Markdown) {
    $withoutLinks = $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1'
    $withoutLinks -replace '`` ?| ?``|`|\*\*' -replace '\s*\n\s*', ' '
}

# Splits a page of docs/cmdlets into its parts, as plain text. ConvertFrom-Markdown is PowerShell's own copy of Markdig.
function Read-HelpPage([string] $Path) {
    $source = Get-Content -LiteralPath $Path -Raw
    $page = @{ Synopsis = @(); Description = @(); Parameters = @{}; Examples = @() }
    $section = 'Synopsis'
    $subject = $null

    foreach ($block in (ConvertFrom-Markdown -InputObject $source).Tokens) {
        $markdown = $source.Substring($block.Span.Start, [Math]::Max(0, $block.Span.Length))
        $paragraphs = @()
        switch ($block.GetType().Name) {
            'HeadingBlock' {
                $subject = $markdown.TrimStart('# ')
                if ($block.Level -eq 2) { $section = $subject }
                if ($block.Level -eq 3 -and $section -eq 'Examples') {
                    $page.Examples += @{ Title = $subject; Code = ''; Remarks = @() }
                }
            }
            'FencedCodeBlock' {
                if ($section -eq 'Examples' -and $block.Info -eq 'powershell') {
                    $page.Examples[-1].Code = $block.Lines.ToString()
                }
            }
            'ParagraphBlock' { $paragraphs = @(ConvertTo-PlainText $markdown) }
            'ListBlock' { $paragraphs = @(($markdown -split '\n(?=- )').ForEach{ ConvertTo-PlainText $_ }) }
        }

        if (-not $paragraphs) { continue }
        switch ($section) {
            { $_ -like '*parameters' } { $subject.Split(',').Trim(' -').ForEach{ $page.Parameters[$_] += $paragraphs } }
            'Examples' { $page.Examples[-1].Remarks += $paragraphs }
            'Synopsis' { $page.Synopsis += $paragraphs }
            default { $page.Description += $paragraphs }
        }
    }

    $page
}
