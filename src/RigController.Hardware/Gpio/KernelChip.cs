using System.Device.Gpio;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using RigController.Hardware.RealTime;
using RigController.Model.Diagnostics;
using static RigController.Hardware.Gpio.GpioAbi;

namespace RigController.Hardware.Gpio;

/// <summary>A GPIO character device.</summary>
internal sealed unsafe class KernelChip : IGpioChip
{
    private readonly SafeFileHandle _device;

    private KernelChip(string path)
    {
        Path = path;
        _device = Libc.OpenDevice(path) ?? throw new BadInputException($"Cannot open {path}: {Libc.Describe(Libc.Error)}. "
            + "Join its group (sudo adduser $USER gpio) and log in again.");
        ChipInfo info = default;
        _ = Libc.Ioctl(_device, GetChipInfo, &info);
        Label = Marshal.PtrToStringUTF8((nint)info.Label)!;
        Lines = info.Lines;
    }

    public string Path { get; }

    public string Label { get; }

    public int Lines { get; }

    /// <summary>Opens every chip of this machine. That drives no line.</summary>
    public static IReadOnlyList<IGpioChip> OpenAll() => OperatingSystem.IsLinux()
        ? [.. Directory.GetFiles("/dev", "gpiochip*").Order(StringComparer.Ordinal).Select(path => new KernelChip(path))]
        : [];

    public IOutputLine OpenOutput(int gpio, bool high)
    {
        LineRequest request = new()
        {
            Flags = Setting.Output,
            Attributes = 1,
            Attribute = OutputValuesAttribute,
            AttributeValue = high ? 1UL : 0,
            AttributeMask = 1,
        };
        return Request(gpio, request) ?? throw Refusal(gpio);
    }

    public IInputLine OpenInput(int gpio, PinMode mode, PinEventTypes edges)
    {
        var pull = mode switch
        {
            PinMode.InputPullUp => Setting.PullUp,
            PinMode.InputPullDown => Setting.PullDown,
            _ => Setting.NoPull,
        };
        var watched = (edges.HasFlag(PinEventTypes.Rising) ? Setting.Rising : 0)
            | (edges.HasFlag(PinEventTypes.Falling) ? Setting.Falling : 0);
        return Request(gpio, new LineRequest { Flags = Setting.Input | pull | watched }) ?? throw Refusal(gpio);
    }

    public string? HolderOf(int gpio)
    {
        LineInfo info = new() { Offset = gpio };
        return Libc.Ioctl(_device, GetLineInfo, &info) == 0 && info.Flags.HasFlag(Setting.Used)
            ? Marshal.PtrToStringUTF8((nint)info.Consumer) is { Length: > 0 } name ? name : "the kernel"
            : null;
    }

    public void Dispose() => _device.Dispose();

    private KernelLine? Request(int gpio, LineRequest request)
    {
        request.Offset = gpio;
        request.Lines = 1;
        "rig"u8.CopyTo(new Span<byte>(request.Consumer, NameLength));
        return Libc.Ioctl(_device, GetLine, &request) == 0
            ? new KernelLine(new SafeFileHandle(request.Descriptor, true), gpio)
            : null;
    }

    private BadInputException Refusal(int gpio)
    {
        var error = Libc.Error;
        return new BadInputException(
            gpio >= Lines ? $"{Path} ({Label}) has no GPIO {gpio}: it has {Lines} lines."
            : error == Libc.Busy ? $"GPIO {gpio} is held by '{HolderOf(gpio)}'. End that program, or free the pin in config.txt."
            : $"Cannot take GPIO {gpio} of {Path}: {Libc.Describe(error)}.");
    }
}
