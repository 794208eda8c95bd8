using RigController.Model.Expressions;
using RigController.Twin.Files;
using RigController.Twin.Parts;

namespace RigController.Twin.Simulation;

/// <summary>A part in a running plant, and when it steps.</summary>
internal sealed class Stage(Part part, FormulaSheet sheet, long period)
{
    private readonly ulong[] _needs = sheet.Behind(part.Reads);
    private readonly ulong[] _affects = sheet.After(part.Gives);
    private double _reached;

    public Part Part => part;

    /// <summary>Ticks between its steps; 0 if it steps with every fast sample as well.</summary>
    public long Period { get; } = period;

    public long Due { get; set; } = period;

    /// <summary>
    /// One stage for each of the twin's parts, each stepping as often as the inputs that depend on it are read.
    /// </summary>
    public static Stage[] Plan(TwinSpec twin, FormulaSheet sheet)
    {
        var behind = twin.Parts.ToDictionary(part => part, part => twin.SignalsBehind(part.Reads));
        Dictionary<Part, double> wanted = [];
        foreach (var sensor in twin.Sensors)
        {
            var period = 1 / sensor.Input.Rate;

            // A switch's edge may come a usual step late; only numbers show a staircase.
            Hurry(twin.SignalsBehind(sensor.Reads), sensor.Input.IsFast ? 0 : sensor.Input.IsSwitch ? Part.UsualStep : period);
        }

        return [.. twin.Parts.Select(part => new Stage(part.Copy(), sheet, PeriodOf(part)))];

        void Hurry(HashSet<Signal> read, double period)
        {
            foreach (var part in twin.Parts.Where(
                part => part is { FollowsInputs: true, ChosenStep: null } && read.Overlaps(part.Gives)))
            {
                if (period < wanted.GetValueOrDefault(part, double.MaxValue))
                {
                    wanted[part] = period;
                    Hurry(behind[part], period);
                }
            }
        }

        long PeriodOf(Part part)
        {
            var read = wanted.GetValueOrDefault(part, double.MaxValue);
            var step = part.ChosenStep ?? Math.Min(part.LongestStep, read);
            return read == 0 ? 0 : (long)Math.Clamp((step / twin.Rig.Tick) + 1e-9, 1, int.MaxValue);
        }
    }

    /// <summary>Brings the part up to the plant's time.</summary>
    public void CatchUp()
    {
        var time = sheet.Time;
        if (time > _reached)
        {
            sheet.Refresh(_needs);
            part.Advance(sheet.Values, time - _reached);
            sheet.MarkStale(_affects);
            _reached = time;
        }
    }
}
