using RigController.Control.Link;
using RigController.Control.Seams;

namespace RigController.Control.Tests;

public class MotionTests
{
    private const string Stage = """
        inputs: {low: {}, high: {}, wire: {unit: mm, rate: 100 Hz}}
        outputs: {motor: {step_size: 0.02 mm}}
        axes:
          x: {drive: motor, unit: mm, travel: [0 mm, 200 mm], speed: 100 mm/s, acceleration: 100 mm/s2, jog_speed: 20 mm/s,
              home_switch: low, home_at: -5 mm, low_limit: low, high_limit: high, feedback: wire, following_error: 5 mm}
        """;

    private const string Cover = """
        inputs: {shut: {}, clear: {}}
        outputs: {push: {safe: off}, pull: {safe: off}}
        actuators:
          cover:
            positions:
              closed: {drive: push, sensed: shut, prompt: Close it.}
              open: {drive: pull, sensed: clear, prompt: Open it.}
            travel: 2 s
        """;

    [Theory]
    [InlineData(150, 2.5)]
    [InlineData(25, 1.0)]
    [InlineData(0.01, 0.02)]
    public void A_move_is_trapezoidal_and_lands_on_its_target(double target, double seconds)
    {
        var (rig, slide) = Sliding(
            FormattableString.Invariant($"steps: [{{home: x}}, {{note: go}}, {{move: {{x: {target} mm}}}}, {{note: there}}]"));
        var notes = rig.RunThrough().Of(EventKind.Note).ToList();
        var speeds = rig.Writes.Select(write => write.Level).ToList();

        rig.AssertEnded(Outcome.Completed, null);
        Assert.Equal(target, rig["x.position"], 1e-9);
        Assert.Equal(target, slide.Position, 0.005);
        Assert.Equal(seconds, notes[1].Time - notes[0].Time, 0.003);
        Assert.InRange(speeds.Max(), 0, 0.1);
        Assert.All(speeds.Zip(speeds.Skip(1)), pair => Assert.InRange(Math.Abs(pair.Second - pair.First), 0, 1.0001e-4));
    }

    [Theory]
    [InlineData("{move: {x: 10 mm}}", "x")]
    [InlineData("{home: x}, {move: {x: 201 mm + x.position}}", "201 mm + x.position")]
    public void An_axis_is_not_sent_unhomed_or_past_its_soft_limits(string steps, string cause) =>
        Sliding($"steps: [{steps}]").Rig.RunThrough().AssertEnded(Outcome.Aborted, cause);

    [Theory]
    [InlineData("stall", "not where it was sent")]
    [InlineData("limit", "limit switch")]
    [InlineData("no switch", "home switch")]
    public void A_stall_a_hard_limit_or_a_dead_home_switch_trips(string fault, string words)
    {
        var (rig, slide) = Sliding("steps: [{home: x}, {move: {x: 150 mm}}]");
        slide.Wall = fault == "stall" ? 60 : 999;
        rig.Feed("high", _ => fault == "limit" && slide.Position > 60)
            .Feed("low", _ => fault != "no switch" && slide.Position < -5);

        rig.RunThrough().AssertEnded(Outcome.Tripped, "x");
        Assert.Contains(words, rig.Run.Detail);
        Assert.Equal(0, rig["x.homed"]);
    }

    [Fact]
    public void A_jog_runs_only_while_it_is_renewed_and_stops_at_the_soft_limit()
    {
        var (rig, _) = Sliding("steps: [{home: x}]");
        var start = Math.Ceiling(rig.RunThrough().Now);
        rig.Until(start).Send(CommandKind.Jog, "x", 1);

        // 0.3 s at 20 mm/s: what speeding up loses, slowing down makes good.
        Assert.Equal(6, rig.Until(start + 5)["x.position"], 0.05);
        for (var i = 0; i < 100; i++)
        {
            rig.Until(start + 5 + (0.2 * i)).Send(CommandKind.Jog, "x", 1);
        }

        Assert.Equal((200, null), (Math.Round(rig["x.position"], 6), rig.Engine.TripCause));
    }

    [Fact]
    public void An_actuator_is_driven_until_it_arrives()
    {
        var rig = new TestRig(Cover, "steps: [{move: {cover: closed}}, {move: {cover: open}}, {note: open}]")
            .Feed("shut", t => t < 0.1)
            .Feed("clear", t => t >= 1.5)
            .RunThrough();

        Assert.Equal(("", "0=1 1.5=0", "open@1.5"), (rig.Changes("push"), rig.Changes("pull"), rig.Notes));
    }

    [Theory]
    [InlineData(0.1, 99, 99, 2, "did not arrive")]
    [InlineData(99, 1, 99, 1.25, "both")]
    [InlineData(0.1, 1, 3, 3.25, "left its position")]
    public void Switches_that_tell_the_wrong_story_trip(
        double shutUntil,
        double clearFrom,
        double clearUntil,
        double at,
        string words)
    {
        var rig = new TestRig(Cover, "steps: [{move: {cover: open}}, {wait: 9 s}]")
            .Feed("shut", t => t < shutUntil)
            .Feed("clear", t => t >= clearFrom && t < clearUntil)
            .RunThrough();

        rig.AssertEnded(Outcome.Tripped, "cover", at);
        Assert.Contains(words, rig.Run.Detail);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_move_by_hand_prompts_and_is_checked_against_the_switch(bool moved)
    {
        var rig = new TestRig(Cover, "steps: [{move: {cover: open}, by_hand: on}]")
            .Feed("clear", t => moved && t > 20)
            .Start()
            .Until(30);

        Assert.Equal("Open it.", rig.Rig.Steps[rig.Status.Prompt].Title);
        rig.Send(CommandKind.Answer);
        rig.Finish().AssertEnded(moved ? Outcome.Completed : Outcome.Tripped, moved ? null : "cover");
        Assert.Equal("", rig.Changes("pull"));
    }

    private static (TestRig Rig, Slide Slide) Sliding(string procedure)
    {
        TestRig rig = new(Stage, procedure);
        Slide slide = new();
        rig.Feed("low", _ => slide.Position < -5).Feed("wire", _ => slide.Position);
        rig.AfterEachTick = () => slide.Position = Math.Min(slide.Wall, slide.Position + rig.Pin("motor"));
        return (rig, slide);
    }

    private sealed class Slide
    {
        public double Position { get; set; } = 37;

        public double Wall { get; set; } = 999;
    }
}
