# Replaces a folder's contents while a session has libraries in it loaded. Windows lets such a file be moved, but not
# deleted or overwritten, and does not let its folder be moved. So files move one by one.

# PowerShell's Move-Item may copy a file that it cannot rename.
function Move-File([string] $From, [string] $To) {
    $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($To))
    [IO.File]::Move($From, $To)
}

# The move of each file under one folder to its place under another, with the entry file last.
function Get-FileMove([string] $From, [string] $To, [string] $EntryFile) {
    Get-ChildItem -LiteralPath $From -Recurse -File -Force |
        ForEach-Object { [IO.Path]::GetRelativePath($From, $_.FullName) } |
        Sort-Object { $_ -eq $EntryFile }, { $_ } |
        ForEach-Object { @{ From = Join-Path $From $_; To = Join-Path $To $_ } }
}

# Makes all the moves, or none.
function Invoke-FileMove([hashtable[]] $Moves) {
    $done = [Collections.Generic.Stack[hashtable]]::new()
    try {
        foreach ($move in $Moves) {
            Move-File $move.From $move.To
            $done.Push($move)
        }
        $done.Clear()
    }
    finally {
        # Unlike catch, this also runs after Ctrl+C.
        foreach ($move in $done) { Move-File $move.To $move.From }
    }
}

function Remove-EmptyFolder([string] $Path) {
    $folders = @(Get-ChildItem -LiteralPath $Path -Recurse -Directory -Force) + (Get-Item -LiteralPath $Path -Force)
    foreach ($folder in $folders | Sort-Object { $_.FullName.Length } -Descending) {
        if ($folder.GetFileSystemInfos()) { continue }
        Remove-Item -LiteralPath $folder.FullName -Force -ErrorAction Ignore
    }
}

function Update-Folder {
    param(
        [string] $Destination,

        # The files and folders that it is to hold.
        [string[]] $Source,

        # The file without which nothing loads. It leaves first and arrives last, so that even a killed process leaves
        # no mixture that can be imported.
        [string] $EntryFile,

        # A folder on the same volume, for this function alone. What is still loaded stays there until a later call.
        [string] $Scratch
    )

    $ErrorActionPreference = 'Stop'
    $Destination = (New-Item -ItemType Directory -Force $Destination).FullName
    try {
        $staged = (New-Item -ItemType Directory "$Scratch/$(New-Guid)").FullName
        Copy-Item -LiteralPath $Source -Destination $staged -Recurse
        $leaving = @(Get-FileMove $Destination "$staged-old" $EntryFile)
        [array]::Reverse($leaving)
        Invoke-FileMove ($leaving + @(Get-FileMove $staged $Destination $EntryFile))
    }
    catch {
        throw "Could not update ${Destination}: $($_.Exception.Message) Close what uses its files, and try again."
    }
    finally {
        Remove-EmptyFolder $Destination
    }
    Remove-Item -LiteralPath $Scratch -Recurse -Force -ErrorAction Ignore
}
