using RigController.Control.Seams;
using RigController.Model.Wiring;

namespace RigController.Twin.Emulators;

/// <summary>What can be wrong between the Pi and a chip.</summary>
internal enum LinkFault
{
    None,

    /// <summary>Transfers fail, as when nothing acknowledges on I2C.</summary>
    Silent,

    /// <summary>The data line is stuck low, and the chip hears nothing.</summary>
    AllZeros,

    /// <summary>The data line floats high, and the chip hears nothing.</summary>
    AllOnes,
}

/// <summary>Where an emulated device sits.</summary>
/// <param name="Device">What it is.</param>
/// <param name="Leads">The sensors wired to it.</param>
/// <param name="Clock">Seconds.</param>
internal sealed record Socket(DeviceSpec Device, Lead[] Leads, Func<double> Clock);

/// <summary>A chip or board as its datasheet describes it, for the real drivers to run against.</summary>
internal abstract class Emulator(Socket socket) : IDisposable
{
    public LinkFault Fault { get; set; }

    /// <summary>Kelvin at the chip itself.</summary>
    public double BoardTemperature { get; set; } = 296.15;

    protected DeviceSpec Device => socket.Device;

    protected double Now => socket.Clock();

    /// <summary>Puts it in its power-on state.</summary>
    public abstract void PowerOn();

    /// <summary>Ends the conversions whose time has come.</summary>
    public virtual void CatchUp()
    {
    }

    /// <summary>The volts on an output terminal; NaN where nothing drives it.</summary>
    public virtual double OutputVolts(int channel) => double.NaN;

    public void Dispose()
    {
        // Like the real one, it keeps its state when the program lets go.
    }

    protected Lead? LeadOn(int channel)
    {
        foreach (var lead in socket.Leads)
        {
            if (lead.Connection.Channel == channel)
            {
                return lead;
            }
        }

        return null;
    }

    /// <summary>
    /// Each terminal's volts against ground. A differential signal sits on a common level that only a pair cancels.
    /// </summary>
    protected double TerminalVolts(int channel, double time)
    {
        const double CommonMode = 0.1;
        return LeadOn(channel) is { } lead ? lead.Volts(time) + (lead.Connection.Differential ? CommonMode : 0)
            : LeadOn(channel - 1) is { Connection.Differential: true } ? CommonMode
            : 0;
    }
}

/// <summary>An emulator on SPI or I2C.</summary>
internal abstract class BusEmulator(Socket socket) : Emulator(socket), IPort
{
    public bool Transfer(ReadOnlySpan<byte> write, Span<byte> read)
    {
        read.Fill(Fault == LinkFault.AllOnes ? (byte)0xFF : (byte)0);
        if (Fault == LinkFault.None)
        {
            Exchange(write, read);
        }

        return Fault != LinkFault.Silent;
    }

    protected abstract void Exchange(ReadOnlySpan<byte> write, Span<byte> read);
}
