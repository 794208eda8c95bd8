using RigController.Analysis;
using RigController.Control.Seams;

namespace RigController.Twin.Emulators;

/// <summary>A MAX31855: it converts every 100 ms, and divides the thermocouple's voltage by one fixed slope.</summary>
internal sealed class Max31855Emulator(Socket socket) : BusEmulator(socket)
{
    private const double PowerUpTime = 0.2;
    private const double ConversionTime = 0.1;

    private static readonly double[] _microvoltsPerKelvin = [76.373, 57.953, 41.276, 36.256, 10.506, 9.587, 52.18];

    private double _doneAt;
    private int _frame;

    public override void PowerOn() => (_doneAt, _frame) = (Now + PowerUpTime, 0);

    public override void CatchUp()
    {
        if (Now < _doneAt)
        {
            return;
        }

        _doneAt += ConversionTime * Math.Floor(1 + ((Now - _doneAt) / ConversionTime));
        var lead = LeadOn(0);
        var fault = (lead?.Sensed.Status ?? SampleStatus.OpenCircuit) switch
        {
            SampleStatus.Valid => 0,
            SampleStatus.ShortToGround => 0x10002,
            SampleStatus.ShortToSupply => 0x10004,
            _ => 0x10001,
        };
        var board = BoardTemperature - Celsius.Zero;
        var slope = 1e-6 * _microvoltsPerKelvin["EJKNRST".IndexOf(Device.Thermocouple, StringComparison.Ordinal)];
        var celsius = fault != 0 ? 2047.75 : Math.Min(2047.75, board + (lead!.Emf(lead.Sensed.Value, BoardTemperature) / slope));
        _frame = ((int)Math.Round(celsius * 4) << 18) | (((int)Math.Round(board * 16) & 0xFFF) << 4) | fault;
    }

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        CatchUp();
        for (var i = 0; i < Math.Min(4, read.Length); i++)
        {
            read[i] = (byte)(_frame >> (24 - (8 * i)));
        }
    }
}
