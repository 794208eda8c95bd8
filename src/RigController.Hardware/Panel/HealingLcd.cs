using System.Device.I2c;
using Iot.Device.CharacterLcd;
using RigController.Control.Seams;

namespace RigController.Hardware.Panel;

/// <summary>
/// An HD44780 behind a PCF8574. An igniter's spark can put it out of step by half a byte, and nothing can be read back
/// to tell, so every few seconds it is put in step and written anew, without clearing it.
/// </summary>
internal sealed class HealingLcd(I2cDevice device, TimeProvider clock)
{
    public static readonly TimeSpan HealEvery = TimeSpan.FromSeconds(3);

    // In the usual character ROM, A00.
    private const char Degree = '\u00DF';

    private readonly string?[] _shown = new string?[IFrontPanel.Rows];
    private (LcdInterface Wire, Lcd2004 Lcd)? _display;
    private long? _healedAt;
    private int _row;

    /// <summary>Writes at most one row, so that the buttons on the same bus are never left unread for long.</summary>
    public void Show(IReadOnlyList<string> lines)
    {
        if (_healedAt is not { } then || clock.GetElapsedTime(then) >= HealEvery)
        {
            Heal();
        }

        for (var tried = 0; tried < _shown.Length && _display is var (_, lcd); tried++)
        {
            _row = (_row + 1) % _shown.Length;
            var (line, before) = (lines[_row], _shown[_row]);
            if (line != before)
            {
                var same = before is null ? 0 : line.AsSpan().CommonPrefixLength(before);
                _shown[_row] = line;
                lcd.SetCursorPosition(same, _row);
                lcd.Write(line[same..].Replace('°', Degree));
                return;
            }
        }
    }

    private void Heal()
    {
        _healedAt = clock.GetTimestamp();
        if (_display is null)
        {
            var opened = LcdInterface.CreateI2c(device, uses8Bit: false);
            _display = (opened, new Lcd2004(opened));
        }

        // The data sheet's initialisation by instruction: three nibbles of 3 reach 8-bit mode from any state, and a 2 then
        // leaves it in step. The first may complete a slow command, hence the waits. Then: two lines, on, left to right, home.
        foreach (
            var (command, milliseconds) in ((byte, int)[])
                [(0x33, 5), (0x33, 1), (0x32, 1), (0x28, 0), (0x0C, 0), (0x06, 0), (0x02, 2)])
        {
            _display.Value.Wire.SendCommand(command);
            Thread.Sleep(milliseconds);
        }

        Array.Clear(_shown);
    }
}
