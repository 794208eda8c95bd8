namespace RigController.Model.Wiring;

/// <summary>The 40-pin header of a Raspberry Pi 4 or 5.</summary>
internal static class Header
{
    public const int LastGpio = 27;

    /// <summary>The fastest that a drive's step pin is pulsed.</summary>
    public const double MostStepsPerSecond = 10_000;

    /// <summary>The clock of every SPI transfer: within each supported chip's rating at 2.7 V, and kind to long leads.</summary>
    public const int SpiClock = 1_000_000;

    public static readonly IReadOnlyList<int> PwmPins = [12, 13, 18, 19];

    public static readonly IReadOnlyList<int> SerialPins = [14, 15];

    private static readonly int[] _positions =
        [27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13];

    /// <summary>A GPIO's physical pin, from 1 to 40.</summary>
    public static int Position(int gpio) => _positions[gpio];

    /// <summary>How the chip pulls a pin from power-on until the firmware reads config.txt.</summary>
    public static Pull PowerOnPull(int gpio) => gpio <= 8 ? Pull.Up : Pull.Down;

    /// <summary>A bus's clock and data pins.</summary>
    public static IReadOnlyList<(int Gpio, string Line)> Lines(Bus bus) => bus switch
    {
        (true, 0) => [(9, "MISO"), (10, "MOSI"), (11, "SCLK")],
        (true, _) => [(19, "MISO"), (20, "MOSI"), (21, "SCLK")],
        (false, 0) => [(0, "SDA"), (1, "SCL")],
        _ => [(2, "SDA"), (3, "SCL")],
    };

    /// <summary>The pins of an SPI controller's own chip-selects, by number.</summary>
    public static IReadOnlyList<int> Selects(Bus bus) => bus == Bus.Spi0 ? [8, 7] : [18, 17, 16];
}
