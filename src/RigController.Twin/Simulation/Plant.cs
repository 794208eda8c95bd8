using RigController.Control.Seams;
using RigController.Twin.Faults;
using RigController.Twin.Files;
using RigController.Twin.Parts;

namespace RigController.Twin.Simulation;

/// <summary>
/// The twin as the engine meets it. Each tick first moves the plant on to that tick's time, with the outputs as they were.
/// </summary>
internal sealed partial class Plant : IRigIo
{
    // A sample's time and a tick's reach the same instant by different roundings.
    private const double SameInstant = 1e-9;

    private readonly double _tickLength;
    private readonly FormulaSheet _sheet;
    private readonly double[] _values;
    private readonly Stage[] _stages;
    private readonly Stage[] _paced;
    private readonly Stage[] _fine;
    private readonly Sensor[] _sensors;
    private readonly SampleStream?[] _streamOf;
    private readonly SampleStream[] _streams;
    private readonly Camera[] _cameras;
    private readonly OutputBank _outputs;
    private readonly HazardWatch _hazards;
    private readonly (int From, int To)[] _observed;
    private readonly long _hazardPeriod;
    private readonly long _heartbeatTicks;
    private long _tick = -1;
    private long _stageDue;
    private long _hazardsDue;
    private long _lastBeat;
    private double _sampleDue;

    public Plant(TwinSpec twin, long seed = 0, IEnumerable<Fault>? faults = null)
    {
        (Twin, _tickLength) = (twin, twin.Rig.Tick);
        _sheet = new FormulaSheet(twin);
        _values = _sheet.Values;
        _stages = Stage.Plan(twin, _sheet);
        var stepped =
            _stages.Where((_, index) => !twin.Unneeded.Contains(twin.Parts[index])).ToLookup(stage => stage.Period > 0);
        (_paced, _fine) = ([.. stepped[true]], [.. stepped[false]]);
        _sensors = [.. twin.Sensors.Select(sensor => new Sensor(sensor, _sheet, seed))];
        _streamOf = [.. twin.Rig.Inputs.Zip(
            _sensors, (input, sensor) => input.IsFast ? new SampleStream(sensor, input.Rate, _tickLength) : null)];
        _streams = [.. _streamOf.OfType<SampleStream>()];
        _cameras = [.. twin.Cameras.Select(view => new Camera(view, twin, PlateNamed(view.Plate), seed))];
        (_outputs, _hazards) = (new OutputBank(twin), new HazardWatch(twin, _sheet));
        _observed = [.. twin.Observed.Select(pair => (pair.Source.Slot, pair.Copy.Slot))];
        _hazardPeriod = Math.Max(1, (long)((Part.UsualStep / _tickLength) + 1e-9));
        _heartbeatTicks = twin.Rig.Heartbeat is { } heartbeat ? Math.Max(1, TicksIn(heartbeat.Within)) : long.MaxValue;
        ShowOutputs();
        foreach (var stage in _stages)
        {
            stage.Part.Start(_values);
        }

        BeginRun(faults ?? []);
    }

    public TwinSpec Twin { get; }

    /// <summary>Where the cameras' frames go. Without it none are made.</summary>
    public IRunRecorder? Frames { get; set; }

    /// <summary>The hazards reached since the run began, in order.</summary>
    public IReadOnlyList<ReachedHazard> Hazards => _hazards.Reached;

    /// <summary>Seconds since the run began.</summary>
    public double RunTime => _sheet.Time - (_runStart * _tickLength);

    /// <summary>The true value, in SI, of any name that twin.yaml may use.</summary>
    public double this[string name]
    {
        get
        {
            Formula.Compute([.. Twin.Formulas], _values);
            return _values[(Twin.Scope.Find(name) ?? throw new KeyNotFoundException($"The twin has no '{name}'.")).Slot];
        }
    }

    /// <summary>Shows the twin the engine's values, for <c>controller.NAME</c>. Call it after each tick.</summary>
    public void Observe(double[] engineValues)
    {
        foreach (var (from, to) in _observed)
        {
            if (_values[to] != engineValues[from])
            {
                _sheet.Set(to, engineValues[from]);
            }
        }
    }

    public void BeginTick(long tick)
    {
        var now = tick * _tickLength;
        _tick = tick;
        while (_sampleDue < now - SameInstant)
        {
            _sheet.Time = _sampleDue;
            CatchUp(_fine);
            Sample(_sampleDue);
        }

        _sheet.Time = now;
        CatchUp(_fine);
        if (tick >= _stageDue)
        {
            StepDueStages();
        }

        if (tick >= _faultDue)
        {
            ApplyDueFaults();
        }

        if (_sampleDue <= now + SameInstant)
        {
            Sample(now);
        }

        if (tick - _lastBeat > _heartbeatTicks != _outputs.IsCut)
        {
            _outputs.IsCut = !_outputs.IsCut;
            ChangeOutputs();
        }

        if (tick >= _hazardsDue)
        {
            _hazards.Check(RunTime);
            _hazardsDue = tick + _hazardPeriod;
        }
    }

    public Reading Read(int input) => _sensors[input].Read(_tick);

    public Block ReadBlock(int input, Span<double> samples) => _streamOf[input]!.Collect(samples);

    public void Write(int output, double value)
    {
        _outputs.Command(output, value);
        var (signal, actual) = (Twin.Outputs[output], _outputs.Actual(output));
        if (signal.Measure.IsSwitch && actual != _values[signal.Slot])
        {
            PrepareForChange();
        }

        _sheet.Set(signal.Slot, actual);
    }

    public void EndTick()
    {
        _lastBeat = _tick;
        if (Frames is { } recorder)
        {
            foreach (var camera in _cameras)
            {
                camera.Film(_values, recorder);
            }
        }
    }

    /// <summary>What the controller last asked of an output.</summary>
    public double Commanded(int output) => _outputs.Commanded(output);

    /// <summary>What an output really does.</summary>
    public double Actual(int output) => _outputs.Actual(output);

    /// <summary>Counts the breach of a built-in rule among the hazards.</summary>
    public void Report(string rule, string message) => _hazards.Add(new ReachedHazard(rule, RunTime, message));

    /// <summary>Leaves the outputs as they are and lets time pass until nothing changes any more. No tick may follow.</summary>
    public void Settle()
    {
        Stage[] stages = [.. _stages.Intersect(_paced.Concat(_fine))];
        Settling settling = new(stages, _values, Math.Max(_tickLength, Part.UsualStep));
        while (settling.Continues(_hazards.IsPending))
        {
            _sheet.Time += settling.Step;
            CatchUp(stages);
            _hazards.Check(RunTime);
        }
    }

    private long TicksIn(double seconds) => (long)Math.Ceiling((seconds / _tickLength) - 1e-6);

    private Plate PlateNamed(string name) =>
        _stages.Select(stage => stage.Part).OfType<Plate>().First(plate => plate.Name == name);

    private void Sample(double now)
    {
        _sampleDue = double.MaxValue;
        foreach (var stream in _streams)
        {
            if (stream.NextTime <= now + SameInstant)
            {
                stream.Take();
            }

            _sampleDue = stream.NextTime < _sampleDue ? stream.NextTime : _sampleDue;
        }
    }

    private void StepDueStages()
    {
        _stageDue = long.MaxValue;
        foreach (var stage in _paced)
        {
            if (stage.Due <= _tick)
            {
                stage.CatchUp();
                stage.Due += stage.Period;
            }

            _stageDue = Math.Min(_stageDue, stage.Due);
        }
    }

    private static void CatchUp(Stage[] stages)
    {
        foreach (var stage in stages)
        {
            stage.CatchUp();
        }
    }

    // Parts that step less often than the tick still feel a switch at its exact time, and no pulse is too short for a hazard.
    private void PrepareForChange()
    {
        CatchUp(_paced);
        _hazardsDue = _tick + 1;
    }

    private void ChangeOutputs()
    {
        PrepareForChange();
        ShowOutputs();
    }

    private void ShowOutputs()
    {
        for (var output = 0; output < Twin.Outputs.Count; output++)
        {
            _sheet.Set(Twin.Outputs[output].Slot, _outputs.Actual(output));
        }
    }
}
