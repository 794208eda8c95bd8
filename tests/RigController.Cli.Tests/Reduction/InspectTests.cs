using System.Text.Json.Nodes;

namespace RigController.Cli.Tests.Reduction;

public sealed class InspectTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Real_instruments_logs_give_their_published_figures()
    {
        foreach (var (path, expected) in Expected("public/logs"))
        {
            // The serial monitor's log alone states no unit.
            var found =
                Inspect([path, .. path.EndsWith(".log", StringComparison.Ordinal) ? ["--unit", "degC"] : Array.Empty<string>()]);
            var column =
                found["columns"]!.AsArray().Single(column => (string?)column!["heading"] == (string?)expected["column"])!;
            Assert.Equal(
                (path, (int?)expected["rows"], (double?)expected["duration_s"]),
                (path, (int?)found["rows"], (double?)found["duration_s"]));
            Assert.Equal(
                ((string?)expected["unit"], (double?)expected["first"], (double?)expected["last"]),
                ((string?)column["unit"], (double?)column["first"], (double?)column["last"]));
        }
    }

    [Fact]
    public void Real_cameras_frames_give_their_published_figures()
    {
        foreach (var (path, expected) in Expected("public/frames"))
        {
            var found = Inspect(path);
            Assert.All(["width", "height", "min", "max", "mean"], field => found.Is(field, expected.Number(field), 1e-6));
        }
    }

    [Theory]
    [InlineData("20,21,22\n23,24,25\n")]
    [InlineData("20,0;21,0;22,0;\r\n23,0;24,0;25,0;\r\n")]
    [InlineData("File:,a.jpg\nEmissivity:,0.95\n\nFrame 1,20,21,22\n,23,24,25\n")]
    [InlineData("[Settings]\nImageWidth=3\nImageHeight=2\n[Data]\n20,00\t21,00\t22,00\n23,00\t24,00\t25,00\n")]
    [InlineData("Filename = a.ats\nUnits = Temperature (C)\n\n2.0e+01 2.1e+01 2.2e+01\n2.3e+01 2.4e+01 2.5e+01\n")]
    [InlineData(",0,1,2\n0,20,21,22\n1,23,24,25\n")]
    [InlineData(",1,2,3\n1,20,21,22\n2,23,24,25\n")]
    public void A_grid_of_numbers_is_a_frame(string text)
    {
        var found = Inspect(_bench.Write("frame.csv", text));
        Assert.Equal([3, 2, 20, 25, 22.5], new[] { "width", "height", "min", "max", "mean" }.Select(found.Number));
    }

    [Fact]
    public void A_bare_grid_whose_first_column_counts_up_is_a_log_unless_the_user_says_otherwise()
    {
        var path = _bench.Write("bare.csv", "0,20,21\n0.1,22,20\n0.2,21,23\n");
        Assert.Null(Inspect(path)["duration_s"]);
        Inspect(path, "--time-unit", "s").Is("duration_s", 0.2, 0);
        Inspect(path, "--as", "frame").Is("width", 3, 0);
    }

    [Theory]
    [InlineData("20,21,22\n23,24\n26,27,28\n", "line 2")]
    [InlineData("20,21,22\n23,24,25\n26,27", "line 3")]
    [InlineData("20,21,22\n23,2x4,25\n26,27,28\n", "2x4")]
    [InlineData("time,v\n0,1\n10,2\n", "--time-unit")]
    public void What_cannot_be_understood_is_refused(string text, string cause)
    {
        var result = Rig.Run("inspect", _bench.Write("bad.csv", text));
        Assert.Equal(2, result.Status);
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public void A_folder_s_frames_are_counted_and_a_missing_one_is_noticed()
    {
        foreach (var number in Enumerable.Range(8, 5))
        {
            _bench.Write($"frames/ir_{number}.csv", $"{number},1\n1,1\n");
        }

        var found = Inspect(_bench["frames"]);
        Assert.Equal((5, 8), (found.Number("frames"), found.Number("max")));
        File.Delete(_bench["frames/ir_10.csv"]);
        Assert.Contains("between ir_9.csv and ir_11.csv", Rig.Run("inspect", _bench["frames"]).Error);
    }

    private static IEnumerable<(string Path, JsonNode Expected)> Expected(string folder) =>
        JsonNode.Parse(File.ReadAllText(Places.Shared($"{folder}/expected.json")))!.AsArray()
            .Select(entry => (Places.Shared($"{folder}/{entry!["file"]}"), entry));

    private static JsonNode Inspect(params string[] args)
    {
        var result = Rig.Run(["inspect", .. args, "--json"]);
        Assert.True(result.Status == 0, result.Error);
        return result.Json;
    }
}
