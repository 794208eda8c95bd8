using System.Diagnostics;
using System.Runtime.InteropServices;
using RigController.Hardware.Buses;

namespace RigController.Hardware.Tests.Buses;

/// <summary>No emulated kernel has an SPI or a full I2C controller, so the C compiler compares the requests instead.</summary>
public class KernelHeaderTests
{
    [Fact]
    public void The_bus_requests_are_laid_out_as_the_kernels_headers_say()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/cc") && File.Exists("/usr/include/linux/i2c-dev.h"), "A C compiler is needed.");
        (string Expression, long Value)[] claims =
        [
            ("SPI_IOC_WR_MODE", SpiPort.WriteMode), ("SPI_IOC_MESSAGE(1)", SpiPort.OneMessage), ("SPI_MODE_1", 1),
            ("I2C_RDWR", I2cPort.ReadWrite), ("I2C_M_RD", I2cPort.Reads),
            .. Layout<SpiPort.Message>(
                "spi_ioc_transfer", "tx_buf", "rx_buf", "len", "speed_hz", "delay_usecs", "bits_per_word"),
            .. Layout<I2cPort.Message>("i2c_msg", "addr", "flags", "len", "buf"),
            .. Layout<I2cPort.Request>("i2c_rdwr_ioctl_data", "msgs", "nmsgs"),
        ];
        string[] headers = ["stddef.h", "sys/ioctl.h", "linux/spi/spidev.h", "linux/i2c.h", "linux/i2c-dev.h"];
        using ScratchFolder folder = new();
        var source = folder.Write(
            "claims.c",
            string.Concat(headers.Select(header => $"#include <{header}>\n"))
            + string.Concat(claims.Select(c => $"_Static_assert({c.Expression} == {c.Value}, \"{c.Expression}\");\n")));
        using var compiler = Process.Start(new ProcessStartInfo("/usr/bin/cc", ["-fsyntax-only", source])
        {
            RedirectStandardError = true,
        })!;
        var complaints = compiler.StandardError.ReadToEnd();
        compiler.WaitForExit();
        Assert.True(compiler.ExitCode == 0, complaints);
    }

    private static IEnumerable<(string, long)> Layout<T>(string name, params string[] members) => typeof(T).GetFields()
        .Zip(members, (field, member) => ($"offsetof(struct {name}, {member})", (long)Marshal.OffsetOf<T>(field.Name)))
        .Append(($"sizeof(struct {name})", Marshal.SizeOf<T>()));
}
