using System.Buffers.Binary;
using System.IO.Compression;

namespace VarClust.IO.Formats.Files;

/// <summary>An open file that can be read from its start any number of times, unpacked if it is gzip.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream _stream;
    private readonly Work _work;
    private readonly bool _isPacked;

    public InputFile(Stream stream, string name, Work work)
    {
        _stream = stream.CanSeek ? stream : MoveToMemory(stream);
        _work = work;
        Name = name;
        Length = _stream.Length;
        _isPacked = Peek(GzipMembers.Signature.Length).AsSpan().SequenceEqual(GzipMembers.Signature);
    }

    public string Name { get; }

    public long Length { get; }

    public bool IsFromArchive { get; init; }

    /// <summary>Null for what cannot be read again, such as a pipe.</summary>
    public FileStamp? Stamp =>
        _stream is FileStream file
            ? new(file.Name, RandomAccess.GetLength(file.SafeFileHandle), File.GetLastWriteTimeUtc(file.SafeFileHandle))
            : null;

    public double ShareRead => (double)_stream.Position / Math.Max(1, Length);

    /// <summary>Opens a file, reads it, and turns what the system throws into an error that names the file.</summary>
    public static T Read<T>(string path, Work work, Func<InputFile, T> read)
    {
        try
        {
            // Sharing writes lets us read a file that a spreadsheet has open.
            var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
            using var file = new InputFile(stream, Path.GetFileName(path), work);
            return read(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ClusterException(Fault.Read, "FileNotReadable", $"Cannot read {path}: {error.Message}", path);
        }
    }

    /// <summary>The content from its start. Opening it again ends the earlier stream's use.</summary>
    public Stream Open()
    {
        _stream.Position = 0;
        _work.Begin($"Reading {Name}", Length);
        return new Content(
            this,
            _isPacked ? new GZipStream(_stream, CompressionMode.Decompress, leaveOpen: true) : _stream
        );
    }

    /// <summary>The content as a stream that can seek, which the caller must not close.</summary>
    public Stream OpenSeekable()
    {
        if (!_isPacked)
        {
            _stream.Position = 0;
            return _stream;
        }

        var unpacked = new MemoryStream();
        using Stream content = Open();
        content.CopyTo(unpacked);
        unpacked.Position = 0;
        return unpacked;
    }

    public byte[] Peek(int count)
    {
        using Stream content = Open();
        byte[] start = new byte[count];
        int length = content.ReadAtLeast(start, count, throwOnEndOfStream: false);
        return start[..length];
    }

    public void Dispose() => _stream.Dispose();

    private static MemoryStream MoveToMemory(Stream stream)
    {
        var copy = new MemoryStream();
        using (stream)
            stream.CopyTo(copy);
        return copy;
    }

    // GZipStream ends quietly on a file that was cut short; the length that gzip writes last gives that away.
    private bool EndsWithLength(long unpackedLength)
    {
        bool isWhole = GzipMembers.PossibleEnds(_stream).Any(end => HasLengthBefore(end, unpackedLength));
        _stream.Position = Length;
        return isWhole;
    }

    private bool HasLengthBefore(long end, long unpackedLength)
    {
        Span<byte> trailer = stackalloc byte[sizeof(uint)];
        _stream.Position = Math.Max(0, end - trailer.Length);
        _stream.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false);
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        return stated == (uint)unpackedLength
            || (stated < unpackedLength && GzipMembers.LastHasLength(_stream, end, stated));
    }

    private ClusterException Damaged() =>
        ClusterException.BadData(
            "DamagedArchive",
            $"{Name} is a gzip file that is damaged or cut short. Copy or pack it again.",
            Name
        );

    private sealed class Content(InputFile file, Stream inner) : Stream
    {
        private long _delivered;
        private long _reported;

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => _delivered;
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            int count;
            try
            {
                count = inner.Read(buffer);
            }
            catch (Exception error) when (file._isPacked && error is InvalidDataException or IOException)
            {
                throw file.Damaged();
            }

            _delivered += count;
            file._work.Advance(file._stream.Position - _reported);
            _reported = file._stream.Position;
            if (file._isPacked && _delivered > ReadLimits.UnpackedBytes(file.Length))
                throw ReadLimits.UnpacksTooFar(file.Name);

            bool hasEnded = count == 0 && !buffer.IsEmpty;
            if (hasEnded && file._isPacked && !file.EndsWithLength(_delivered))
                throw file.Damaged();
            return count;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (disposing && inner is GZipStream)
                inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
