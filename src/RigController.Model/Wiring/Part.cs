namespace RigController.Model.Wiring;

/// <summary>How a part is joined to the Pi.</summary>
internal enum Link
{
    Spi,
    I2c,

    /// <summary>Stacked on the header, and reached through libdaqhats.</summary>
    Hat,

    /// <summary>Reached through the kernel's own driver.</summary>
    Kernel,
}

/// <summary>What a part's channels do.</summary>
internal enum Role
{
    /// <summary>The file names no part that exists, which has been reported.</summary>
    Unknown,
    Thermocouple,
    Rtd,
    Adc,
    Expander,
    Dac,
    Decoder,
}

/// <summary>A supported chip or board, with the limits its datasheet sets.</summary>
/// <param name="Chip">Its name in rig files.</param>
/// <param name="Title">Its name in parts lists.</param>
/// <param name="Link">How it is joined.</param>
/// <param name="Role">What it does.</param>
/// <param name="Channels">How many it has.</param>
/// <param name="Keys">The device keys it takes beside those of its link.</param>
internal sealed record Part(string Chip, string Title, Link Link, Role Role, int Channels, params string[] Keys)
{
    public static readonly Part Unknown = new("", "", Link.Kernel, Role.Unknown, 0);

    public static readonly Part Max31856 =
        new("max31856", "MAX31856 thermocouple converter", Link.Spi, Role.Thermocouple, 1, "type", "mains")
        {
            FastestRate = 12,
            BytesPerSample = 17,
            SamplesOnSecondEdge = true,
        };

    public static readonly Part Max31855 =
        new("max31855", "MAX31855 thermocouple converter", Link.Spi, Role.Thermocouple, 1, "type")
        {
            FastestRate = 10,
            BytesPerSample = 4,
        };

    public static readonly Part Max31865 =
        new("max31865", "MAX31865 RTD converter", Link.Spi, Role.Rtd, 1, "wires", "nominal", "reference_resistor", "mains")
        {
            FastestRate = 60,
            BytesPerSample = 9,
            SamplesOnSecondEdge = true,
        };

    public static readonly Part Mcc134 = new("mcc134", "MCC 134 thermocouple HAT", Link.Hat, Role.Thermocouple, 4, "type")
    {
        FastestRate = 1,
        UsualRate = 1,
        Addresses = (0, 7),
    };

    public static readonly Part Mcp3208 = new("mcp3208", "MCP3208 12-bit ADC", Link.Spi, Role.Adc, 8)
    {
        Keys = ["reference", "differential"],
        FastestRate = 100e3,
        BytesPerSample = 3,
    };

    public static readonly Part Ads1115 = new("ads1115", "ADS1115 16-bit ADC", Link.I2c, Role.Adc, 4)
    {
        Keys = ["full_scale", "differential"],
        FastestRate = 400,
        TotalRate = 400,
        BytesPerSample = 14,
        Addresses = (0x48, 0x4B),
        FullScales = [4.096, 6.144, 2.048, 1.024, 0.512, 0.256],
    };

    public static readonly Part Mcc118 = new("mcc118", "MCC 118 12-bit voltage HAT", Link.Hat, Role.Adc, 8)
    {
        FastestRate = 100e3,
        TotalRate = 100e3,
        IsPaced = true,
        Addresses = (0, 7),
        FullScales = [10],
    };

    public static readonly Part Mcc128 = Mcc118 with
    {
        Chip = "mcc128",
        Title = "MCC 128 16-bit voltage HAT",
        Keys = ["full_scale", "differential"],
        FullScales = [10, 5, 2, 1],
    };

    public static readonly Part Iio =
        new("iio", "ADC with a Linux IIO driver", Link.Kernel, Role.Adc, 64, "name", "trigger", "differential")
        {
            FastestRate = 1e6,
            IsPaced = true,
        };

    public static readonly Part Mcp23017 = new("mcp23017", "MCP23017 16-pin expander", Link.I2c, Role.Expander, 16)
    {
        FastestRate = 200,
        UsualRate = 50,
        BytesPerSample = 18,
        Addresses = (0x20, 0x27),
    };

    public static readonly Part Mcp4725 = new("mcp4725", "MCP4725 12-bit DAC", Link.I2c, Role.Dac, 1, "reference")
    {
        BytesPerSample = 6,
        Addresses = (0x60, 0x67),
    };

    public static readonly Part Mcp4728 = Mcp4725 with
    {
        Chip = "mcp4728",
        Title = "MCP4728 four-channel 12-bit DAC",
        Channels = 4,
        BytesPerSample = 25,
    };

    public static readonly Part Hc138 = new("74hc138", "74HC138 chip-select decoder", Link.Spi, Role.Decoder, 8, "pins");

    public static readonly Part Hc154 = new("74hc154", "74HC154 chip-select decoder", Link.Spi, Role.Decoder, 16, "pins");

    public static readonly IReadOnlyList<Part> All =
        [Max31856, Max31855, Max31865, Mcc134, Mcp3208, Ads1115, Mcc118, Mcc128, Iio, Mcp23017, Mcp4725, Mcp4728, Hc138, Hc154];

    /// <summary>The most samples a second of one channel.</summary>
    public double FastestRate { get; private init; }

    /// <summary>The most samples a second of all its channels together.</summary>
    public double TotalRate { get; private init; } = double.PositiveInfinity;

    /// <summary>The rate of an input that states none, where the general default would be too fast.</summary>
    public double? UsualRate { get; private init; }

    /// <summary>What one sample, or one read-back of an output, puts on the bus.</summary>
    public int BytesPerSample { get; private init; }

    /// <summary>Its own clock scans its channels, and samples arrive in blocks.</summary>
    public bool IsPaced { get; private init; }

    /// <summary>It needs SPI mode 1.</summary>
    public bool SamplesOnSecondEdge { get; private init; }

    public (int First, int Last) Addresses { get; private init; }

    /// <summary>Its input ranges in volts either side of zero, the default first.</summary>
    public IReadOnlyList<double> FullScales { get; private init; } = [];

    /// <summary>Its name in messages: "MCC 134".</summary>
    public string Label => Link == Link.Hat ? $"MCC {Chip[3..]}" : this == Iio ? "IIO device" : Chip.ToUpperInvariant();
}
