using RigController.Hardware.Io;

namespace RigController.Hardware.Chips;

/// <summary>Works one device from its bus thread. It never sleeps, throws or allocates once it is built.</summary>
/// <param name="label">What messages call the device.</param>
/// <param name="inputs">The inputs wired to it.</param>
/// <param name="link">What it talks through, which it owns.</param>
internal abstract class Driver(string label, InputTap[] inputs, IDisposable link) : IDisposable
{
    private volatile int _failures;

    public string Label => label;

    /// <summary>How many exchanges in a row have failed or made no sense.</summary>
    public int Failures => _failures;

    /// <summary>It has been heard from, and every input has its first reading.</summary>
    public virtual bool IsReady => _failures == 0 && inputs.All(input => input.HasReading);

    protected InputTap[] Inputs => inputs;

    /// <summary>When the first of its inputs is next due.</summary>
    protected long NextDue
    {
        get
        {
            var due = long.MaxValue;
            foreach (var input in inputs)
            {
                due = Math.Min(due, input.Due);
            }

            return due;
        }
    }

    /// <summary>Does what is due, and returns when to be called again. It may be called early.</summary>
    public abstract long Serve(long now);

    public void Dispose() => link.Dispose();

    /// <summary>Counts how an exchange went, and passes that on.</summary>
    protected bool Heard(bool answered)
    {
        _failures = answered ? 0 : Math.Min(_failures + 1, int.MaxValue - 1);
        return answered;
    }
}
