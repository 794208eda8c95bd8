using RigController.Model.Expressions;
using RigController.Model.Procedures;
using RigController.Model.Rigs;

namespace RigController.Model.Checks;

/// <summary>
/// How long a run takes and how much it stores: if every wait is met at once, and if each runs to its time-out.
/// </summary>
/// <param name="LeastSeconds">The fixed waits, ramps and purges.</param>
/// <param name="MostSeconds">Infinite if a wait has no time-out.</param>
/// <param name="LeastBytes">What the shortest run stores.</param>
/// <param name="MostBytes">What the longest does.</param>
/// <param name="HasPrompts">The time spent answering them is not counted.</param>
internal sealed record RunEstimate(double LeastSeconds, double MostSeconds, double LeastBytes, double MostBytes, bool HasPrompts)
{
    public static RunEstimate Of(RigModel rig, Procedure procedure, double[][] parameters)
    {
        var (least, most) = (new Walk(rig, isSlowest: false), new Walk(rig, isSlowest: true));
        least.Through(procedure, parameters);
        most.Through(procedure, parameters);
        var prompts = procedure.WithCallees().SelectMany(called => called.AllSteps).Any(step => step is PromptStep);
        return new RunEstimate(least.Seconds, most.Seconds, least.Bytes, most.Bytes, prompts);
    }

    /// <summary>Values in which every parameter and variable has its default, and all else is unknown.</summary>
    public static double[] DefaultValues(RigModel rig)
    {
        var values = Enumerable.Repeat(double.NaN, rig.Scope.Slots.Count).ToArray();
        foreach (var variable in rig.Procedures.SelectMany(p => p.Parameters.Concat(p.Variables)).Concat(rig.Variables))
        {
            values[variable.Signal.Slot] = variable.Default[0];
        }

        return values;
    }

    private sealed class Walk(RigModel rig, bool isSlowest)
    {
        private const double SampleBytes = 8;
        private const double PixelBytes = 4;

        private readonly double[] _values = DefaultValues(rig);
        private readonly Dictionary<Signal, double[]> _lists = [];
        private readonly HashSet<int> _litBurners = [];
        private readonly double _steadyRate =
            SampleBytes * rig.Channels.Where(c => !c.IsSwitch && !c.CapturesOnly).Sum(c => c.Rate);

        public double Seconds { get; private set; }

        public double Bytes { get; private set; }

        private double Unbounded => isSlowest ? double.PositiveInfinity : 0;

        public void Through(Procedure procedure, double[][] parameters)
        {
            foreach (var (parameter, values) in procedure.Parameters.Zip(parameters))
            {
                (_values[parameter.Signal.Slot], _lists[parameter.Signal]) = (values.FirstOrDefault(), values);
            }

            Through(procedure.Steps.Concat(procedure.Finally));
        }

        private void Through(IEnumerable<Step> steps)
        {
            foreach (var step in steps)
            {
                Through(step);
            }
        }

        private void Through(Step step)
        {
            switch (step)
            {
                case SetStep set:
                    foreach (var (target, value, _) in set.Assignments.Where(given => given.Target.Kind != TargetKind.Actuator))
                    {
                        _values[target.Signal.Slot] = value?.Evaluate(_values) ?? double.NaN;
                    }

                    break;
                case PromptStep { Answer: { } answer } prompt:
                    _values[answer.Signal.Slot] = prompt.Default?.Evaluate(_values) ?? double.NaN;
                    break;
                case CallStep call:
                    var given = call.Arguments.ToDictionary(
                        a => a.Parameter.Name,
                        a => a.Values.Select(value => value.Evaluate(_values)));
                    Through(
                        call.Callee,
                        [.. call.Callee.Parameters.Select(p => (given.GetValueOrDefault(p.Name) ?? p.Default).ToArray())]);
                    break;
                case IfStep choice when choice.Condition.Evaluate(_values) is var known && !double.IsNaN(known):
                    Through(known != 0 ? choice.Then : choice.Else);
                    break;
                case IfStep choice:
                    Longest([Cost(choice.Then), Cost(choice.Else)], isSlowest);
                    break;
                case ParallelStep parallel:
                    Longest([.. parallel.Branches.Select(Cost)], longest: true);
                    break;
                case RepeatStep repeat:
                    Repeat(repeat);
                    break;
                case TimelineStep timeline:
                    Timeline(timeline);
                    break;
                case CaptureStep capture:
                    var start = Seconds;
                    Through(capture.Steps);
                    Pass(Time(capture.Duration) - Since(start));
                    var rate = capture
                        .Channels.Where(signal => rig.Channels[signal.Index].CapturesOnly)
                        .Sum(signal => signal.Rate);
                    Bytes += rate > 0 ? SampleBytes * rate * (Since(start) + capture.PreTrigger) : 0;
                    break;
                default:
                    Pass(Duration(step));
                    break;
            }
        }

        private double Duration(Step step) =>
            step switch
            {
                WaitStep wait => Time(wait.Duration),
                WaitUntilStep wait => isSlowest ? Limit(wait.Timeout) : Time(wait.For),
                ZeroStep zero => Time(zero.Over),
                TuneStep tune => isSlowest ? Time(tune.Timeout) : 0,
                RampStep ramp => Ramp(ramp),
                BurnerStep burners => burners.Burners.Sum(burner => Burner(burner, burners.Request)),
                MoveStep move => move.Moves.Select(Move).DefaultIfEmpty(0).Max(),
                HomeStep home when isSlowest => home
                    .Axes.Select(i => Crossing(rig.Axes[i], rig.Axes[i].JogSpeed))
                    .DefaultIfEmpty(0)
                    .Max(),
                _ => 0,
            };

        private static double Crossing(AxisSpec axis, double speed) =>
            ((axis.Travel.High - axis.Travel.Low) / speed) + (speed / axis.Acceleration);

        private double Move(Assignment move) =>
            !isSlowest ? 0
            : move.Target.Kind == TargetKind.Axis ? Crossing(rig.Axes[move.Target.Index], rig.Axes[move.Target.Index].Speed)
            : rig.Actuators[move.Target.Index].Travel;

        private double Ramp(RampStep ramp)
        {
            var (from, to) = (ramp.From?.Evaluate(_values) ?? _values[ramp.Target.Signal.Slot], ramp.To.Evaluate(_values));
            _values[ramp.Target.Signal.Slot] = to;

            // From an unknown start: no distance at the least, and all the way from zero or from room temperature at the most.
            from = double.IsNaN(from) ? (isSlowest ? (ramp.Target.Signal.Measure.Levels == 1 ? 293 : 0) : to) : from;
            var seconds = ramp.Rate is { } rate ? Math.Abs(to - from) / rate.Evaluate(_values) : Time(ramp.Over);
            return double.IsNaN(seconds) ? Unbounded : seconds;
        }

        private double Burner(int index, BurnerRequest request)
        {
            var burner = rig.Burners[index];
            if (request != BurnerRequest.Light)
            {
                return _litBurners.Remove(index) && request == BurnerRequest.Stop ? burner.PostPurge : 0;
            }

            return !_litBurners.Add(index) ? 0
                : isSlowest ? burner.ProveAirWithin + (burner.Attempts * (burner.Purge + burner.SparkLead + burner.Trial))
                : burner.Purge + burner.SparkLead;
        }

        private void Repeat(RepeatStep repeat)
        {
            if (repeat.Until is not null && isSlowest)
            {
                Pass(Limit(repeat.Timeout));
                return;
            }

            // Every pass is costed as one with the mean of the values.
            var values =
                repeat.Values?.Select(value => value.Evaluate(_values)).ToArray()
                ?? (repeat.List is { } list ? _lists[list.Signal] : null);
            var passes = values?.Length ?? repeat.Count?.Evaluate(_values) ?? 1;
            passes = double.IsNaN(passes) ? 1 : passes;
            if (repeat.As is { } variable)
            {
                _values[variable.Slot] = values?.DefaultIfEmpty(0).Average() ?? (passes + 1) / 2;
            }

            var (seconds, bytes) = Cost(repeat.Steps);
            if (passes > 0)
            {
                (Seconds, Bytes) = (Seconds + (passes * seconds), Bytes + (passes * bytes));
                Pass((passes - 1) * (Time(repeat.Every) - seconds));
            }
        }

        private void Timeline(TimelineStep timeline)
        {
            var entries = timeline
                .Entries.Select(entry => (At: entry.At.Evaluate(_values), entry.Steps))
                .OrderBy(entry => entry.At)
                .ToList();
            var (start, earliest) = (Seconds, Math.Min(0, entries.Count > 0 ? entries[0].At : 0));
            foreach (var (at, steps) in entries)
            {
                Pass(at - earliest - Since(start));
                Through(steps);
            }

            Pass(timeline.Anchor is not null && isSlowest ? Limit(timeline.Timeout) : 0);
        }

        private (double Seconds, double Bytes) Cost(IEnumerable<Step> steps)
        {
            var before = (Seconds, Bytes);
            (Seconds, Bytes) = (0, 0);
            Through(steps);
            var cost = (Seconds, Bytes);
            (Seconds, Bytes) = before;
            return cost;
        }

        private void Longest((double Seconds, double Bytes)[] costs, bool longest)
        {
            var (seconds, bytes) =
                costs.Length == 0 ? (0, 0)
                : longest ? costs.Max()
                : costs.Min();
            (Seconds, Bytes) = (Seconds + seconds, Bytes + bytes);
        }

        private void Pass(double seconds)
        {
            if (seconds > 0)
            {
                var filming = rig.Cameras.Where(camera => _values[camera.Trigger.Signal.Slot] > 0);
                var rate = _steadyRate + filming.Sum(camera => PixelBytes * camera.Width * camera.Height * camera.Rate);
                (Seconds, Bytes) = (Seconds + seconds, Bytes + (rate > 0 ? seconds * rate : 0));
            }
        }

        private double Since(double start) => double.IsFinite(Seconds) ? Seconds - start : Seconds;

        private double Limit(Expression? timeout) => timeout is null ? Unbounded : Time(timeout);

        private double Time(Expression? time) =>
            (time?.Evaluate(_values) ?? 0) is var seconds && double.IsNaN(seconds) ? Unbounded : seconds;
    }
}
