using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Panels;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Wiring;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

/// <summary>Turns a rig's files into its checked model.</summary>
internal static class RigLoader
{
    public static readonly Shape Shape = new(
        RigFiles.RigFile,
        "The hardware of a rig, and the rules that keep it safe.",
        Key.Format,
        new("name", "A short name, stored with each run.") { Required = true },
        new("title", "What the rig is, for displays and reports."),
        new("tick", "The period of the control loop: 100 us to 1 s. Default: 1 ms."),
        new("devices", "Chips and boards.", Form.Named, WiringReader.DeviceShape),
        new("inputs", "Sensors and switches.", Form.Named, InputReader.Shape),
        new("derived", "Channels computed from others.", Form.Named, DerivedReader.Shapes),
        new("outputs", "What the rig drives.", Form.Named, OutputReader.Shape),
        new(
            "variables",
            "Values that procedures set and interlocks may read. Each run resets them.",
            Form.Named,
            VariableReader.Shape),
        new("heartbeat", "The pin that shows the controller is alive.", Form.Section, OutputReader.HeartbeatShape),
        new("stop", "The switch input that is the STOP button."),
        new("interlocks", "Rules checked every tick.", Form.Named, InterlockReader.Shapes),
        new("burners", "Gas burners.", Form.Named, BurnerReader.Shape),
        new("loops", "PID and ratio control.", Form.Named, LoopReader.Shapes),
        new("actuators", "Covers, trolleys and other things with two positions.", Form.Named, ActuatorReader.Shape),
        new("axes", "Motors that are sent to positions.", Form.Named, AxisReader.Shape),
        new("cameras", "Thermal cameras.", Form.Named, CameraReader.Shape),
        new("panel", "The display and controls at the rig.", Form.Section, PanelReader.Shape),
        new("key_readings", "The channels that displays show first. Default: the first few that are not switches.", Form.Values),
        new(
            "remote_start",
            "Whether a start from the network needs the arm key or a confirmation at the rig. Default: `confirmed`.")
        {
            Choices = ["confirmed", "allowed"],
        },
        new("shutdown", "The procedure to offer after an interrupted run. Default: the one named shutdown."));

    private const int MostChannels = 1000;

    /// <summary>The model, or an error that lists every mistake.</summary>
    public static RigModel Load(RigFiles files)
    {
        Findings findings = new();
        var rig = Load(files, findings);
        findings.ThrowOnErrors();
        return rig!;
    }

    /// <summary>
    /// Reports every mistake. With errors the model is partial or null: fit for further checks, never for a run.
    /// </summary>
    public static RigModel? Load(RigFiles files, Findings findings)
    {
        if (files.Open(RigFiles.RigFile, Shape, findings) is not { } root || !IsWithinLimits(root))
        {
            return null;
        }

        RigDraft draft = new(root, ReadTick(root));
        var rig = ProcedureReader.AddProcedures(ReadRig(files, draft), draft);
        WiringReader.Check(rig, findings);
        if (root.Text("shutdown") is { } shutdown && rig.Procedures.All(procedure => procedure.Name != shutdown))
        {
            root.Error(
                "shutdown",
                $"Unknown procedure {Spelling.Quote(shutdown)}.",
                Spelling.Suggest(shutdown, rig.Procedures.Select(p => p.Name)));
        }

        return rig with
        {
            ShutdownProcedure = rig.Procedures.Select(p => p.Name).FirstOrDefault(name => name == rig.ShutdownProcedure),
        };
    }

    private static RigModel ReadRig(RigFiles files, RigDraft draft)
    {
        var root = draft.Root;
        var runTime = draft.Scope.Declare(
            "run.time",
            SignalKind.State,
            Measure.Time,
            Unit.Si(Dimension.Time),
            new("", 0, 0),
            draft.Findings);
        var devices = WiringReader.ReadDevices(root);
        InputReader.Read(draft, devices);
        OutputReader.Read(draft, devices);
        var variables = VariableReader.Read(root, "variables", draft.Scope, allowLists: false);
        var (readBurners, readActuators, readAxes) = (
            BurnerReader.Declare(draft),
            ActuatorReader.Declare(draft),
            AxisReader.Declare(draft));
        var computed = DerivedReader.Read(draft);
        var name = root.Text("name") ?? "";
        var rig = new RigModel
        {
            Name = name,
            Title = root.Text("title") ?? name,
            Files = files,
            Tick = draft.Tick,
            Scope = draft.Scope,
            RunTime = runTime,
            Devices = devices,
            Inputs = draft.Inputs,
            Derived = computed.Derived,
            Outputs = draft.Outputs,
            Variables = variables,
            Heartbeat = OutputReader.ReadHeartbeat(draft),
            Stop = ReadStop(draft),
            Interlocks = InterlockReader.Read(draft),
            Burners = readBurners(),
            Loops = computed.Loops,
            Actuators = readActuators(),
            Axes = readAxes(),
            Cameras = [.. CameraReader.Read(draft)],
            Panel = PanelReader.Read(root),
            KeyReadings = ReadKeyReadings(draft),
            AllowsRemoteStart = root.Choice("remote_start") == "allowed",
            ShutdownProcedure = root.Text("shutdown") ?? "shutdown",
        };
        BurnerReader.CheckSharing(draft, rig.Burners);
        return rig;
    }

    private static bool IsWithinLimits(Fields root)
    {
        var crowded = Shape.Keys.Where(key => root[key.Name] is Mapping { Entries.Count: > MostChannels }).ToList();
        crowded.ForEach(key => root.Error(key.Name, $"'{key.Name}' has more than {MostChannels} entries.", "Split the rig."));
        return crowded.Count == 0;
    }

    private static double ReadTick(Fields root)
    {
        var tick = root.Positive("tick", Measure.Time);
        if (tick is { } given && !new Interval(1e-4, 1).Contains(given))
        {
            root.Error("tick", $"A tick of {Numbers.Format(given)} s is beyond the limits.", "Use 100 us to 1 s.");
            tick = null;
        }

        return tick ?? 1e-3;
    }

    private static InputSpec? ReadStop(RigDraft draft)
    {
        var name = draft.Root.Text("stop");
        var switches = draft.Inputs.Where(input => input.IsSwitch).ToList();
        var stop = switches.Find(input => input.Name == name);
        if (name is not null && stop is null && !draft.Scope.IsBroken(name))
        {
            draft.Root.Error(
                "stop",
                $"{Spelling.Quote(name)} is not a switch input.",
                Spelling.Suggest(name, switches.Select(input => input.Name)));
        }

        return stop;
    }

    private static List<Signal> ReadKeyReadings(RigDraft draft)
    {
        const int ShownByDefault = 8;
        var chosen = draft
            .Root.Items("key_readings")
            .Select(node => draft.Root.Expression(node, "key_readings", draft.Scope, null))
            .OfType<Expression>()
            .ToList();
        foreach (var formula in chosen.Where(expression => expression.AsSignal is null))
        {
            draft.Findings.Error(formula.Place, "A key reading is one name.", "Make this a derived channel, and name that.");
        }

        return chosen.Count > 0
            ? [.. chosen.Select(expression => expression.AsSignal).OfType<Signal>()]
            : [.. draft.Scope.Slots.Where(signal => signal.Rate > 0 && !signal.Measure.IsSwitch).Take(ShownByDefault)];
    }
}
