namespace RigController.Twin.Parts;

/// <summary>
/// A plate's temperatures, layer by layer from the top. Steps are explicit along the plate and implicit through it.
/// </summary>
internal sealed class PlateField(PlateGrid grid, double start)
{
    // Bounds the work that a plate with absurdly small cells can ask for.
    private const int MostSubsteps = 1000;

    // Specific heat changes by well under 0.1% over this many kelvin, so it is not computed again within them.
    private const double SameHeat = 1;

    private readonly (double At, double PerVolume)[] _heat = new (double, double)[grid.Cells];
    private readonly double[] _temperature = [.. Enumerable.Repeat(start, grid.Cells * grid.Layers)];
    private readonly double[] _flux = new double[grid.Cells * grid.Layers];
    private readonly double[] _stiffness = new double[grid.Cells * grid.Layers];
    private readonly double[] _carry = new double[grid.Layers];
    private readonly double[] _change = new double[grid.Layers];

    /// <summary>Moves on by the time that the surfaces have saved up, and gives the largest change of temperature.</summary>
    public double Advance(double[] values, PlateSurface[] surfaces, double saved)
    {
        var diffusivity = grid.Conductivity / HeatPerVolume(values, 0, _temperature[0]);
        var finest = Math.Min(grid.CellWidth, grid.CellHeight);
        var steps = (int)Math.Clamp(Math.Ceiling(saved * diffusivity * 6 / (finest * finest)), 1, MostSubsteps);
        var change = 0.0;
        for (var step = 0; step < steps; step++)
        {
            ConductAlong();
            Array.Clear(_stiffness);
            foreach (var surface in surfaces)
            {
                var face = surface.IsOnTop ? 0 : grid.Cells * (grid.Layers - 1);
                surface.AddTo(values, saved, _temperature.AsSpan(face), _flux.AsSpan(face), _stiffness.AsSpan(face));
            }

            change += grid.Layers == 1 ? WarmLumped(values, saved / steps) : WarmThrough(values, saved / steps);
        }

        foreach (var surface in surfaces)
        {
            surface.Clear();
        }

        return change;
    }

    /// <summary>A face's temperature, in straight lines between the cells' centres.</summary>
    public double At(double x, double y, bool top)
    {
        var (column, across) = Locate(x / grid.CellWidth, grid.Columns);
        var (row, down) = Locate(y / grid.CellHeight, grid.Rows);
        var first = (top ? 0 : grid.Cells * (grid.Layers - 1)) + (row * grid.Columns) + column;
        var (right, below) = (across > 0 ? 1 : 0, down > 0 ? grid.Columns : 0);
        var upper = Between(_temperature[first], _temperature[first + right], across);
        return Between(upper, Between(_temperature[first + below], _temperature[first + below + right], across), down);

        static double Between(double a, double b, double share) => a + ((b - a) * share);
    }

    public (double Coldest, double Mean, double Hottest) Summary()
    {
        var (coldest, mean, hottest) = (double.MaxValue, 0.0, 0.0);
        for (var layer = 0; layer < grid.Layers; layer++)
        {
            var sum = 0.0;
            foreach (var temperature in _temperature.AsSpan(layer * grid.Cells, grid.Cells))
            {
                coldest = temperature < coldest ? temperature : coldest;
                hottest = temperature > hottest ? temperature : hottest;
                sum += temperature;
            }

            mean += sum / grid.Cells * Depth(layer) / grid.Thickness;
        }

        return (coldest, mean, hottest);
    }

    private static (int Index, double Share) Locate(double cellsFromCentre, int count)
    {
        var position = Math.Clamp(cellsFromCentre + ((count - 1) / 2.0), 0, count - 1);
        return ((int)position, position - (int)position);
    }

    // The top and bottom layers lie on the faces, so each stands for half a spacing.
    private double Depth(int layer) =>
        grid.Layers == 1
            ? grid.Thickness
            : grid.Thickness / (grid.Layers - 1) / (layer == 0 || layer == grid.Layers - 1 ? 2 : 1);

    private void ConductAlong()
    {
        var (temperature, columns, rows) = (_temperature, grid.Columns, grid.Rows);
        for (int layer = 0, i = 0; layer < grid.Layers; layer++)
        {
            var sheet = grid.Conductivity * Depth(layer);
            var (alongX, alongY) = (sheet / (grid.CellWidth * grid.CellWidth), sheet / (grid.CellHeight * grid.CellHeight));
            for (var row = 0; row < rows; row++)
            {
                var (up, down) = (row > 0 ? columns : 0, row < rows - 1 ? columns : 0);
                for (var column = 0; column < columns; column++, i++)
                {
                    var twice = 2 * temperature[i];
                    var sideways = temperature[column > 0 ? i - 1 : i] + temperature[column < columns - 1 ? i + 1 : i] - twice;
                    _flux[i] = (alongX * sideways) + (alongY * (temperature[i - up] + temperature[i + down] - twice));
                }
            }
        }
    }

    private double HeatPerVolume(double[] values, int cell, double temperature)
    {
        ref var heat = ref _heat[cell];
        if (Math.Abs(temperature - heat.At) > SameHeat || heat.PerVolume == 0)
        {
            (values[grid.Spot.X], values[grid.Spot.Y]) = (grid.X(cell), grid.Y(cell));
            values[grid.Spot.Temperature] = temperature;
            heat = (temperature, grid.Density * grid.SpecificHeat.Evaluate(values));
        }

        return heat.PerVolume;
    }

    private double WarmLumped(double[] values, double dt)
    {
        var largest = 0.0;
        for (var cell = 0; cell < _temperature.Length; cell++)
        {
            var kelvinPerFlux = dt / (HeatPerVolume(values, cell, _temperature[cell]) * grid.Thickness);
            var change = _flux[cell] * kelvinPerFlux * Portable.MeanDecay(_stiffness[cell] * kelvinPerFlux);
            _temperature[cell] += change;
            largest = Math.Abs(change) > largest ? Math.Abs(change) : largest;
        }

        return largest;
    }

    private double WarmThrough(double[] values, double dt)
    {
        var (cells, last, largest) = (grid.Cells, grid.Layers - 1, 0.0);
        var link = grid.Conductivity * last / grid.Thickness;
        for (var cell = 0; cell < cells; cell++)
        {
            var perDepth = HeatPerVolume(values, cell, (_temperature[cell] + _temperature[cell + (last * cells)]) / 2) / dt;
            var (behind, passed, arriving) = (0.0, 0.0, 0.0);
            for (int layer = 0, i = cell; layer <= last; layer++, i += cells)
            {
                var (onward, leaving) = layer < last ? (link, link * (_temperature[i] - _temperature[i + cells])) : (0, 0);
                var own = (perDepth * Depth(layer)) + _stiffness[i] + behind;
                var (pivot, heat) = (1 / (own + onward), _flux[i] + arriving - leaving + passed);
                (_change[layer], _carry[layer]) = (heat * pivot, onward * pivot);
                (behind, passed, arriving) = (own * _carry[layer], heat * _carry[layer], leaving);
            }

            var change = 0.0;
            for (var layer = last; layer >= 0; layer--)
            {
                change = _change[layer] + (_carry[layer] * change);
                _temperature[cell + (layer * cells)] += change;
                largest = Math.Max(largest, Math.Abs(change));
            }
        }

        return largest;
    }
}
