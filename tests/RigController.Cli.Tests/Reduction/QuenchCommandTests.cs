using System.Globalization;
using static System.FormattableString;

namespace RigController.Cli.Tests.Reduction;

public sealed class QuenchCommandTests : IDisposable
{
    // The first root of x tan x = 0.25, and the diffusion time of the plate below.
    private const double Root = 0.4800944;
    private const double DiffusionTime = 8000 * 500 * 0.002 * 0.002 / 20;

    private static readonly string[] _plate =
        ["--thickness", "2mm", "--density", "8000", "--specific-heat", "500", "--conductivity", "20"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("inverse")]
    [InlineData("lumped")]
    public void A_slab_in_milliseconds_and_fahrenheit_gives_the_promised_columns(string method)
    {
        var times = Enumerable.Range(0, 200).Select(i => (i + (0.4 * Math.Sin(i * i))) / 20).ToArray();
        static double Excess(double time) => 600 * Math.Exp(-Root * Root * time / DiffusionTime);
        var source = _folder.Write("slab.csv", "Time (ms),Back (°F)\n"
            + string.Concat(times.Select(time => Invariant($"{1000 * time:F3},{68 + (1.8 * Excess(time)):F2}\n"))));

        var result =
            Rig.Run(["analyze", "quench", source, "--column", "back", .. _plate, "--method", method, "--out", _folder["q.csv"]]);

        Assert.Equal(0, result.Status);
        Assert.Equal("time [s],surface [degC],flux [W/m2]", File.ReadLines(_folder["q.csv"]).First());
        var (surfaceShare, fluxShare) = method == "inverse" ? (Math.Cos(Root), Root * Math.Sin(Root)) : (1, Root * Root);
        var rows = Rows("q.csv");
        Assert.Equal(times.Length, rows.Length);
        Assert.All(rows, (row, i) =>
        {
            Assert.Equal(times[i], row[0], 1e-6);
            Assert.Equal(20 + (surfaceShare * Excess(times[i])), row[1], 1.0);
            Assert.Equal(1e4 * fluxShare * Excess(times[i]), row[2], 1e4 * fluxShare * 600 * 0.01);
        });
        Assert.Equal(method == "lumped", result.Error.Contains("Biot number", StringComparison.Ordinal));
    }

    [Fact]
    public void The_reference_quench_gives_back_the_published_correlation()
    {
        var result = Rig.Run(
            "analyze", "quench", Places.Shared("rigs/mist-quench/data/derived_reference_quench.csv"), "--column", "temperature",
            "--method", "lumped", "--thickness", "1.862 mm +- 3%", "--material", "ss304-published", "--water", "29.18degC",
            "--accuracy", "4%", "--regions", "163,304,600", "--out", _folder["q.csv"], "--plot", _folder["q.svg"], "--json");

        Assert.Equal(864552, (double)result.Json["peak_flux_W_m2"]!, 5000.0);
        Assert.Equal(0.05 * 864552, (double)result.Json["uncertainty"]!["peak_flux_W_m2"]!, 250.0);
        Assert.Equal([[163, 304, 3015, -10.47], [304, 600, 1896, -4.86]], Rows("q-regions.csv")
            .Select(row => new[] { row[0], row[1], Math.Round(row[2]), Math.Round(row[3], 2) }));
        Assert.Contains("Leidenfrost point", File.ReadAllText(_folder["q.svg"]));
    }

    [Fact]
    public void A_film_gives_its_coefficient_after_the_emissivity_correction_until_it_leaves_the_cameras_range()
    {
        static double Signal(double kelvin) => 1 / (Math.Exp(1438.777 / kelvin) - 1);
        for (var frame = 0; frame < 30; frame++)
        {
            var kelvin = 300 + (600 * Math.Exp(-frame / 20.0 / 8));
            var reading = 1438.777 / Math.Log(1 + (1 / ((0.8 * Signal(kelvin)) + (0.2 * Signal(298.15)))));
            var row =
                string.Join(',', Enumerable.Range(0, 21).Select(x => frame >= 26 && x > 8 ? "100" : Invariant($"{reading:F4}")));
            _folder.Write($"film/frame{frame}.csv", string.Join('\n', Enumerable.Repeat(row, 15)));
        }

        var result = Rig.Run(
        [
            "analyze", "quench-map", _folder["film"], "--rate", "20Hz", "--unit", "K", .. _plate, "--water", "300K",
            "--pixel-size", "1mm",
            "--radius", "7mm", "--emissivity", "0.8", "--camera-emissivity", "1", "--out", _folder["disc.csv"], "--maps",
            _folder["maps"],
        ]);

        Assert.Contains("in 5 of 30 frames", result.Error);
        var tenth = 300 + (600 * Math.Exp(-10 / 20.0 / 8));
        var expected = 1000 - (0.8 * 5.670374e-8 * (Math.Pow(tenth, 4) - Math.Pow(298.15, 4)) / (tenth - 300));
        Assert.Equal(expected, Rows("disc.csv")[10][3], 0.5);
        Assert.Equal(expected, Rows("disc-rings.csv")[10][^1], 0.5);
        Assert.Equal(expected, Rows("disc-rays.csv")[10][^1], 0.5);
        Assert.Equal(expected, Rows("maps/h/h_000011.csv")[3][20], 0.5);
    }

    [Fact]
    public void A_black_body_reading_gives_the_paints_emissivity() => Assert.Equal(
        0.84,
        (double)Rig.Run("analyze emissivity --reading 619.7degC --thermocouple 700degC --json".Split(' ')).Json["emissivity"]!,
        0.001);

    [Theory]
    [InlineData(3, "--material ss304", "Too few rows")]
    [InlineData(40, "--density 8000 --specific-heat 500", "--conductivity is needed")]
    [InlineData(40, "--material ss304-published", "needs --water")]
    [InlineData(40, "--material ss304 --method lumped --smooth 4", "odd number")]
    [InlineData(40, "--material ss304 --smooth 5", "not for --method inverse")]
    [InlineData(40, "--material ss304 --water 900degC", "never warmer than the water")]
    [InlineData(40, "--material ss304 --water 20degC --regions 300,100", "runs backwards")]
    [InlineData(40, "--material ss304 --property-temperatures 300,600 --specific-heats 500", "has 2 values but")]
    public void Bad_input_is_named(int rows, string options, string message)
    {
        var source = _folder.Write(
            "in.csv", "time [s],back [degC]\n" + string.Concat(Enumerable.Range(0, rows).Select(i => $"{i},{700 - i}\n")));

        var result = Rig.Run(["analyze", "quench", source, "--thickness", "2mm", .. options.Split(' ')]);

        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error);
    }

    private double[][] Rows(string file) =>
    [
        .. File.ReadLines(_folder[file]).Skip(1).Select(line => Array.ConvertAll(
            line.Split(','), cell => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture))),
    ];
}
