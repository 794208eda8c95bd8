using RigController.Analysis.Quench;
using RigController.Analysis.Signals;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Plots;
using RigController.Records.Reduction.Sources;

namespace RigController.Records.Reduction.Quench;

internal sealed class QuenchMapMethod() : Method(
    "quench-map",
    "Flux and h at every pixel of a thin plate's film, with disc, ring and ray averages and the boiling curve.",
    Reads.Frames,
    [.. PlateOptions.All, PlateOptions.Water, .. FilmOptions.All, BoilingReport.Regions, _at, _maps])
{
    private static readonly MethodOption _at =
        MethodOption.Quantity("at", Measure.Time, "The time of the map to draw. Default: that of the disc's peak flux.");

    private static readonly MethodOption _maps =
        MethodOption.Text("maps", "Also write every frame's flux and h maps into this new folder.");

    public override void Reduce(Request request, Result result)
    {
        var plate = PlateOptions.Read(request, needsConductivity: true);
        var film = request.Frames();
        var averages = new FilmAverages(film, request, result);
        var folder = request.OptionalText(_maps) is { } path ? new MapFolder(path, film.Width) : null;
        var at = request.OptionalNumber(_at);
        var (shown, shownFlux) = (0, new float[film.Width * film.Height]);
        double Merit(int frame) => at is { } time ? -Math.Abs(film.Times[frame] - time) : averages.Disc.Flux[frame];
        foreach (var maps in MappedFilm.Of(film, plate, request))
        {
            averages.Add(maps);
            folder?.Write(maps);

            // CompareTo puts NaN below every number.
            if (Merit(maps.Index).CompareTo(Merit(shown)) >= 0)
            {
                shown = maps.Index;
                maps.Flux.CopyTo(shownFlux, 0);
            }
        }

        if (at < film.Times[0] || at > film.Times[^1])
        {
            throw OptionValues.Refusal(
                _at, $"the film runs from {Numbers.Format(film.Times[0])} to {Numbers.Format(film.Times[^1])} s.");
        }

        averages.WriteTables(result);
        var history = ValidHistory(film.Times, averages.Disc, result);
        var accuracy = Math.Abs(request.Number(FilmOptions.Accuracy));
        var camera = new Readings("camera", Unit.Parse("degC"), history.Surface) { RelativeAccuracy = accuracy };
        var share = Uncertain.Combine(camera.RelativeAccuracy, PlateOptions.RelativeMargin(request));
        var boiling = new BoilingReport(history, plate, camera, share).Write(request, result, assumesThinPlate: true);
        result.Add("frames", film.Times.Length);
        result.Add("map_time", film.Times[shown], "s");
        result.Figure = new Figure(
            $"Spray flux at {Numbers.Format(film.Times[shown], 4)} s",
            MapChart(film, shownFlux, averages, request.Number(FilmOptions.PixelSize)),
            new Chart(
                new Axis("radius", "mm"),
                BoilingReport.FluxAxis,
                new Trace(
                    "ring means then",
                    averages.RingRadii,
                    [.. averages.Rings.Select(ring => ring.Flux[shown])],
                    TraceStyle.LineAndPoints)),
            boiling);
    }

    private static QuenchHistory ValidHistory(double[] times, RegionAverages disc, Result result)
    {
        var rows = Enumerable.Range(0, times.Length).Where(row => double.IsFinite(disc.Flux[row])).ToArray();
        if (rows.Length < 5)
        {
            throw new BadInputException(
                $"The disc is valid in only {rows.Length} of the {times.Length} frames. Is it outside the camera's range?");
        }

        if (rows.Length < times.Length)
        {
            result.Warn(
                $"The disc is invalid or outside the camera's range in {times.Length - rows.Length} of {times.Length} frames, "
                + $"which are left out. The results cover {Numbers.Format(times[rows[0]])} "
                + $"to {Numbers.Format(times[rows[^1]])} s.");
        }

        double[] Valid(double[] values) => Array.ConvertAll(rows, row => values[row]);
        var (at, surface, flux) = (Valid(times), Valid(disc.Temperature), Valid(disc.Flux));
        var margin = Uncertain.NormalCoverage * Noise.Deviation(flux, at);
        return new QuenchHistory(at, surface, flux, [.. at.Select(_ => margin)], Noise.Deviation(surface, at));
    }

    private static Chart MapChart(FrameSequence film, float[] pixels, FilmAverages averages, double pixel)
    {
        var flux = new double[film.Height, film.Width];
        for (var i = 0; i < pixels.Length; i++)
        {
            flux[i / film.Width, i % film.Width] = pixels[i];
        }

        var (left, top) = (-(averages.Centre.X + 0.5) * pixel, (averages.Centre.Y + 0.5) * pixel);
        double[] Around(Func<double, double> wave) =>
            [.. Enumerable.Range(0, 91).Select(step => averages.Radius * wave(Math.Tau * step / 90))];
        return new Chart(
            new Axis("x", "mm"), new Axis("y", "mm"), new Trace("", Around(Math.Cos), Around(Math.Sin), TraceStyle.Dashed))
        {
            Map = new HeatMap(BoilingReport.FluxAxis, flux, left, left + (film.Width * pixel), top - (film.Height * pixel), top),
        };
    }
}
