using RigController.Control.Seams;
using RigController.Control.Sensing;
using RigController.Control.Ticking;
using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Rigs;
using RigController.Records.Runs;

namespace RigController.Cli.Replay;

/// <summary>A stored run's inputs, as the I/O of an engine. What the engine writes goes nowhere.</summary>
internal sealed class Playback : IRigIo, IDisposable
{
    private readonly List<RecordedChannel> _opened = [];
    private readonly RecordedChannel?[] _channels;
    private readonly RecordedSwitch?[] _switches;
    private readonly long[] _nextSample;
    private readonly double _leadIn;
    private long _tick;

    /// <param name="run">What to play.</param>
    /// <param name="original">The rig as it was.</param>
    /// <param name="rig">The rig to play it to.</param>
    /// <param name="leadIn">Seconds that the engine idles before the run starts.</param>
    public Playback(StoredRun run, RigModel original, RigModel rig, double leadIn)
    {
        var sources = rig
            .Inputs.Select(input =>
                original.Inputs.FirstOrDefault(old => old.Name == input.Name && old.Signal.Measure.Accepts(input.Signal.Measure))
                ?? throw new BadInputException($"Run {run.Id} has no input '{input.Name}' of that kind to play."))
            .ToList();
        var changes = run.Events().Where(happening => happening.Kind == EventKind.Input).ToLookup(happening => happening.Name);
        _leadIn = leadIn;
        _nextSample = new long[sources.Count];
        _channels = [.. sources.Select(input => input.IsSwitch ? null : Open(run, input.Name))];
        _switches =
        [
            .. sources.Select(input =>
                !input.IsSwitch
                    ? null
                    : new RecordedSwitch(
                        changes[input.Name].Select(change => ((change.Tick * original.Tick) - run.Zero, change.Text ?? "")),
                        isOn => DebounceOf(original, input, isOn))),
        ];
        Rig = rig with { Derived = [.. rig.Derived.Select(derived => AsStored(run, original, derived))] };
    }

    /// <summary>The rig, with stored values for channels whose inputs were journaled only during captures.</summary>
    public RigModel Rig { get; }

    /// <summary>The channels that are played as stored, not computed again.</summary>
    public List<string> Borrowed { get; } = [];

    private double Now => (_tick * Rig.Tick) - _leadIn;

    public void BeginTick(long tick) => _tick = tick;

    public Reading Read(int input) =>
        _switches[input]?.At(Now)
        ?? (
            Sample(input, Now) is var value && double.IsNaN(value)
                ? Reading.Invalid(SampleStatus.BoardFault)
                : new Reading(value));

    public Block ReadBlock(int input, Span<double> samples)
    {
        var (rate, first) = (Rig.Inputs[input].Rate, _nextSample[input]);
        var count = (int)Math.Min(samples.Length, (long)((_tick * Rig.Tick * rate) + 1e-6) + 1 - first);
        for (var i = 0; i < count; i++)
        {
            samples[i] = Sample(input, ((first + i) / rate) - _leadIn);
        }

        _nextSample[input] += count;
        return new Block(first, count, SampleStatus.BoardFault);
    }

    public void Write(int output, double value) { }

    public void EndTick() { }

    public void Dispose() => _opened.ForEach(channel => channel.Dispose());

    // How long after its first contact a switch's change was journaled.
    private static double DebounceOf(RigModel rig, InputSpec input, bool isOn)
    {
        var isStop = ReferenceEquals(input, rig.Stop);
        var ticks = new Clock(rig.Tick).TicksIn(SwitchInput.DebounceOf(input, isStop, isOn));
        return isStop ? ticks * rig.Tick : Clock.SampleAt(ticks * rig.Tick, input.Rate) / input.Rate;
    }

    // An input with no stored samples was journaled only in captures, and none came: any valid value will do.
    private double Sample(int input, double time) => _channels[input]!.At(time) ?? Rig.Inputs[input].Range.Clamp(0);

    private RecordedChannel Open(StoredRun run, string name)
    {
        _opened.Add(new RecordedChannel(run, name));
        return _opened[^1];
    }

    private DerivedSpec AsStored(StoredRun run, RigModel original, DerivedSpec derived)
    {
        var wasStored =
            original.Derived.FirstOrDefault(old => old.Name == derived.Name)
                is FormulaSpec { CapturesOnly: false, IsSwitch: false } old
            && old.Value.Sources.Inputs.Any(input => original.Inputs[input].CapturesOnly);
        if (!wasStored || derived is not FormulaSpec formula)
        {
            return derived;
        }

        Borrowed.Add(formula.Name);
        var stored = new StoredTerm(this, Open(run, formula.Name), formula.Value.Root);
        return formula with { Value = new Expression(formula.Value.Text, formula.Value.Place, stored, formula.Value.Measure) };
    }

    /// <summary>Gives a channel's stored values, while still resting on the inputs of the term it replaces.</summary>
    private sealed class StoredTerm(Playback playback, RecordedChannel channel, Term replaced) : Term
    {
        private double _last = double.NaN;

        public override IReadOnlyList<Term> Parts => [replaced];

        // A sample stored as invalid while its inputs were only being tolerated was, for decisions, the one before.
        public override double Evaluate(double[] values)
        {
            _last = channel.At(playback.Now) is { } value && !double.IsNaN(value) ? value : _last;
            return double.IsNaN(_last) ? replaced.Evaluate(values) : _last;
        }
    }
}
