using RigController.Analysis;
using RigController.Analysis.Thermography;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Reduction.Sources;

namespace RigController.Records.Reduction.Quench;

/// <summary>The mean temperature, flux and h of one region in each frame; NaN where too little of it is valid.</summary>
internal sealed record RegionAverages(string Name, PixelRegion Pixels, double[] Temperature, double[] Flux, double[] Coefficient)
{
    // Pixels drop out at the end of a camera's range, coldest first, so the mean of the rest would be biased.
    private const double LeastValid = 0.9;

    public void Add(FrameMaps maps)
    {
        double Mean(float[] map) => Pixels.Mean(map) is { Valid: >= LeastValid } region ? region.Mean : double.NaN;
        (Temperature[maps.Index], Flux[maps.Index]) = (Mean(maps.Temperature), Mean(maps.Flux));
        Coefficient[maps.Index] = Mean(maps.Coefficient);
    }
}

/// <summary>The disc about the nozzle, and the rings and rays within it.</summary>
internal sealed class FilmAverages
{
    private const int MostRegions = 100;

    private readonly double[] _times;

    public FilmAverages(FrameSequence film, Request request, Result result)
    {
        _times = film.Times;
        var (width, height) = (film.Width, film.Height);
        Centre = (
            Require.Within(request.OptionalNumber(FilmOptions.CentreX) ?? ((width - 1) / 2.0), 0, width - 1, "centre's column"),
            Require.Within(request.OptionalNumber(FilmOptions.CentreY) ?? ((height - 1) / 2.0), 0, height - 1, "centre's row"));
        var (pixel, radius) = (request.Number(FilmOptions.PixelSize), request.Number(FilmOptions.Radius));
        var fits = pixel * (0.5 + Math.Min(Math.Min(Centre.X, width - 1 - Centre.X), Math.Min(Centre.Y, height - 1 - Centre.Y)));
        if (radius > fits * (1 + 1e-9))
        {
            result.Warn($"A disc of {Numbers.Format(1000 * radius)} mm leaves the frame, "
                + $"so one of {Numbers.Format(1000 * fits, 4)} mm is used.");
        }

        Radius = Math.Min(radius, fits);
        var (rings, rays) = (request.Count(FilmOptions.Rings), request.Count(FilmOptions.Rays));
        if (Math.Max(rings, rays) > MostRegions)
        {
            throw new BadInputException($"--rings and --rays can each be {MostRegions} at most.");
        }

        double[] Blank() => [.. _times.Select(_ => double.NaN)];
        RegionAverages Over(string name, PixelRegion region) => new(name, region, Blank(), Blank(), Blank());
        Disc = Over("disc", PixelRegion.Disc(width, height, Centre, Radius / pixel));
        RingRadii = [.. Enumerable.Range(1, rings).Select(ring => Radius * ring / rings)];
        Rings = [.. RingRadii.Select(
            r => Over($"{Numbers.Format(1000 * r, 4)}mm", PixelRegion.Ring(width, height, Centre, r / pixel)))];
        Rays =
        [
            .. Enumerable.Range(0, rays).Select(ray => Over(
                $"{Numbers.Format(360.0 * ray / rays, 4)}deg",
                PixelRegion.Ray(width, height, Centre, Math.Tau * ray / rays, Radius / pixel))),
        ];
    }

    /// <summary>In pixels.</summary>
    public (double X, double Y) Centre { get; }

    public double Radius { get; }

    public RegionAverages Disc { get; }

    public double[] RingRadii { get; }

    public RegionAverages[] Rings { get; }

    public RegionAverages[] Rays { get; }

    public void Add(FrameMaps maps)
    {
        foreach (var region in Rings.Concat(Rays).Append(Disc))
        {
            region.Add(maps);
        }
    }

    public void WriteTables(Result result)
    {
        void Write(string name, RegionAverages[] regions, Func<RegionAverages, string> suffix) => result.AddTable(name,
        [
            ("time", "s", _times),
            .. regions.Select(region => ("temperature" + suffix(region), "degC", region.Temperature)),
            .. regions.Select(region => ("flux" + suffix(region), "W/m2", region.Flux)),
            .. regions.Select(region => ("h" + suffix(region), "W/(m2*K)", region.Coefficient)),
        ]);

        Write("disc", [Disc], _ => "");
        Write("rings", Rings, ring => "_" + ring.Name);
        Write("rays", Rays, ray => "_" + ray.Name);
    }
}
