using RigController.Control.Seams;
using RigController.Hardware.Chips;
using RigController.Hardware.Io;
using RigController.Model.Loading;
using RigController.Model.Rigs;
using RigController.Model.Wiring;
using RigController.Model.Yaml;
using RigController.Twin.Emulators;

namespace RigController.Hardware.Tests.Chips;

/// <summary>The real drivers over the emulators, on virtual time. Tick 0 comes once the chips have had time to start.</summary>
internal sealed class Bench : IChipPorts, IDisposable
{
    public const double Ice = 273.15;

    private readonly Func<IPort, IPort> _wrap;
    private long _now = -1_500_000_000;
    private long _due = long.MinValue;

    public Bench(string devices, string inputs = "", string outputs = "", Func<IPort, IPort>? wrap = null)
        : this(RigOf(devices, inputs, outputs), wrap)
    {
    }

    public Bench(RigModel rig, Func<IPort, IPort>? wrap = null)
    {
        (Rig, _wrap) = (rig, wrap ?? (port => port));
        Board = new EmulatedBoard(rig, () => Timeline.Seconds(_now));
        Io = Reopen();
    }

    public RigModel Rig { get; }

    public EmulatedBoard Board { get; }

    public DeviceIo Io { get; private set; }

    /// <summary>While set, the buses get no turn.</summary>
    public bool IsHung { get; set; }

    public long Tick { get; private set; } = -1;

    public static RigModel RigOf(string devices, string inputs = "", string outputs = "") => RigLoader.Load(
        RigFiles.FromText(
            ("rig.yaml", $"format: 1\nname: bench\ndevices: {{{devices}}}\ninputs: {{{inputs}}}\noutputs: {{{outputs}}}\n")));

    public IPort OpenPort(DeviceSpec device) => _wrap(Board.OpenPort(device));

    public IDaqHat OpenHat(DeviceSpec device) => Board.OpenHat(device);

    /// <summary>Starts new drivers over the same chips, as a new process would.</summary>
    public DeviceIo Reopen() =>
        Io = new DeviceIo(Rig, Board.Devices, new Drivers(this, new Timeline(() => _now), "/"), pwm: false);

    /// <summary>Lets the buses work up to the tick, and begins it.</summary>
    public void BeginTick(long tick)
    {
        var end = Timeline.Nanoseconds(tick * Rig.Tick);
        while (_due < end && !IsHung)
        {
            _now = Math.Max(_now, _due);
            _due = Io.Turn();
        }

        (_now, Tick) = (end, tick);
        Io.BeginTick(tick);
        _due = IsHung ? end : Io.Turn();
    }

    public Bench Run(double seconds, Action? eachTick = null)
    {
        for (var left = (long)Math.Round(seconds / Rig.Tick); left > 0; left--)
        {
            BeginTick(Tick + 1);
            eachTick?.Invoke();
        }

        return this;
    }

    public void Sense(string input, double value) => Board.Lead(input).Sensed = new Reading(value);

    public void Break(string input, SampleStatus how) => Board.Lead(input).Sensed = Reading.Invalid(how);

    public Reading Read(string input) => Io.Read(Rig.Inputs.First(known => known.Name == input).Signal.Index);

    public void Write(string output, double value) => Io.Write(Output(output).Index, value);

    public double Level(string output) => Board.Level(Output(output));

    public void Dispose() => Io.Dispose();

    private OutputSpec Output(string name) => Rig.Outputs.First(known => known.Name == name);
}

/// <summary>A port that does whatever a test says.</summary>
internal sealed class ScriptedPort(ScriptedPort.Script script) : IPort
{
    public delegate bool Script(ReadOnlySpan<byte> write, Span<byte> read);

    public bool Transfer(ReadOnlySpan<byte> write, Span<byte> read) => script(write, read);

    public void Dispose()
    {
    }
}
