using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Records.Runs;
using RigController.Records.Tests.Journal;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Runs;

public sealed class FrameImportTests : IDisposable
{
    private static readonly RunCamera _camera = new("underside", 2, 1, 20, "shutter");

    private readonly ScratchFolder _scratch = new();
    private readonly List<string> _warnings = [];
    private readonly DataFolder _data;

    public FrameImportTests() => _data = new DataFolder(_scratch.Root, new TroubledDisk(), new SteppedClock());

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(new[] { 100, 250 }, new[] { 0.1, 0.15, 0.2 }, 0)]
    [InlineData(new[] { 100, 110 }, new[] { 0.1, 0.15, 0.2, 0.25, 0.3 }, 0)]
    [InlineData(new[] { 100, 900 }, new[] { 0.1, 0.15 }, 1)]
    [InlineData(new[] { 100, 200, 500, 650 }, new[] { 0.1, 0.15, 0.5, 0.55, 0.6 }, 0)]
    [InlineData(new[] { 100, 110, 500, 510, 720, 730 }, new[] { 0.1, 0.5, 0.72 }, 0)]
    public void Frames_are_timed_from_the_trigger(int[] edges, double[] times, int warnings)
    {
        Assert.Equal(
            times,
            FrameImport.Align(Triggered(edges), _camera, times.Length, _warnings.Add).Select(t => Math.Round(t, 9)));
        Assert.Equal(warnings, _warnings.Count);
    }

    [Theory]
    [InlineData(new int[0], "never came on")]
    [InlineData(new[] { 100, 200, 500, 650 }, "cannot be matched")]
    public void Frames_that_the_trigger_cannot_place_are_refused(int[] edges, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<BadInputException>(() => FrameImport.Align(Triggered(edges), _camera, 9, _warnings.Add)).Message);

    [Fact]
    public void Added_frames_replace_the_cameras_own_and_a_failed_attempt_changes_nothing()
    {
        var run = ExampleRun.Write(_data);
        static StoredFrame Frame(int n) =>
            n < 3 ? new(n, 2, 1, new float[] { n, 500 }) : throw new BadInputException("Bad frame.");

        FrameImport.Store(_data, run, _camera, [Frame(0)]);
        FrameImport.Store(_data, run, _camera, [Frame(1), Frame(2)]);
        Assert.Throws<BadInputException>(() => FrameImport.Store(_data, run, _camera, Enumerable.Range(0, 4).Select(Frame)));

        Assert.Equal([_camera], run.Cameras);
        Assert.Equal([(1.0, 1f), (2.0, 2f)], run.Frames("underside").Select(frame => (frame.Time, frame.Pixels.Span[0])));
        Assert.Empty(RunCheck.Of(run.Folder));
    }

    private StoredRun Triggered(int[] edges)
    {
        using (var run = new SteppedRun(_data))
        {
            foreach (var (number, tick) in edges.Index())
            {
                run.Advance(tick - (int)run.Tick)
                    .Event(new RigEvent(EventKind.Output, "shutter", number % 2 == 0 ? "on" : "off"));
            }
        }

        return _data.Open("last");
    }
}
