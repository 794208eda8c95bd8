using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

internal static class AxisReader
{
    public static readonly Shape Shape = new(
        "an axis",
        "A motor that makes trapezoidal moves. It must be homed before it is sent anywhere.",
        new Key("drive", "A stepper output, or an analogue output that sets a speed.") { Required = true },
        new("unit", "The unit its position is shown in.") { Required = true },
        new("travel", "The soft limits: the lowest and highest positions it may be sent to.", Form.Values) { Required = true },
        new("speed", "Its top speed.") { Required = true },
        new("acceleration", "How fast it speeds up and slows down.") { Required = true },
        new("jog_speed", "The speed of jogging and homing. Default: a fifth of `speed`."),
        new(
            "home_switch",
            "The switch that homing seeks, at the end nearer `home_at`. Without one, homing takes `feedback` or `home_at`."),
        new("home_at", "The position at which the home switch lets go. Default: the low end of `travel`."),
        new("low_limit", "The hard limit at the low end: moving further into it trips."),
        new("high_limit", "The hard limit at the high end."),
        new("feedback", "The measured position."),
        new("following_error", "How far `feedback` may be from the commanded position before the rig trips."),
        new("following_time", "How long that error must last. Default: 500 ms."));

    /// <summary>Declares each axis's signals. The result reads the rest, once every name that it may use is known.</summary>
    public static Func<List<AxisSpec>> Declare(RigDraft draft)
    {
        List<Func<AxisSpec?>> readers = [];
        foreach (var (name, fields) in draft.Root.Named("axes", Shape))
        {
            if (fields.Unit("unit") is not { } unit)
            {
                draft.Scope.MarkBroken(name.Text);
                continue;
            }

            var signals = new AxisSignals(
                draft.DeclareState(name, "position", unit.Dimension, unit),
                draft.DeclareState(name, "moving", Measure.Switch),
                draft.DeclareState(name, "homed", Measure.Switch));
            readers.Add(() => Read(draft, name, fields, signals));
        }

        return () => [.. readers.Select(read => read()).OfType<AxisSpec>()];
    }

    /// <summary>Angles have no dimension, so nothing else would tell turns a second from radians a second.</summary>
    public static void RefuseTurns(Fields fields, string key)
    {
        if (fields[key] is Scalar { Text: var text } && (text.Contains("rpm") || text.Contains("Hz")))
        {
            fields.Error(key, "An axis's speed is not given in turns.", "Write it in deg/s: 1 rpm is 6 deg/s.");
        }
    }

    private static AxisSpec? Read(RigDraft draft, Scalar name, Fields fields, AxisSignals signals)
    {
        draft.ClaimName(name);
        var position = signals.Position.Measure;
        var perSecond = position.Dimension / Dimension.Time;
        var speed = fields.Positive("speed", perSecond) ?? 0;
        var travel = fields.Interval("travel", position) ?? Interval.Any;
        foreach (var key in (string[])["speed", "jog_speed", "acceleration"])
        {
            RefuseTurns(fields, key);
        }

        if (fields.Has("following_error") && !fields.Has("feedback"))
        {
            fields.Error("following_error", "A following error needs a measured position.", "Add 'feedback'.");
        }

        if (ReadDrive(draft, name, fields, perSecond, speed) is not { } drive)
        {
            draft.Scope.MarkBroken(name.Text);
            return null;
        }

        return new AxisSpec
        {
            Name = name.Text,
            Place = name.Place,
            Signals = signals,
            Drive = drive,
            Travel = travel,
            Speed = speed,
            Acceleration = fields.Positive("acceleration", perSecond / Dimension.Time) ?? 1,
            JogSpeed = Math.Min(speed, fields.Positive("jog_speed", perSecond) ?? speed / 5),
            HomeSwitch = fields.Condition("home_switch", draft.Scope),
            HomeAt = fields.Constant("home_at", position) ?? travel.Low,
            LowLimit = fields.Condition("low_limit", draft.Scope),
            HighLimit = fields.Condition("high_limit", draft.Scope),
            Feedback = fields.Expression("feedback", draft.Scope, position),
            FollowingError = fields.Positive("following_error", position) ?? double.PositiveInfinity,
            FollowingTime = fields.Duration("following_time") ?? 0.5,
        };
    }

    private static OutputSpec? ReadDrive(RigDraft draft, Scalar name, Fields fields, Dimension perSecond, double speed)
    {
        if (draft.FindOutput(fields.Scalar("drive")) is not { } drive)
        {
            return null;
        }

        draft.Reserve(drive, $"axis '{name.Text}'", fields.PlaceOf("drive"));
        if (drive.Signal.Measure.Dimension != perSecond || drive.Safe != 0)
        {
            fields.Error(
                "drive",
                $"'{drive.Name}' does not set this axis's speed.",
                "Give it a 'step_size', or a speed as its 'unit' and 0 as 'safe'.");
        }
        else if (!drive.Range.Contains(speed) || !drive.Range.Contains(-speed))
        {
            fields.Error(
                "speed",
                $"'{drive.Name}' cannot run this fast both ways.",
                $"It takes {drive.Range.Describe(drive.Signal.Unit)}.");
        }

        return drive;
    }
}
