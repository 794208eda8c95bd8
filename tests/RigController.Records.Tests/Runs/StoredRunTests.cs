using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Records.Calibrations;
using RigController.Records.Runs;
using RigController.Records.Tests.Export;
using RigController.Records.Tests.Journal;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Runs;

public sealed class StoredRunTests : IDisposable
{
    private static readonly string _fixture = Places.InRepository("tests/RigController.Records.Tests/Runs/Fixtures/format-1");

    private readonly ScratchFolder _scratch = new();
    private readonly DataFolder _data;

    public StoredRunTests() => _data = new DataFolder(_scratch.Root, new TroubledDisk(), new SteppedClock());

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_reads_back_as_logged_whether_written_now_or_by_format_1(bool stored)
    {
        var run = stored ? new DataFolder(_fixture).Open("last") : ExampleRun.Write(_data);

        Assert.Empty(RunCheck.Of(run.Folder));
        Assert.Equal(new RunStatus(Outcome.Tripped, "overheat", 1), run.Status());
        Assert.Equal(["target = 300 degC", "radii = 0, 12.5 mm"], run.Header.Parameters.Select(one => one.ToString()));
        Assert.Equal(new Calibration("plate", 1.01, -0.5), Assert.Single(run.Header.Calibrations));
        Assert.Equal(SteppedRun.Files.Contents, run.ReadRigFiles().Contents);
        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4], run.Series("PLATE").Times);
        Assert.Equal([313.15, double.NaN], run.Series("plate", 0.2, 0.3).Values);
        Assert.Equal(-0.1, run.Series("pressure").Times[0]);
        Assert.Equal(new Capture("shot", 0.5 - 0.6, 0.5, 0.7), Assert.Single(run.Captures()));
        Assert.Equal([("radius", "mm"), ("flux", "kW/m2")], Assert.Single(run.Tables()).Columns);
        Assert.Equal(
            [
                [0, 86],
                [5, 80.5],
                [10, double.NaN],
            ],
            run.Tables()[0].Rows);
        Assert.Equal([0.25, 0.3], run.FrameTimes("underside").Select(time => Math.Round(time, 9)));
        Assert.Equal(378.15f, Assert.Single(run.Frames("underside", skip: 1)).Pixels.Span[5]);
        Assert.Empty(run.Frames("underside", skip: 2));
        Assert.Equal(ExampleRun.AwkwardNote, run.Events().Single(one => one.Kind == EventKind.Note).Text);
        Assert.Equal(["116200 ± 2300 W/m2", "unknown"], Assert.Single(run.Results.All()).Values.Select(value => value.Words()));
        Assert.Equal("Plate was scaled <b>black</b>.", Assert.Single(run.Notes.All()).Text);
        Assert.Equal(["thesis", "day 1"], run.Tags.All());
        Assert.Contains("Did you mean 'plate'?", Assert.Throws<BadInputException>(() => run.Channel("plat")).Message);
    }

    [Fact]
    public void The_reader_printed_in_the_format_page_reads_a_journal()
    {
        var page = File.ReadAllText(Places.InRepository("docs/journal-format.md"));
        var reader = page.Split("```python")[1].Split("```")[0];

        var lines = DebianPython.Run(reader, Path.Combine(ExampleRun.Write(_data).Folder, RunFiles.Journal)).Split('\n');

        Assert.Contains("0.200000 plate 40 degC", lines);
        Assert.Contains("-0.100000 pressure -10 kPa", lines);
        Assert.Contains("1.000000 event 4 overheat plate > 400 degC", lines);
    }

    [Fact]
    public void A_run_can_be_read_while_it_is_written_and_is_interrupted_once_its_writer_is_gone()
    {
        using (var run = new SteppedRun(_data).Advance(1000))
        {
            Assert.Equal("running", _data.Open("last").Status().Word);
            Assert.InRange(_data.Open("last").Series("pressure").Values.Length, 9000, 10_000);
            Assert.Empty(RunCheck.Of(run.Writer.Folder));
        }

        Assert.Equal("interrupted", _data.Open("1").Status().Word);
    }

    [Theory]
    [InlineData("..")]
    [InlineData("../runs")]
    [InlineData("")]
    [InlineData("2")]
    [InlineData("log/last")]
    public void A_name_that_is_no_run_is_refused(string name)
    {
        ExampleRun.Write(_data);

        Assert.Contains("There is no run", Assert.Throws<BadInputException>(() => _data.Open(name)).Message);
    }

    [Fact]
    public void Results_are_replaced_by_name_and_no_name_leaves_the_folder()
    {
        var run = SteppedRun.Complete(_data, 0);
        var files = new Dictionary<string, byte[]> { ["../../x.svg"] = [1] };
        foreach (var (name, value) in new[] { ("z", 1), ("../a", 2), ("..\\a", 3), ("z", 4) })
        {
            run.Results.Save(new ResultGroup(name, "flux", [new ResultValue("q", value, "W")], []), files);
        }

        Assert.Equal(
            [("z", 4.0), ("../a", 2), ("..\\a", 3)],
            run.Results.All().Select(group => (group.Name, group.Values[0].Value)));
        Assert.Equal(6, Directory.GetFiles(Path.Combine(run.Folder, RunFiles.Results), "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void The_latest_calibration_counts_whatever_the_clock_said_and_the_twins_never_reach_hardware()
    {
        var history = _data.Calibrations;
        history.Add(new CalibrationRecord("plate", "tc", "zero", 1, 0.5));
        history.Add(new CalibrationRecord("plate", "tc", "two-point", 1.02, -3) { Made = DateTimeOffset.UnixEpoch });
        history.Add(new CalibrationRecord("plate", "tc", "zero", 1, 9) { Simulated = true });
        history.Add(new CalibrationRecord("other", "tc", "zero", 1, 7));
        history.Add(new CalibrationRecord("plate", "flow", "zero", 1, 1e-6));
        history.Add(new CalibrationRecord("plate", "flow", "clear", 1, 0));

        Assert.Equal([new Calibration("tc", 1.02, -3)], history.Current("plate", simulated: false));
        Assert.Equal([new Calibration("tc", 1, 9)], history.Current("plate", simulated: true));
        Assert.Equal(5, history.History("plate").Count);
        Assert.Throws<BadInputException>(() => history.Add(new CalibrationRecord("plate", "tc", "two-point", double.NaN, 0)));
        Assert.Equal(
            [new Calibration("plate", 1.01, -0.5)],
            new DataFolder(_fixture).Calibrations.Current("plate", simulated: false));
    }
}
