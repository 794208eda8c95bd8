using RigController.Control.Seams;
using RigController.Model.Rigs;

namespace RigController.Twin.Rehearsal;

/// <summary>Stands between an engine and its plant, and keeps every change of an output or a switch.</summary>
internal sealed class Trace(RigModel rig) : IRigIo
{
    private readonly bool[] _isSwitch = [.. rig.Inputs.Select(input => input.IsSwitch)];
    private IRigIo _plant = null!;
    private long _tick;

    public Levels[] Inputs { get; } = [.. rig.Inputs.Select(_ => new Levels())];

    public Levels[] Outputs { get; } = [.. rig.Outputs.Select(_ => new Levels())];

    public IRigIo Around(IRigIo plant)
    {
        _plant = plant;
        return this;
    }

    public void BeginTick(long tick) => _plant.BeginTick(_tick = tick);

    public Reading Read(int input)
    {
        var reading = _plant.Read(input);
        if (_isSwitch[input])
        {
            Inputs[input].Note(_tick, reading.Value);
        }

        return reading;
    }

    public Block ReadBlock(int input, Span<double> samples) => _plant.ReadBlock(input, samples);

    public void Write(int output, double value)
    {
        Outputs[output].Note(_tick, value);
        _plant.Write(output, value);
    }

    public void EndTick() => _plant.EndTick();
}

/// <summary>The history of something that changes in steps.</summary>
internal sealed class Levels
{
    private readonly List<long> _ticks = [];
    private readonly List<double> _values = [];

    public void Note(long tick, double value)
    {
        if (_values.Count == 0 || _values[^1] != value)
        {
            _ticks.Add(tick);
            _values.Add(value);
        }
    }

    public double At(long tick) => _values[IndexAt(tick)];

    /// <summary>The first tick from this one on in which it is not at the level; null if there is none.</summary>
    public long? FirstDeparture(long from, double level) =>
        _values.FindIndex(IndexAt(from), value => value != level) is >= 0 and var found ? Math.Max(from, _ticks[found]) : null;

    private int IndexAt(long tick) => _ticks.BinarySearch(tick) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);
}
