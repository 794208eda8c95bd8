using RigController.Control.Seams;
using RigController.Model.Units;
using RigController.Records.Runs;
using RigController.Records.Tests.Journal;

namespace RigController.Records.Tests.Runs;

/// <summary>A small run with one of everything. It starts 2 s after the engine's tick 0 and lasts 1 s.</summary>
internal static class ExampleRun
{
    public const string AwkwardNote = "=cmd|' /C calc'!A0, \"quoted\"\n<script>µ°</script>";

    public static StoredRun Write(DataFolder data)
    {
        var header = SteppedRun.Header with
        {
            Operator = "operator",
            Simulation = new RunSimulation(7, ["plate:open@0.3s"]),
            Parameters = [new RunParameter("target", 300, "degC"), new RunParameter("radii", 0, "mm") { Values = [0, 12.5] }],
            Calibrations = [new Calibration("plate", 1.01, -0.5)],
            Channels =
            [
                RunChannel.Of("plate", Unit.Parse("degC"), 10),
                RunChannel.Of("pressure", Unit.Parse("kPa"), 100),
                RunChannel.Of("door", Unit.None, 0),
                RunChannel.Of("flow", Unit.Parse("L/min"), 100),
            ],
            Cameras = [new RunCamera("underside", 3, 2, 20, "shutter")],
        };
        var writer = data.CreateRun(header, SteppedRun.Files, Pacing.Stepped);
        using (writer)
        {
            Log(writer);
        }

        var run = data.Open(writer.Id);
        run.Results.Save(
            new ResultGroup(
                "wall",
                "flux",
                [new ResultValue("mean flux", 116_234.5, "W/m2", 2345), new ResultValue("peak", double.NaN, "")],
                ["Noisy."]),
            new Dictionary<string, byte[]> { ["wall.svg"] = "<svg xmlns='http://www.w3.org/2000/svg'/>"u8.ToArray() }
        );
        run.Notes.Add("Plate was scaled <b>black</b>.", "operator");
        run.Tags.Add("thesis", "day 1");
        return run;
    }

    private static void Log(RunWriter writer)
    {
        void At(int tick, RigEvent happening) => writer.Event(happening with { Tick = 2000 + tick, Time = tick / 1000.0 });
        At(0, new RigEvent(EventKind.Start, "quench"));
        At(0, new RigEvent(EventKind.Output, "blower", Number: -12.5, Unit: "%"));
        writer.Samples(0, 20, [293.15, 303.15, 313.15, double.NaN, 333.15]);
        writer.Samples(3, 200, [.. Enumerable.Repeat(1e-4, 50)]);
        At(250, new RigEvent(EventKind.Output, "shutter", "on", Planned: 0.25));
        writer.Frame(0, 2.25, [273.15f, 274.15f, 275.15f, 276.15f, 277.15f, float.NaN]);
        writer.Frame(0, 2.3, [373.15f, 374.15f, 375.15f, 376.15f, 377.15f, 378.15f]);
        At(300, new RigEvent(EventKind.Input, "plate", "open circuit"));
        At(350, new RigEvent(EventKind.Output, "shutter", "off"));
        writer.RequestSync();
        writer.Pump.Step();

        // The pre-trigger reaches back before the run's start, and before what the other channel of this rate has logged.
        At(500, new RigEvent(EventKind.Capture, "shot", "begin", Number: 0.6));
        writer.Samples(1, 190, [.. Enumerable.Range(-10, 80).Select(n => n * 1000.0)]);
        At(700, new RigEvent(EventKind.Capture, "shot", "end"));
        foreach (var (tick, radius, flux) in new[] { (800, 0, 86.0), (800, 5, 80.5), (900, 10, double.NaN) })
        {
            At(tick, new RigEvent(EventKind.Reading, "traverse.radius", Number: radius, Unit: "mm"));
            At(tick, new RigEvent(EventKind.Reading, "traverse.flux", Number: flux, Unit: "kW/m2"));
        }

        At(950, new RigEvent(EventKind.Note, "operator", AwkwardNote));
        At(1000, new RigEvent(EventKind.Trip, "overheat", "plate > 400 degC", Detail: "Let it cool."));
        At(1000, new RigEvent(EventKind.End, "tripped", "overheat"));
    }
}
