namespace RigController.Twin.Emulators;

/// <summary>An ADS1115 in single-shot mode, with its oscillator at the slow end of its tolerance.</summary>
internal sealed class Ads1115Emulator(Socket socket) : BusEmulator(socket)
{
    private static readonly double[] _fullScales = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256];
    private static readonly int[] _samplesPerSecond = [8, 16, 32, 64, 128, 250, 475, 860];
    private static readonly (int Plus, int Minus)[] _pairs = [(0, 1), (0, 3), (1, 3), (2, 3)];

    private readonly ushort[] _registers = new ushort[4];
    private int _pointer;
    private ushort _converting;
    private double _doneAt;

    public override void PowerOn()
    {
        (_registers[0], _registers[1], _registers[2], _registers[3]) = (0, 0x8583, 0x8000, 0x7FFF);
        (_pointer, _doneAt) = (0, double.PositiveInfinity);
    }

    public override void CatchUp()
    {
        if (Now < _doneAt)
        {
            return;
        }

        var multiplexer = (_converting >> 12) & 7;
        var volts = multiplexer >= 4
            ? TerminalVolts(multiplexer - 4, _doneAt)
            : TerminalVolts(_pairs[multiplexer].Plus, _doneAt) - TerminalVolts(_pairs[multiplexer].Minus, _doneAt);
        var code = Math.Clamp(Math.Round(volts / _fullScales[(_converting >> 9) & 7] * 32768), short.MinValue, short.MaxValue);
        _registers[0] = (ushort)(short)code;
        _registers[1] |= 0x8000;
        _doneAt = double.PositiveInfinity;
    }

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        CatchUp();
        _pointer = write.IsEmpty ? _pointer : write[0] & 3;
        if (write.Length == 3 && _pointer != 0)
        {
            Store((ushort)((write[1] << 8) | write[2]));
        }

        for (var i = 0; i < read.Length; i++)
        {
            read[i] = (byte)(_registers[_pointer] >> (i % 2 == 0 ? 8 : 0));
        }
    }

    private void Store(ushort value)
    {
        // A start is ignored while it is converting.
        if (_pointer == 1 && value >= 0x8000 && double.IsInfinity(_doneAt))
        {
            _converting = value;
            _doneAt = Now + (1 / (0.9 * _samplesPerSecond[(value >> 5) & 7]));
        }

        _registers[_pointer] = _pointer != 1 ? value : (ushort)((value & 0x7FFF) | (double.IsInfinity(_doneAt) ? 0x8000 : 0));
    }
}
