using RigController.Control.Seams;
using RigController.Model.Loading;
using RigController.Model.Yaml;
using RigController.Twin.Emulators;

namespace RigController.Hardware.Tests.Chips;

public class HotPlateTests
{
    [Fact]
    public void Through_the_chips_it_ends_as_on_the_bare_twin()
    {
        using var bare = Start(throughChips: false).Until();
        using var emulated = Start().Until();
        static List<RigEvent> Changes(EmulatedRun run) =>
            [.. run.Events.Where(e => e.Kind is EventKind.Output or EventKind.End)];
        Assert.Equal(Outcome.Completed, emulated.Engine.RunStatus.Outcome);
        Assert.Equal(Changes(bare).Select(e => (e.Name, e.Text)), Changes(emulated).Select(e => (e.Name, e.Text)));

        // The converter's delay of up to 0.1 s, and a sample period, count once in heating and once in cooling.
        Assert.All(Changes(bare).Zip(Changes(emulated)), pair => Assert.Equal(pair.First.Time, pair.Second.Time, 0.4));

        // 600 W into 200 J/K that loses 1 W/K rises 280 K in 200 ln(600 / 320) s.
        Assert.Equal(200 * Math.Log(600 / 320.0), emulated.Last(EventKind.Output, "heater").Time, 0.3);
    }

    [Fact]
    public void An_unplugged_thermocouple_is_logged_as_open_and_cuts_the_heater()
    {
        using var run = Start(true, "plate:open@5s").Until();
        Assert.Equal("open circuit", run.Last(EventKind.Input, "plate").Text);

        // The chip tests for it once in 16 conversions of 90 ms, and two bad samples are tolerated.
        AssertHeaterCut(run, 5, 5 + (16 * 0.09) + 0.3);
    }

    [Theory]
    [InlineData(LinkFault.AllZeros)]
    [InlineData(LinkFault.AllOnes)]
    internal void One_bad_frame_is_skipped_and_three_in_a_row_cut_the_heater(LinkFault fault)
    {
        using var run = Start().Until(2.05);
        var chip = run.Bench.Board.Chip("tc0");
        chip.Fault = fault;
        run.Until(2.15);
        chip.Fault = LinkFault.None;
        run.Until(4.05);
        Assert.Equal(
            ["board fault", "valid"],
            run.Events.Where(e => e is { Kind: EventKind.Input, Name: "plate" }).Select(e => e.Text));
        Assert.Null(run.Engine.TripCause);

        chip.Fault = fault;
        AssertHeaterCut(run.Until(), 4.299, 4.301);
    }

    [Fact]
    public void A_reader_that_stops_goes_stale_and_cuts_the_heater()
    {
        using var run = Start().Until(3);
        run.Bench.IsHung = true;
        AssertHeaterCut(run.Until(), 3.2, 3.6, cause: null);
        Assert.Equal("stale", run.Last(EventKind.Input, "plate").Text);
    }

    private static void AssertHeaterCut(EmulatedRun run, double from, double to, string? cause = "plate")
    {
        Assert.Equal((Outcome.Tripped, cause ?? run.Engine.TripCause), (run.Engine.RunStatus.Outcome, run.Engine.TripCause));
        Assert.Equal("off", run.Last(EventKind.Output, "heater").Text);
        Assert.InRange(run.Last(EventKind.Output, "heater").Time, from, to);
    }

    private static EmulatedRun Start(bool throughChips = true, params string[] faults) =>
        new(RigLoader.Load(RigFiles.Read(Places.Shared("examples/hot-plate"))), "quench", throughChips, faults);
}
