using System.Text.Json;
using System.Text.Json.Serialization;
using RigController.Control.Seams;
using RigController.Model.Units;

namespace RigController.Records.Runs;

/// <summary>What is known of a run before it starts. Stored as <c>run.json</c>, and again in the journal's first block.</summary>
internal sealed record RunHeader
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    [JsonPropertyName("run")]
    public string Id { get; init; } = "";

    /// <summary>What the wall clock said. It is only a label: the order of runs is that of their ids.</summary>
    public DateTimeOffset Started { get; init; }

    public required string Rig { get; init; }

    public required string Procedure { get; init; }

    public string Operator { get; init; } = Environment.UserName;

    public string Software { get; init; } = typeof(RunHeader).Assembly.GetName().Version!.ToString(3);

    public bool Simulated => Simulation is not null;

    /// <summary>Null for a run on hardware.</summary>
    public RunSimulation? Simulation { get; init; }

    [JsonPropertyName("tick_s")]
    public required double Tick { get; init; }

    public IReadOnlyList<RunParameter> Parameters { get; init; } = [];

    public IReadOnlyList<Calibration> Calibrations { get; init; } = [];

    /// <summary>In the order of the numbers that the recorder is given.</summary>
    public IReadOnlyList<RunChannel> Channels { get; init; } = [];

    public IReadOnlyList<RunCamera> Cameras { get; init; } = [];

    /// <summary>How fast the journal grows, at most, while everything is logged.</summary>
    [JsonIgnore]
    public double BytesPerSecond =>
        1000 + Channels.Sum(channel => (channel.Rate * sizeof(double)) + (Math.Min(channel.Rate, 11) * 72))
        + Cameras.Sum(camera => camera.Rate * (camera.FrameBytes + 80));

    [JsonIgnore]
    public int LargestFrameBytes => Cameras.Count == 0 ? 0 : Cameras.Max(camera => camera.FrameBytes);

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, StoredJson.Default.RunHeader);
}

/// <summary>A logged channel. A sample in SI is <c>Scale × value + Offset</c>, where the value is in <c>Unit</c>.</summary>
internal sealed record RunChannel(string Name, string Unit, double Scale, double Offset, [property: JsonPropertyName("rate_Hz")] double Rate)
{
    /// <summary>As a CSV header has it: <c>name [unit]</c>.</summary>
    [JsonIgnore]
    public string Heading => HeadingOf(Name, Unit);

    public static RunChannel Of(string name, Unit unit, double rate) => new(name, unit.Symbol, unit.Scale, unit.Offset, rate);

    public static string HeadingOf(string name, string unit) => $"{name} [{(unit.Length > 0 ? unit : "-")}]";

    public double FromSi(double si) => (si - Offset) / Scale;
}

internal sealed record RunCamera(string Name, int Width, int Height, [property: JsonPropertyName("rate_Hz")] double Rate)
{
    [JsonIgnore]
    public int FrameBytes => Width * Height * sizeof(float);
}

/// <summary>A parameter's value, in its own unit.</summary>
internal sealed record RunParameter(string Name, double Value, string Unit)
{
    public override string ToString() => $"{Name} = {Numbers.Format(Value, 10)} {Unit}".TrimEnd();
}

internal sealed record RunSimulation(long Seed, IReadOnlyList<string> Faults);
