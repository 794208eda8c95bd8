using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Panel.Lcd.Screens;
using RigController.Panel.Station;
using RigController.Records.Calibrations;

namespace RigController.Panel.Lcd;

/// <summary>Work between runs: outputs and motion by hand, and calibration.</summary>
internal static class ManualMenus
{
    public static Screen Outputs(Desk desk) =>
        new ListScreen(
            desk,
            "Manual control",
            () =>
                [
                    .. desk
                        .Rig.Outputs.Where(output => desk.Rig.WhyNotByHand(output) is null)
                        .Select(output => new Item(
                            output.Name,
                            () => Change(desk, output),
                            LcdText.Reading(output.Signal, desk.Status))),
                    .. desk.Rig.Actuators.Select(actuator => new Item(
                        actuator.Name,
                        () => desk.Open(Positions(desk, actuator)),
                        Where(desk, actuator))),
                    .. desk.Rig.Axes.Select(axis => new Item(
                        $"Jog {axis.Name}",
                        () => desk.Open(new JogScreen(desk, axis)),
                        LcdText.Reading(axis.Signals.Position, desk.Status))),
                ]);

    public static Screen Calibration(Desk desk) =>
        new ListScreen(
            desk,
            "Calibrate",
            () =>
                desk
                    .Rig.Inputs.Where(input => !input.IsSwitch)
                    .Select(input => new Item(
                        input.Name,
                        () => desk.Open(Methods(desk, input)),
                        LcdText.Reading(input.Signal, desk.Status))));

    private static void Change(Desk desk, OutputSpec output)
    {
        var (signal, now) = (output.Signal, desk.Status.Values[output.Signal.Slot]);
        var toggled = now > 0 ? 0 : 1;
        if (!signal.Measure.IsSwitch)
        {
            desk.Open(new NumberScreen(desk, output.Title, signal.Unit, output.Range, now, Set));
        }
        else if (toggled == output.Safe)
        {
            Set(toggled);
        }
        else
        {
            desk.Confirm($"Switch {output.Title} {signal.Format(toggled)}?", "switch", () => Set(toggled));
        }

        void Set(double value)
        {
            if (value != output.Safe)
            {
                desk.RequireKey();
            }

            Desk.Wait(desk.Station.SetAsync(Client.Panel, output.Name, signal.Format(value, 10)));
        }
    }

    private static string Where(Desk desk, ActuatorSpec actuator) =>
        desk.Status.Host.IsConnected ? actuator.PositionIn(desk.Status) : "stale";

    private static ListScreen Positions(Desk desk, ActuatorSpec actuator) =>
        new(
            desk,
            $"Send {actuator.Name} to",
            () =>
                actuator.Positions.Select(position => new Item(
                    position.Name,
                    () =>
                        desk.Confirm(
                            $"Move {actuator.Name}? Keep hands clear.",
                            "move",
                            () =>
                            {
                                desk.RequireKey();
                                Desk.Wait(desk.Station.SetAsync(Client.Panel, actuator.Name, position.Name));
                                desk.Close();
                            }))));

    private static ListScreen Methods(Desk desk, InputSpec input)
    {
        CalibrationPoint? first = null;
        return new ListScreen(
            desk,
            input.Title,
            () =>
                [
                    new("Reads", Value: LcdText.Reading(input.Signal, desk.Status)),
                    new("Zero, or one point", () => Measure(point => Store([point]))),
                    new("First of 2 points", () => Measure(Keep), first is null ? "" : "*"),
                    new(
                        "Second of 2 points",
                        () => (first is { } kept ? () => Measure(point => Store([kept, point])) : (Action)AskForFirst)()),
                    new(
                        "Clear",
                        () => desk.Confirm($"Clear the calibration of {input.Name}?", "clear", () => desk.Say(Store([])))),
                ]);

        void AskForFirst() => desk.Say("Take the first point first.");

        string Keep(CalibrationPoint point)
        {
            first = point;
            return "Taken. Bring the sensor to the second point.";
        }

        string Store(CalibrationPoint[] points)
        {
            desk.Workshop.Calibrate(input, points);
            return $"The calibration of {input.Name} is {(points.Length > 0 ? "stored" : "cleared")}.";
        }

        void Measure(Func<CalibrationPoint, string> measured)
        {
            var (unit, now) = (input.Signal.Unit, desk.Status.Values[input.Signal.Slot]);
            var range = new Interval(Math.Min(input.Range.Low, unit.ToSi(0)), input.Range.High);
            desk.Open(
                new NumberScreen(
                    desk,
                    "True value now",
                    unit,
                    range,
                    unit.ToSi(Math.Round(unit.FromSi(now))),
                    reference =>
                        desk.Work(
                            "Measuring. Keep it steady...",
                            async () => measured(new CalibrationPoint(await desk.Workshop.MeasureAsync(input), reference)))));
        }
    }
}
