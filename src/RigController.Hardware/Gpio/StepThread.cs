using RigController.Hardware.RealTime;

namespace RigController.Hardware.Gpio;

/// <summary>Paces one drive's pulses, just below the tick's priority.</summary>
internal sealed class StepThread : IDisposable
{
    private readonly Thread _thread;
    private volatile bool _isEnding;

    public StepThread(StepTrain train)
    {
        _thread = new Thread(() => Run(train)) { Name = "steps", IsBackground = true };
        _thread.Start();
    }

    public void Dispose()
    {
        _isEnding = true;
        _thread.Join();
    }

    private void Run(StepTrain train)
    {
        Scheduling.TryRealTime(Scheduling.TickPriority - 10);
        try
        {
            while (!_isEnding)
            {
                WaitUntil(train.Pulse(MonotonicClock.Now));
            }

            train.Rest();
        }
        catch (IOException)
        {
            train.Fail();
        }
    }

    /// <summary>A pulse is shorter than the kernel takes to wake a thread.</summary>
    private static void WaitUntil(long deadline)
    {
        if (deadline - MonotonicClock.Now > StepTrain.PulseWidth)
        {
            MonotonicClock.SleepUntil(deadline);
        }

        while (MonotonicClock.Now < deadline)
        {
            Thread.SpinWait(1);
        }
    }
}
