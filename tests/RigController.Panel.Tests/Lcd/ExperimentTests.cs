using RigController.Control.Seams;
using RigController.Panel.Lcd;

namespace RigController.Panel.Tests.Lcd;

public sealed class ExperimentTests
{
    [Fact]
    public async Task A_mist_quench_goes_from_power_on_to_a_USB_stick_by_knob_and_display_alone()
    {
        await using var rig = await ServedRig.StartAsync("mist-quench", speed: null);
        using var hands = new Hands(rig);
        using var stick = new ScratchFolder();
        hands.See("IDLE SIM");
        Assert.True(hands.IsLit(hands.Spec.ReadyLamp));

        hands.Push();
        hands.Choose("Run a procedure", "quench", "soak");
        hands.Dial(-3);
        hands.See("soak 500 °C");
        hands.Choose("spray on");
        hands.Dial(-3, 5);
        hands.Start();
        hands.See("Turn the arm key.");
        hands.TurnKey(true);
        hands.See("ARMED");
        hands.Start();

        List<string> prompts = [];
        while (NextPrompt(hands) is { } prompt)
        {
            Assert.True(hands.IsLit(hands.Spec.RunningLamp));
            prompts.Add(prompt);
            hands.Start();
        }

        hands.See("quench completed");
        hands.Until(() => !hands.Text.Contains("Analysing", StringComparison.Ordinal));
        var run = rig.Station.Runs.Data.Open("last");
        Assert.Equal([500, 450], run.Header.Parameters.Take(2).Select(parameter => parameter.Value));
        Assert.Equal("panel", run.Events().First(happening => happening.Kind == EventKind.Start).Text);
        Assert.Equal(
            run.Events().Where(happening => happening.Kind == EventKind.Prompt).Select(asked => LcdText.Plain(asked.Text!)),
            prompts);
        Assert.Matches(@"\[as published\] peak flux: \d+ \+- \d+ W/m2", hands.ReadAll());

        hands.Push();
        hands.Push();
        hands.Choose("Export to USB", "Last run");
        hands.See("Plug in a USB stick");
        hands.Stick = stick.Root;
        hands.Push();
        hands.Choose("Last run");
        hands.See("Safe to remove.");
        var events = await File.ReadAllTextAsync(
            Directory.GetFiles(stick.Root, "events.csv", SearchOption.AllDirectories).Single(),
            ServedRig.Cancellation);
        Assert.Contains(",output,liquid_1,on,", events, StringComparison.Ordinal);
        Assert.Empty(hands.Warnings);
    }

    /// <summary>The words of the next prompt, or null once the run has ended.</summary>
    private static string? NextPrompt(Hands hands)
    {
        hands.Wait(0.4);
        hands.Until(() =>
            hands.Display.Lines[3].StartsWith("START:", StringComparison.Ordinal)
            || hands.Text.Contains("Push: back", StringComparison.Ordinal));
        hands.Wait(0.7);
        return hands.Text.Contains("START: confirm", StringComparison.Ordinal) ? hands.ReadAll() : null;
    }
}
