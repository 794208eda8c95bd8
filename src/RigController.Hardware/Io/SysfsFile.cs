using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Io;

/// <summary>
/// A kernel attribute that is kept open, so that a number can be written to it without allocating or throwing.
/// </summary>
internal sealed partial class SysfsFile(string path) : IDisposable
{
    private readonly SafeFileHandle _file =
        Libc.OpenDevice(path) ?? throw new IOException($"{path} cannot be opened: {Libc.Describe(Libc.Error)}");

    public bool Write(long number)
    {
        Span<byte> text = stackalloc byte[24];
        number.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        text[length++] = (byte)'\n';
        return WriteAt(_file, text, length, 0) == length;
    }

    public void Dispose() => _file.Dispose();

    [LibraryImport("libc", EntryPoint = "pwrite")]
    private static partial nint WriteAt(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count, long offset);
}
