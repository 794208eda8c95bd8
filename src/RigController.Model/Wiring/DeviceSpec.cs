using RigController.Model.Diagnostics;

namespace RigController.Model.Wiring;

/// <summary>One of the header's buses, named for its pins: <c>spi0</c>, <c>spi1</c>, <c>i2c0</c> or <c>i2c1</c>.</summary>
internal readonly record struct Bus(bool IsSpi, int Number)
{
    public static readonly Bus Spi0 = new(true, 0);
    public static readonly Bus Spi1 = new(true, 1);

    public override string ToString() => $"{(IsSpi ? "spi" : "i2c")}{Number}";
}

/// <summary>A chip or board, and where it sits.</summary>
internal sealed record DeviceSpec(string Name, Place Place, Part Part)
{
    public string Chip => Part.Chip;

    /// <summary>Null for an IIO device that names none, and after a mistake.</summary>
    public Bus? Bus { get; init; }

    /// <summary>The SPI controller's chip-select that its transfers use.</summary>
    public int Select { get; init; }

    /// <summary>The pin that selects it instead. The controller's own select is then left unconnected.</summary>
    public int? SelectGpio { get; init; }

    /// <summary>The decoder that selects it; <see cref="Address"/> is then the decoder's output.</summary>
    public DeviceSpec? Decoder { get; init; }

    /// <summary>Its I2C address, its jumper address in a stack of HATs, or its decoder's output.</summary>
    public int Address { get; init; }

    /// <summary>A decoder's address pins, least significant first.</summary>
    public IReadOnlyList<int> Pins { get; init; } = [];

    /// <summary>The letter of its thermocouples' type.</summary>
    public char Thermocouple { get; init; } = 'K';

    /// <summary>Volts at full code, for a part that takes a reference.</summary>
    public double Reference { get; init; }

    /// <summary>Volts either side of zero, for a part with ranges; otherwise 0.</summary>
    public double FullScale { get; init; }

    public bool Differential { get; init; }

    /// <summary>Its filter rejects 50 Hz mains instead of 60 Hz.</summary>
    public bool FiftyHertz { get; init; }

    public int Wires { get; init; }

    /// <summary>Its RTD's ohms at 0 °C.</summary>
    public double Nominal { get; init; }

    public double ReferenceResistor { get; init; }

    /// <summary>The name the kernel gives an IIO device, or its folder, such as <c>iio:device0</c>.</summary>
    public string KernelName { get; init; } = "";

    /// <summary>The IIO trigger that paces it, if it needs one.</summary>
    public string? Trigger { get; init; }

    /// <summary>Where it is, for people: "spi0.1", "i2c1 at 0x48".</summary>
    public string Location => this switch
    {
        { Part.Link: Link.Hat } => $"HAT address {Address}",
        { Part.Link: Link.Kernel } => $"IIO {KernelName}",
        { Part.Link: Link.I2c } => $"{Bus} at 0x{Address:X2}",
        { Decoder: { } decoder } => $"{Bus}, {decoder.Name} Y{Address}",
        { SelectGpio: { } gpio } => $"{Bus}, select GPIO{gpio}",
        _ => $"{Bus}.{Select}",
    };

    public override string ToString() => $"{Name} ({Part.Label}, {Location})";
}
