using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// An MCP4725 or MCP4728; the library has no binding for either. They wake at the values in their EEPROM, and an MCP4725
/// leaves the factory at half scale, so the safe values are stored there whenever they differ.
/// </summary>
internal sealed class Dac(DeviceSpec device, OutputSlot[] outputs, IPort port)
    : OutputDriver(device.ToString(), [], outputs, port)
{
    private const int Codes = 4096;
    private const byte EepromIdle = 0x80;
    private const byte SingleStore = 0x60;
    private const byte QuadWrite = 0x40;
    private const byte QuadStore = 0x58;
    private const int InternalReference = 0x8000;
    private const int DoubleGain = 0x1000;

    // A worn EEPROM must not be rewritten for ever, nor keep the outputs from being driven.
    private const int MostStoresEach = 2;

    private readonly bool _isQuad = device.Part == Part.Mcp4728;
    private readonly double _reference = device.Reference;
    private readonly byte[] _reply = new byte[device.Part == Part.Mcp4728 ? 24 : 5];
    private int _stores;

    protected override bool WakesDriving => true;

    private int Settings => !_isQuad ? 0
        : Math.Abs(_reference - 2.048) < 1e-6 ? InternalReference
        : Math.Abs(_reference - 4.096) < 1e-6 ? InternalReference | DoubleGain
        : 0;

    protected override bool SetUp()
    {
        // It ignores writes while its EEPROM is busy.
        if (!port.Transfer([], _reply) || (_reply[0] & EepromIdle) == 0 || !Send())
        {
            return false;
        }

        foreach (var slot in Outputs)
        {
            var word = Word(slot, slot.Safe);
            if (Stored(slot) != word && _stores < MostStoresEach * Outputs.Length)
            {
                _stores++;
                port.Transfer(
                    _isQuad
                        ? [(byte)(QuadStore | (slot.Connection.Channel << 1)), (byte)(word >> 8), (byte)word]
                        : [SingleStore, (byte)(word >> 4), (byte)(word << 4)],
                    []);
                return false;
            }
        }

        return true;
    }

    protected override bool Send()
    {
        Span<byte> message = stackalloc byte[12];
        var length = 0;
        foreach (var slot in Outputs)
        {
            var word = Word(slot, slot.Target);
            if (_isQuad)
            {
                message[length++] = (byte)(QuadWrite | (slot.Connection.Channel << 1));
            }

            message[length++] = (byte)(word >> 8);
            message[length++] = (byte)word;
        }

        return port.Transfer(message[..length], []);
    }

    protected override Finding ReadBack()
    {
        if (!port.Transfer([], _reply))
        {
            return Finding.Silent;
        }

        foreach (var slot in Outputs)
        {
            if (Held(slot) != Word(slot, slot.Target))
            {
                return Finding.Differs;
            }
        }

        return Finding.Agrees;
    }

    /// <summary>The code, under the bits for reference, gain and power-down.</summary>
    private int Word(OutputSlot slot, double value) =>
        Settings | (int)Math.Clamp(Math.Round(slot.Connection.VoltsFor(value) / _reference * Codes), 0, Codes - 1);

    private int Held(OutputSlot slot) =>
        _isQuad ? WordAt((6 * slot.Connection.Channel) + 1) : ((_reply[0] & 0x06) << 11) | (WordAt(1) >> 4);

    private int Stored(OutputSlot slot) => _isQuad ? WordAt((6 * slot.Connection.Channel) + 4) : WordAt(3) & 0x6FFF;

    private int WordAt(int at) => (_reply[at] << 8) | _reply[at + 1];
}
