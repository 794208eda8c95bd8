using System.Diagnostics;
using RigController.Cli.Hosting.Memory;
using RigController.Cli.Hosting.Remote;
using RigController.Control.Link;
using RigController.Model.Loading;
using RigController.Model.Yaml;
using RigController.Records.Runs;

namespace RigController.Benchmarks.Hosting;

/// <summary>A control process through a simulated week of ten-minute runs and idling, with a new client for each run.</summary>
internal sealed class ControlMemoryBenchmark : IBenchmark
{
    private const double Day = 86_400;

    public string Name => "control-memory";

    public IEnumerable<Figure> Run(bool quick)
    {
        using PublishedRig rig = new();
        var days = quick ? 1 : 7;
        var folder = rig.SmallRig("10 ms");
        using var control = Process.Start(rig.Control(folder, "--sim", "--speed", "10000"))!;
        try
        {
            _ = control.StandardOutput.ReadLine() ?? throw new InvalidOperationException(control.StandardError.ReadToEnd());
            var samples = Exercise(control, folder, new DataFolder(rig.Data), days * Day);
            var (early, late) = (samples[(samples.Count / 4)..(samples.Count / 2)], samples[(samples.Count * 3 / 4)..]);
            var (before, after) = (Most(early), Most(late));
            var peak = control.PeakWorkingSet64 / 1e6;
            return
            [
                new(
                    $"Control process over {days} simulated days and {samples.Count} runs (second quarter, then last)",
                    $"{before.Megabytes:F0} then {after.Megabytes:F0} MB, peak {peak:F0} MB; "
                    + $"{before.Threads} then {after.Threads} threads; {before.Handles} then {after.Handles} handles",
                    "level, under 80 MB",
                    peak < 80 && after.Megabytes < before.Megabytes * 1.05
                    && after.Threads <= before.Threads + 2 && after.Handles <= before.Handles + 2),
            ];
        }
        finally
        {
            control.Kill();
            control.WaitForExit();
        }
    }

    private static Use Most(List<Use> uses) =>
        new(uses.Max(use => use.Megabytes), uses.Max(use => use.Threads), uses.Max(use => use.Handles));

    private static List<Use> Exercise(Process control, string folder, DataFolder data, double seconds)
    {
        var model = RigLoader.Load(RigFiles.Read(folder));
        StartRequest start = new(new RunRequest("cycle", new Dictionary<string, string>(), "benchmark"), AnswersPrompts: true);
        RigStatus status = new(model);
        List<Use> uses = [];
        while (status.Tick * model.Tick < seconds)
        {
            using var client = ControlConnection.TryOpen(new ControlFolder(data.Root, model.Name, IsTwin: true))!;
            _ = client.AskAsync(Message.Subscribe, _ => { });
            var started = client.AskAsync(Message.Start, wire => RequestWire.Write(wire, start));
            while (!started.IsCompleted || status.Host.RunId != started.Result || !status.Host.IsRunStored)
            {
                Take(client, status);
            }

            data.Remove(started.Result);
            control.Refresh();
            uses.Add(new Use(control.WorkingSet64 / 1e6, control.Threads.Count, control.HandleCount));
        }

        return uses;
    }

    private static void Take(ControlConnection client, RigStatus status)
    {
        switch (client.In.Next())
        {
            case Message.Status:
                StatusWire.Read(client.In, status);
                break;
            case Message.Reply:
                client.TakeReply();
                break;
        }
    }

    private readonly record struct Use(double Megabytes, int Threads, int Handles);
}
