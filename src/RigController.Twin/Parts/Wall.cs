using RigController.Model.Expressions;
using RigController.Model.Units;

namespace RigController.Twin.Parts;

/// <summary>
/// Conduction through a wall, by finite volumes on a mesh that is finest at the front face. Time is stepped by
/// Alexander's two-stage implicit method (1977): second order, and it does not ring when the flux jumps.
/// </summary>
internal sealed class Wall : Part
{
    public static readonly PartKind Kind = new(
        "wall",
        "Conducts heat through its thickness. Gives NAME.surface, NAME.back and NAME.flux, the net flux into its front.",
        reader => [new Wall(reader)],
        new("thickness", "From front to back.") { Required = true },
        new("conductivity", "Its thermal conductivity.") { Required = true },
        new("density", "Its density.") { Required = true },
        new("specific_heat", "Its specific heat.") { Required = true },
        new("start", "Its first temperature, the same throughout. Default: ambient."),
        new("flux", "The heat flux into its front: an expression."),
        new("coefficient", "A heat-transfer coefficient at its front: an expression."),
        new("to", "The temperature that the front's coefficient leads to: an expression. Default: ambient."),
        new("back_flux", "The heat flux into its back: an expression. Default: insulated."),
        new("back_coefficient", "A heat-transfer coefficient at its back: an expression."),
        new("back_to", "The temperature that the back's coefficient leads to: an expression. Default: ambient."));

    private const double Growth = 1.18;
    private const int MostCells = 80;

    // The front cell is as deep as heat diffuses in this time, well under a sample at 10 kHz.
    private const double FinestTime = 1e-5;

    private static readonly double _stage = 1 - Math.Sqrt(0.5);

    private readonly int _surface;
    private readonly int _back;
    private readonly int _flux;
    private readonly double _start;
    private readonly Face _frontFace;
    private readonly Face _backFace;
    private readonly double[] _capacity;
    private readonly double[] _conductance;
    private double[] _rise = [];
    private double[] _work = [];
    private double[] _pivot = [];
    private double[] _carry = [];
    private (double Step, double Front, double Back) _factored;
    private bool _isDisturbed;

    private Wall(PartReader reader)
        : base(reader)
    {
        _surface = reader.Value("surface", Measure.Temperature);
        _back = reader.Value("back", Measure.Temperature);
        _flux = reader.Value("flux", Dimension.HeatFlux);
        _start = reader.StartTemperature();
        (_frontFace, _backFace) = (ReadFace(reader, ""), ReadFace(reader, "back_"));
        var conductivity = reader.Positive("conductivity", Dimension.Conductivity);
        var heatPerVolume =
            reader.Positive("density", Dimension.Density) * reader.Positive("specific_heat", Dimension.SpecificHeat);
        var cells = Mesh(reader.Positive("thickness", Dimension.Length), Math.Sqrt(conductivity / heatPerVolume * FinestTime));
        _conductance = [.. cells.Select(depth => conductivity / depth), 0];
        _capacity = [.. cells.Prepend(0).Zip(cells.Append(0), (before, after) => heatPerVolume * (before + after) / 2)];
    }

    public override void Start(double[] values)
    {
        var nodes = _capacity.Length;
        (_rise, _work, _pivot, _carry) = (new double[nodes], new double[nodes], new double[nodes], new double[nodes]);
        (values[_surface], values[_back]) = (_start, _start);
    }

    public override void Advance(double[] values, double dt)
    {
        var (front, frontCoefficient) = _frontFace.Drive(values, _start);
        var (back, backCoefficient) = _backFace.Drive(values, _start);
        _isDisturbed |= front != 0 || back != 0;
        if (!_isDisturbed)
        {
            return;
        }

        var step = _stage * dt;
        if (Math.Abs(step - _factored.Step) > 1e-6 * step
            || (frontCoefficient, backCoefficient) != (_factored.Front, _factored.Back))
        {
            Factor(step, frontCoefficient, backCoefficient);
        }

        var (rise, work) = (_rise, _work);
        Solve(rise, work, front, back);
        var reach = (1 - _stage) / _stage;
        for (var i = 0; i < work.Length; i++)
        {
            work[i] = rise[i] + (reach * (work[i] - rise[i]));
        }

        Solve(work, rise, front, back);
        (values[_surface], values[_back]) = (_start + rise[0], _start + rise[^1]);
        values[_flux] = front - (frontCoefficient * rise[0]);
    }

    private static Face ReadFace(PartReader reader, string prefix) => new(
        reader.Term(prefix + "flux", Dimension.HeatFlux),
        reader.Term(prefix + "coefficient", Dimension.HeatTransferCoefficient),
        reader.Term(prefix + "to", Measure.Temperature, reader.Context.Ambient));

    private static double[] Mesh(double thickness, double finest)
    {
        List<double> cells = [];
        for (var depth = Math.Min(finest, thickness / 40); cells.Sum() < thickness && cells.Count < MostCells; depth *= Growth)
        {
            cells.Add(Math.Min(depth, thickness / 12));
        }

        var stretch = thickness / cells.Sum();
        return [.. cells.Select(depth => depth * stretch)];
    }

    private void Factor(double step, double front, double back)
    {
        _factored = (step, front, back);
        var behind = front;
        for (var i = 0; i < _pivot.Length; i++)
        {
            var own = (_capacity[i] / step) + behind + (i == _pivot.Length - 1 ? back : 0);
            _pivot[i] = 1 / (own + _conductance[i]);
            _carry[i] = _conductance[i] * _pivot[i];
            behind = own * _carry[i];
        }
    }

    // One implicit step of the factored length, by the tridiagonal algorithm.
    private void Solve(double[] from, double[] to, double front, double back)
    {
        var (capacity, pivot, carry, perStep) = (_capacity, _pivot, _carry, 1 / _factored.Step);
        var passed = front;
        for (var i = 0; i < to.Length; i++)
        {
            var heat = (capacity[i] * perStep * from[i]) + passed;
            to[i] = heat * pivot[i];
            passed = heat * carry[i];
        }

        var deeper = to[^1] += back * pivot[^1];
        for (var i = to.Length - 2; i >= 0; i--)
        {
            deeper = to[i] += carry[i] * deeper;
        }
    }

    private sealed record Face(Term Flux, Term Coefficient, Term To) : Files.IImmutable
    {
        /// <summary>The flux in while the face is at the wall's first temperature, and how it falls as the face warms.</summary>
        public (double Flux, double Coefficient) Drive(double[] values, double start)
        {
            var coefficient = Coefficient.Evaluate(values);
            return (Flux.Evaluate(values) + (coefficient * (To.Evaluate(values) - start)), coefficient);
        }
    }
}
